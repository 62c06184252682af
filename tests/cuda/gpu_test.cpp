// What only the CUDA back end has to get right.
#include <gmock/gmock.h>

#include <future>

#include "backend/colony.hpp"
#include "backend/local_search.hpp"
#include "cuda/backend.hpp"
#include "helpers/final_state.hpp"
#include "helpers/rig.hpp"
#include "solve/backend_choice.hpp"
#include "solve/gpu_reservation.hpp"
#include "steps/tours.hpp"
#include "study/batch.hpp"
#include "study/study.hpp"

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
  EXPECT_THAT(error_of<DeviceError>([&] { Rig(GetParam(), instance, 10'000'000, 1); }),
              testing::ContainsRegex("out of memory.* 2000... MB.*fewer agents"));
  EXPECT_EQ(solve(make_instance("uniform", 10), {.backend = "cuda", .iterations = 1}).iterations,
            1U);
}

std::string backend_for(int cities, const Options& options, int alike = 1) {
  const Instance instance = generate_instance(cities);
  return choose_backend(InstanceData::of(instance), options, resolve_settings(options, cities), 0,
                        alike)
      .backend;
}

TEST_P(Gpu, AutoTakesItOnlyForALargeSwarmAndALongRun) {
  const Options large{.algorithm = "mmas", .agents = 600, .threads = 2, .iterations = 10'000};
  const auto changed = [&](auto change) {
    Options options = large;
    change(options);
    return options;
  };
  EXPECT_EQ(backend_for(1000, large), "cuda");
  EXPECT_EQ(backend_for(100, large), "cpu");
  EXPECT_EQ(backend_for(1000, changed([](Options& it) { it.iterations = 100; })), "cpu");
  EXPECT_EQ(backend_for(1000, changed([](Options& it) { it.time_limit = 1; })), "cpu");
  EXPECT_EQ(backend_for(1000, changed([](Options& it) { it.threads = 8; })), "cpu");
  EXPECT_EQ(backend_for(1000, changed([](Options& it) { it.local_search = "3opt"; })), "cuda");
  const Options small = changed([](Options& it) { it.agents = 25; });
  EXPECT_EQ(backend_for(1000, small), "cpu");
  EXPECT_EQ(backend_for(1000, small, 30), "cuda");
}

TEST_P(Gpu, AutomaticAgentsFillItAndTheirNumberRepeatsTheRun) {
  const Instance instance = make_instance("uniform", 6);
  Options options{
      .algorithm = "mmas", .agents = automatic_agents, .backend = "cuda", .iterations = 1};
  const Result result = solve(instance, options);
  EXPECT_GE(result.agents, gpu_room(0)->blocks);
  EXPECT_THAT(run_warnings(instance, options), testing::IsEmpty());
  options.agents = result.agents;
  EXPECT_THAT(run_warnings(instance, options), testing::IsEmpty());
  options.backend = "cpu";
  EXPECT_EQ(solve(instance, options).tour, result.tour);

  // Passes fill it by their subproblems.
  const auto agents_for = [](int cities) {
    const Options usual{.backend = "cuda"};
    return choose_agents(InstanceData::of(generate_instance(cities)), usual,
                         resolve_settings(usual, cities));
  };
  EXPECT_EQ(agents_for(500), gpu_room(0)->teams);
  EXPECT_EQ(agents_for(50'000), 50);
}

TEST_P(Gpu, ARunThatLeavesMostOfItIdleSaysSo) {
  const Instance instance = make_instance("uniform", 100);
  EXPECT_THAT(run_warnings(instance, {.algorithm = "mmas", .backend = "cuda"}),
              testing::ElementsAre(testing::ContainsRegex("GPU is idle.* 32 blocks.*agents=auto")));
  EXPECT_THAT(run_warnings(instance, {.algorithm = "mmas"}), testing::IsEmpty());
  EXPECT_THAT(run_warnings(generate_instance(400'000), {.backend = "cuda"}), testing::IsEmpty());
}

// Runs of one method end at different times, by their target, and two sizes make two batches.
TEST_P(Gpu, RunsThatShareLaunchesGiveTheToursThatTheyWouldAlone) {
  for (const char* method : {"asrank", "acs", "gaco", "bco-2opt", "pso-sa", "eax"}) {
    std::vector<Trial> trials;
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
      const Instance instance = generate_instance(seed == 3 ? 3 : 21, Layout::uniform, seed);
      Options options{.algorithm = method, .agents = 4, .backend = "cuda", .seed = seed};
      if (options.algorithm == "pso-sa") options.parameters = {{"proposals", 50}};
      options.iterations = 4;
      if (seed == 2) options.target = 1e9;
      trials.push_back({instance, options, method});
    }
    EXPECT_GT(batches_of(trials, {0, 1, 2, 3, 4}, 1, 1)[0].trials.size(), 1U);
    const Outcomes together = run_study(trials, {.threads = 2});
    for (std::size_t index = 0; index < trials.size(); ++index) {
      trials[index].options.backend = "reference";
      const auto alone = run_trial(trials[index]);
      ASSERT_TRUE(together[index]);
      EXPECT_EQ(together[index]->result.tour, alone.result.tour) << method << index;
      EXPECT_EQ(together[index]->trace.back().mean, alone.trace.back().mean) << method << index;
    }
  }
}

// With no time at all, a launch is one wave of blocks, and a descent pauses after every turn.
TEST_P(Gpu, CuttingLaunchesShortChangesNothing) {
  const Variant hurried{"", "cuda", 0, 1, {.launch_seconds = 1e-12}};
  const auto expect_same = [&](const Instance& instance, const Options& options) {
    const Settings settings = resolve_settings(options, instance.cities());
    EXPECT_TRUE(final_state(hurried, instance, settings, options) ==
                final_state(reference_variant(), instance, settings, options))
        << options.algorithm << " " << options.local_search;
  };
  for (const char* kind : {"uniform", "one_way"}) {
    for (const char* moves : {"2opt", "oropt"}) {
      expect_same(make_instance(kind, 30),
                  {.algorithm = "random", .agents = 3, .local_search = moves, .iterations = 2});
    }
  }
  for (const char* method : {"as", "random"}) {
    expect_same(make_instance("uniform", 5),
                {.algorithm = method, .agents = gpu_room(0)->blocks + 5, .iterations = 1});
  }
}

TEST_P(Gpu, WhatCouldTripAWatchdogIsRefused) {
  const Instance instance = make_instance("uniform", 40'000);
  const Options options{
      .algorithm = "random", .agents = 1, .local_search = "3opt", .iterations = 1};
  EXPECT_THAT(error_of<DeviceError>([&] {
                final_state({"", "cuda", 0, 1, {.has_watchdog = true}}, instance,
                            resolve_settings(options, instance.cities()), options);
              }),
              testing::ContainsRegex("drives a display.*k-opt.*cpu back end"));
}

TEST_P(Gpu, ATemperatureThatCouldTripAWatchdogIsRefused) {
  for (const char* method : {"sa", "pso-sa"}) {
    const Instance instance = make_instance("uniform", 10'000);
    const Options options{.algorithm = method, .agents = 1, .iterations = 1};
    EXPECT_THAT(error_of<DeviceError>([&] {
                  final_state({"", "cuda", 0, 1, {.has_watchdog = true}}, instance,
                              resolve_settings(options, instance.cities()), options);
                }),
                testing::ContainsRegex("drives a display.*anneal"));
  }
}

TEST_P(Gpu, AReservationWaitsUntilTheOthersLeaveRoom) {
  const double half = gpu_room(0)->free_bytes / 2;
  std::optional<GpuReservation> first(std::in_place, 0, half, Deadline{});
  const GpuReservation small(0, half / 4, {});
  std::future<void> second = std::async(std::launch::async, [&] { GpuReservation(0, half, {}); });
  EXPECT_EQ(second.wait_for(std::chrono::milliseconds(100)), std::future_status::timeout);
  first.reset();
  second.get();
}

TEST_P(Gpu, AtTheDeadlineKernelsGiveUpAndLeaveValidTours) {
  const Problem problem(make_instance("uniform", 200));
  const Neighbours neighbours(problem, 8);
  const Tour first = random_tour(200, 1);
  const std::stop_source stop;
  const auto executor = make_cuda_executor({1, {stop.get_token()}});
  const auto swarm = make_swarm(*executor, {problem, neighbours, first});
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
    const Settings settings = resolve_settings(options, instance.cities());
    const auto expected = final_state(reference_variant(), instance, settings, options);
    for (std::size_t limit = 0; limit <= 360; limit += limit == 20 ? 220 : 4)
      EXPECT_TRUE(final_state({"", "cuda", 0, 1, {limit}}, instance, settings, options) == expected)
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
    for (int position = 0; position + 4 < cities; position += 997)
      std::swap(spoilt[position], spoilt[position + 3]);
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
