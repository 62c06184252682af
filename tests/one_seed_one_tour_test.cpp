#include <fmt/core.h>

#include "run/memory.hpp"
#include "run/run.hpp"
#include "support/rig.hpp"

namespace swarmtsp::test {
namespace {

const std::vector<std::string> ant_systems = {"as", "eas", "asrank", "mmas", "acs"};
const std::vector<std::string> local_searches = {"none", "2opt", "oropt"};

// Every agent's last tour and the saved ones. Best tours alone could agree by all being optimal.
std::vector<Tour> final_tours(const Variant& variant, const Instance& instance,
                              const Options& options) {
  const Settings settings = settle(options, instance.cities());
  const Rig rig(variant, instance, settings.agents, neighbours_needed(settings), options.seed);
  Run run(rig.swarm(), settings, *options.iterations, {});
  settings.method->search(run, settings);
  EXPECT_EQ(rig.swarm().read_record().tours_built, *options.iterations * settings.agents);
  std::vector<Tour> tours(settings.agents + core::saved_tours);
  for (int row = 0; row < std::ssize(tours); ++row) tours[row] = rig.swarm().read_tour(row);
  return tours;
}

class OneSeedOneTour : public OnVariant {
 protected:
  // A simulated GPU is slow, so it gets the smaller figure.
  static int sized(int on_cpu, int on_gpu) {
    return GetParam().backend == "cuda" ? on_gpu : on_cpu;
  }

  static void expect_same(const Instance& instance, const Options& options) {
    EXPECT_TRUE(final_tours(GetParam(), instance, options) ==
                final_tours(reference_variant(), instance, options))
        << fmt::format("{} with {} on {} cities", options.algorithm, options.local_search,
                       instance.cities());
  }

  static void expect_same_for_all_methods(const Instance& instance, int agents, int iterations) {
    for (const std::string& method : ant_systems) {
      for (const std::string& local_search : local_searches) {
        expect_same(instance, {.algorithm = method,
                               .agents = agents,
                               .local_search = local_search,
                               .seed = 0xFEEDFACE12345678,
                               .iterations = iterations});
      }
    }
  }
};

TEST_P(OneSeedOneTour, AroundTheSizeOfAWarp) {
  for (const int cities : {31, 32, 33, 65}) {
    expect_same_for_all_methods(make_instance("uniform", cities, cities), sized(37, 7),
                                sized(12, 4));
  }
}

TEST_P(OneSeedOneTour, OnOneWayDistances) {
  expect_same_for_all_methods(make_instance("one_way", 33), sized(37, 5), sized(12, 3));
}

TEST_P(OneSeedOneTour, OnRat783) {
  SKIP_WITHOUT_LIBRARY();
  expect_same_for_all_methods(read_instance(library_path("tsp/rat783.tsp")), sized(11, 3),
                              sized(4, 2));
}

TEST_P(OneSeedOneTour, OnEveryKindOfInstance) {
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    for (const std::string& local_search : local_searches) {
      expect_same(make_instance(kind, sized(300, 40)), {.algorithm = "eas",
                                                        .agents = sized(9, 3),
                                                        .local_search = local_search,
                                                        .iterations = 3});
    }
  }
}

TEST_P(OneSeedOneTour, WithEveryKindOfParameter) {
  const Instance instance = make_instance("clustered", 70);
  const std::vector<std::map<std::string, double>> settings = {
      {{"candidates", 0}},
      {{"candidates", 1}},
      {{"candidates", 7}, {"all_trails", 1}},
      {{"candidates", 32}, {"alpha", 2.5}, {"beta", 10}},
      {{"candidates", 33}, {"alpha", 0.5}, {"beta", 0}},
      {{"alpha", 10}, {"beta", 20}, {"rho", 1}},
      {{"restart_after", 1}, {"forget_best", 0}},
      {{"restart_after", 2}, {"forget_best", 1}}};
  for (const auto& parameters : settings) {
    SCOPED_TRACE(testing::PrintToString(parameters));
    for (const std::string& method : ant_systems) {
      expect_same(instance, {.algorithm = method,
                             .parameters = parameters,
                             .agents = sized(19, 3),
                             .iterations = sized(20, 7)});
    }
  }
  for (const double wave : {1, 3}) {
    expect_same(instance,
                {.algorithm = "acs", .parameters = {{"wave", wave}}, .agents = 8, .iterations = 5});
  }
}

TEST_P(OneSeedOneTour, WithMoreAgentsThanABlockHasThreads) {
  expect_same(
      make_instance("small_grid", 9),
      {.algorithm = "asrank", .parameters = {{"ranks", 40}}, .agents = 600, .iterations = 3});
}

TEST_P(OneSeedOneTour, WithThreeLevelsOfClusters) {
  expect_same(make_instance("clustered", 2100),
              {.algorithm = "mmas",
               .parameters = {{"candidates", 5}, {"neighbours", 5}},
               .agents = 2,
               .local_search = "2opt",
               .iterations = 2});
}

// A GPU has run on past the stop by the time the host looks.
TEST_P(OneSeedOneTour, WhenATargetEndsTheRun) {
  const Instance instance = make_instance("uniform", 25);
  Options options{.algorithm = "mmas",
                  .agents = 4,
                  .backend = "reference",
                  .threads = GetParam().threads,
                  .iterations = 7};
  const Result expected = solve(instance, options);
  options.backend = GetParam().backend;
  options.iterations = 100;
  options.target = expected.length;
  const Result result = solve(instance, options);
  EXPECT_EQ(result.backend, GetParam().backend);
  EXPECT_EQ(result.tour, expected.tour);
  EXPECT_EQ(result.iterations, expected.best_iteration);
  EXPECT_EQ(result.tours_built, 4 * result.iterations);
  EXPECT_EQ(result.stopped_by, "target");
}

INSTANTIATE_ON(OneSeedOneTour, tuned_variants());

TEST(Seeds, AnotherSeedGivesAnotherTour) {
  const Instance instance = make_instance("uniform", 50);
  EXPECT_NE(solve(instance, {.algorithm = "as", .seed = 1, .iterations = 1}).tour,
            solve(instance, {.algorithm = "as", .seed = 2, .iterations = 1}).tour);
}

}  // namespace
}  // namespace swarmtsp::test
