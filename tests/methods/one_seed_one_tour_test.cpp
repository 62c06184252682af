#include <fmt/format.h>

#include <cmath>

#include "helpers/final_state.hpp"
#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

const std::vector<std::string> ant_systems = {"as", "eas", "asrank", "mmas", "acs"};
const std::vector<std::string> local_searches = {"none", "2opt", "oropt"};

std::vector<std::string> every_method() {
  std::vector<std::string> names;
  for (const Method& method : methods()) names.push_back(method.name);
  return names;
}

// Short schedules and memories, so that a few iterations reach every step of a method.
std::map<std::string, double> hurried(const std::string& method) {
  if (method == "sa") return {{"proposals", 150}, {"cooling", 0.2}};
  if (method == "pso-sa") return {{"proposals", 150}, {"cooling", 0.1}, {"inertia_iterations", 1}};
  if (method == "icmpaco") return {{"exchange_period", 2}};
  if (method == "gaco") return {{"mutation", 0.5}};
  if (method == "bco" || method == "bco-2opt") return {{"refresh_after", 1}};
  return {};
}

class OneSeedOneTour : public OnVariant {
 protected:
  // A simulated GPU is slow, so it gets the smaller figure.
  static int sized(int on_cpu, int on_gpu) {
    return GetParam().backend == "cuda" ? on_gpu : on_cpu;
  }

  static void expect_same(const Instance& instance, const Options& options) {
    const Settings settings = resolve_settings(options, instance.cities());
    EXPECT_TRUE(final_state(GetParam(), instance, settings, options) ==
                final_state(reference_variant(), instance, settings, options))
        << fmt::format("{} with {} on {} cities", options.algorithm, options.local_search,
                       instance.cities());
  }

  static void expect_same_for_all_methods(
      const Instance& instance, int agents, int iterations,
      const std::vector<std::string>& searches = local_searches,
      const std::vector<std::string>& methods = every_method()) {
    for (const std::string& method : methods) {
      for (const std::string& local_search : searches) {
        expect_same(instance, {.algorithm = method,
                               .parameters = hurried(method),
                               .agents = agents,
                               .local_search = at_least_own_search(method, local_search),
                               .seed = 0xFEEDFACE12345678,
                               .iterations = iterations});
      }
    }
  }
};

TEST_P(OneSeedOneTour, AroundTheSizeOfAWarp) {
  for (const int cities : {31, 32, 33, 65}) {
    const Instance instance = make_instance("uniform", cities, cities);
    expect_same_for_all_methods(instance, sized(37, 7), sized(12, 6), {"none"});
    expect_same_for_all_methods(instance, sized(37, 3), sized(6, 3), {"2opt", "oropt"});
  }
}

TEST_P(OneSeedOneTour, OnOneWayDistances) {
  expect_same_for_all_methods(make_instance("one_way", 33), sized(37, 4), sized(12, 4));
}

TEST_P(OneSeedOneTour, WithDeepLocalSearch) {
  expect_same_for_all_methods(make_instance("clustered", sized(70, 12)), sized(9, 2), 2, {"3opt"});
  expect_same_for_all_methods(make_instance("one_way", sized(33, 12)), sized(9, 2), 2, {"5opt"},
                              ant_systems);
  expect_same_for_all_methods(make_instance("clustered", sized(200, 33)), 3, 6, {"5opt"}, {"eax"});
}

TEST_P(OneSeedOneTour, OnRat783) {
  SKIP_WITHOUT_LIBRARY();
  const Instance instance = read_instance(library_path("tsp/rat783.tsp"));
  expect_same_for_all_methods(instance, sized(11, 3), sized(4, 3), {"none"});
  expect_same_for_all_methods(instance, sized(11, 3), sized(4, 2), {"2opt", "oropt"}, ant_systems);
}

TEST_P(OneSeedOneTour, OnTinyAndDegenerateInstances) {
  for (const auto& [kind, cities] : {std::pair{"uniform", 4},
                                     {"one_way", 5},
                                     {"one_point", 9},
                                     {"repeated", 20},
                                     {"huge", 12},
                                     {"negative_real", 12}}) {
    SCOPED_TRACE(kind);
    for (const int agents : {1, 3})
      expect_same_for_all_methods(make_instance(kind, cities), agents, 5, {"none"});
  }
}

TEST_P(OneSeedOneTour, WithEveryPreset) {
  for (const std::string& method : method_names()) {
    const AlgorithmInfo info = algorithm(method);
    for (const PresetInfo& preset : info.presets) {
      expect_same(make_instance("clustered", sized(150, 40)), {.algorithm = method,
                                                               .preset = preset.name,
                                                               .parameters = hurried(method),
                                                               .agents = sized(19, 4),
                                                               .iterations = sized(12, 3)});
    }
  }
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

TEST_P(OneSeedOneTour, OfTheDefaultSolverOnEveryKindOfInstance) {
  const Options options{.agents = sized(6, 3), .iterations = sized(20, 4)};
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    expect_same(make_instance(kind, sized(200, 40)), options);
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
      {{"rho", 0.2}, {"order", 0.7}, {"restart_after", 3}},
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

TEST(Seeds, NoDefaultDependsOnTheUnitOfLength) {
  std::vector<Point> metres;
  std::vector<Point> specks;
  for (int city = 0; city < 40; ++city) {
    metres.push_back({city * 0.37, std::fmod(city * city * 0.618, 9)});
    specks.push_back({metres.back().x * 0x1p20, metres.back().y * 0x1p20});
  }
  for (const std::string& method : every_method()) {
    const Options options{.algorithm = method, .iterations = 30};
    EXPECT_EQ(solve(Instance::from_points(metres), options).tour,
              solve(Instance::from_points(specks), options).tour)
        << method;
  }
}

TEST(Seeds, AnotherSeedGivesAnotherTour) {
  const Instance instance = make_instance("uniform", 50);
  EXPECT_NE(solve(instance, {.algorithm = "as", .seed = 1, .iterations = 1}).tour,
            solve(instance, {.algorithm = "as", .seed = 2, .iterations = 1}).tour);
}

}  // namespace
}  // namespace swarmtsp::test
