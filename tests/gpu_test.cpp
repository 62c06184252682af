// What only the CUDA back end has to get right.
#include <gmock/gmock.h>

#include "backend/backends.hpp"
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

INSTANTIATE_ON(Gpu, (std::vector<Variant>{{"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
