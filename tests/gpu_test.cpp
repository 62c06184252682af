// What only the CUDA back end has to get right.
#include <gmock/gmock.h>

#include "backend/backends.hpp"
#include "backend/colony.hpp"
#include "backend/families/tours.hpp"
#include "backend/local_search.hpp"
#include "support/final_state.hpp"
#include "support/rig.hpp"

namespace swarmtsp::test {
namespace {

class Gpu : public OnVariant {};

TEST_P(Gpu, TheHostLooksOnlyNowAndThen) {
  std::vector<std::uint64_t> looks;
  solve(make_instance("uniform", 10),
        {.algorithm = "mmas",
         .agents = 2,
         .backend = "cuda",
         .iterations = 70,
         .on_progress = [&](const Progress& now) { looks.push_back(now.iterations); }});
  EXPECT_THAT(looks, testing::ElementsAre(1, 2, 4, 8, 16, 32, 64, 70));
}

TEST_P(Gpu, TooLargeASwarmIsRefusedAndTheNextRunWorks) {
  const Instance instance = make_instance("uniform", 50'000);
  EXPECT_THAT(error_of<DeviceMemoryError>([&] { Rig(GetParam(), instance, 10'000'000, 1); }),
              testing::ContainsRegex("out of memory.* 2000... MB.*fewer agents"));
  EXPECT_EQ(solve(make_instance("uniform", 10), {.backend = "cuda", .iterations = 1}).iterations,
            1U);
}

TEST_P(Gpu, AutoTakesItOnlyForALargeSwarm) {
  EXPECT_EQ(chosen_backend("auto", 1000, 1000), "cuda");
  EXPECT_EQ(chosen_backend("auto", 1000, 25), "cpu");
  EXPECT_EQ(chosen_backend("auto", 30, 1000), "cpu");
}

TEST_P(Gpu, AtTheDeadlineKernelsGiveUpAndLeaveValidTours) {
  const Problem problem(make_instance("uniform", 200));
  const Neighbours neighbours(problem, 8);
  const Tour first = random_tour(200, 1);
  const std::stop_source stop;
  const auto swarm =
      make_cuda_backend({problem, neighbours, first, 1, 1, {}, 1, {stop.get_token()}});
  const auto colony = swarm->make_colony({8, 8});
  colony->reset({.fixed = 1});
  colony->construct(swarm->agents(), {});
  EXPECT_NE(swarm->read_tour(0), first);
  stop.request_stop();
  colony->construct(swarm->agents(), {});
  tours::shuffle(*swarm);
  for (const Moves moves : {Moves::two_opt, Moves::two_opt_and_or_opt})
    swarm->make_local_search({moves, 8})->improve(swarm->agents());
  EXPECT_EQ(swarm->read_tour(0), first);
}

// The limits pass over what each kernel needs for 40 cities, word by word.
TEST_P(Gpu, TheStepFromSharedToGlobalMemoryChangesNothing) {
  const Instance instance = make_instance("uniform", 40);
  for (const char* local_search : {"2opt", "oropt"}) {
    const Options options{
        .algorithm = "as", .agents = 2, .local_search = local_search, .iterations = 1};
    const Settings settings = settle(options, instance.cities());
    const auto expected = final_state(reference_variant(), instance, settings, options);
    for (std::size_t limit = 0; limit <= 360; limit += limit == 20 ? 220 : 4)
      EXPECT_TRUE(final_state({"", "cuda", 0, 1, limit}, instance, settings, options) == expected)
          << limit;
  }
}

// 12,000 cities need more shared memory than a kernel gets unasked, and 65,537 more than 16 bits.
TEST_P(Gpu, LargeInstancesGiveTheCpusTours) {
  for (const int cities : {12'000, 65'536, 65'537}) {
    const Instance instance = make_instance("uniform", cities);
    const Rig cpu({"cpu", "cpu"}, instance, 1, 8);
    const Rig gpu(GetParam(), instance, 1, 8);
    for (const Rig* rig : {&cpu, &gpu}) {
      const auto colony = rig->swarm().make_colony({8, 8, 1, 10});
      colony->reset({.fixed = 1});
      colony->construct({0, 1}, {});
    }
    EXPECT_TRUE(gpu.swarm().read_tour(0) == cpu.swarm().read_tour(0)) << cities;

    // From far off, a descent would keep a simulator busy for minutes.
    cpu.swarm().make_local_search({Moves::two_opt, 8})->improve({0, 1});
    Tour spoilt = cpu.swarm().read_tour(0);
    for (int place = 0; place + 4 < cities; place += 997)
      std::swap(spoilt[place], spoilt[place + 3]);
    for (const Rig* rig : {&cpu, &gpu}) {
      rig->swarm().write_tour(0, spoilt);
      rig->swarm().make_local_search({Moves::two_opt, 8})->improve({0, 1});
    }
    EXPECT_TRUE(gpu.swarm().read_tour(0) == cpu.swarm().read_tour(0)) << cities;
    EXPECT_FALSE(gpu.swarm().read_tour(0) == spoilt) << cities;
  }
}

INSTANTIATE_ON(Gpu, (std::vector<Variant>{{"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
