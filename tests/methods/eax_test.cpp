// The default solver as a whole, through the public API.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "helpers/brute_force.hpp"
#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

Instance grid(int side, int repeats) {
  std::vector<Point> points;
  for (const int index : random_tour(side * side * repeats, 1)) {
    const int row = index / side % side;
    points.push_back({index % side * 10.0, row * 10.0});
  }
  return Instance::from_points(points);
}

TEST(DefaultSolver, ProvesTinyInstancesAndFindsTheOptimumJustAbove) {
  for (const std::string& kind : instance_kinds()) {
    for (const int cities : {11, 16, 17}) {
      const Instance instance = make_instance(kind, cities, cities);
      const double optimum = optimum_by_subsets(instance);
      const Result result = solve(instance);
      EXPECT_NEAR(result.length, optimum, std::abs(optimum) * 1e-12) << kind << cities;
      EXPECT_TRUE(cities > 16 || result.stopped_by == "solved") << kind << cities;
    }
  }
}

TEST(DefaultSolver, ClaimsNoProofThatItLacks) {
  const Result result = solve(make_instance("uniform", 60));
  EXPECT_EQ(result.algorithm, "eax");
  EXPECT_EQ(result.stopped_by, "method");
  EXPECT_GT(result.iterations, result.best_iteration);
}

TEST(DefaultSolver, AOneWayTourAsCheapAsTheCheapestAssignmentIsProved) {
  std::vector rows(40, std::vector<double>(40, 9));
  for (int city = 0; city < 40; ++city) rows[city][(city + 7) % 40] = 1 + city % 3;
  const Result result = solve(Instance::from_matrix(rows), {.time_limit = 1000});
  EXPECT_EQ(result.length, 79);
  EXPECT_EQ(result.stopped_by, "solved");
}

TEST(DefaultSolver, WalksAGridOfTiesWithNoDiagonal) {
  for (const int repeats : {1, 5}) EXPECT_EQ(solve(grid(20, repeats)).length, 4000) << repeats;
}

TEST(DefaultSolver, CopesWithThousandsOfCitiesOnFewPointsOrOnALine) {
  EXPECT_EQ(solve(make_instance("one_point", 7000)).length, 0);
  EXPECT_EQ(solve(make_instance("repeated", 7000)).length, 8 * 100 + 141);
  std::vector<Point> line;
  for (const int x : random_tour(6000, 1)) line.push_back({1.0 * x, 0});
  EXPECT_EQ(solve(Instance::from_points(line), {.iterations = 3}).length, 2 * 5999);
}

TEST(DefaultSolver, FindsPublishedOptimaWithNoFlags) {
  SKIP_WITHOUT_LIBRARY();
  for (const char* file : {"tsp/gr120.tsp", "tsp/kroA200.tsp", "tsp/gr229.tsp", "tsp/a280.tsp",
                           "atsp/ftv170.atsp", "atsp/rbg323.atsp"}) {
    const Instance instance = read_instance(library_path(file));
    EXPECT_EQ(solve(instance).length, instance.optimum()) << file;
  }
}

// Whether a limit ends the run first depends on the machine. The last one does on none.
TEST(DefaultSolver, ARunThatEndsByItsIterationsIsTheSameUnderAnyTimeLimit) {
  const Instance instance = generate_instance(1500, Layout::uniform, 3);
  const Result unlimited = solve(instance, {.iterations = 2});
  int compared = 0;
  for (const double limit : {0.1, 0.3, 0.7, 1.5, 1000.0}) {
    const Result result = solve(instance, {.time_limit = limit, .iterations = 2});
    if (result.stopped_by != "iterations") continue;
    EXPECT_EQ(result.tours_built, unlimited.tours_built) << limit;
    EXPECT_EQ(result.tour, unlimited.tour) << limit;
    ++compared;
  }
  EXPECT_GT(compared, 0);
}

TEST(DefaultSolver, AgentsSizeTheFirstPopulationsOfALargeInstance) {
  const Instance instance = make_instance("uniform", 6000);
  const auto tour_with = [&](int agents) {
    return solve(instance, {.agents = agents, .iterations = 3}).tour;
  };
  EXPECT_NE(tour_with(4), tour_with(16));
  EXPECT_NE(tour_with(50), tour_with(200));
}

TEST(DefaultSolver, AgentsThatAreAskedForAreUsedThoughTheyOutlastTheDefaultWork) {
  std::vector<std::uint64_t> built;
  solve(make_instance("uniform", 20), {.agents = 20'000, .on_progress = [&](const Progress& now) {
                                         built.push_back(now.tours_built);
                                       }});
  EXPECT_EQ(built.at(1), 1 + 20'000U);
}

class DefaultSolverOn : public OnVariant {};

TEST_P(DefaultSolverOn, OneSeedGivesOneTourAtEachIteration) {
  const bool simulated = GetParam().backend == "cuda";
  for (const auto& [kind, cities, iterations] : {std::tuple{"uniform", 65, 30},
                                                 {"one_way", 33, 8},
                                                 {"small_grid", simulated ? 250 : 900, 6},
                                                 {"clustered", simulated ? 32 : 6000, 2}}) {
    const Instance instance = make_instance(kind, cities);
    const auto history = [&, count = iterations](const Variant& variant) {
      std::vector<double> lengths;
      const Result result = solve(
          instance, {.agents = 4,
                     .backend = variant.backend,
                     .seed = 5,
                     .threads = variant.threads,
                     .iterations = count,
                     .on_progress = [&](const Progress& now) { lengths.push_back(now.length); }});
      return std::tuple{result.tour, result.tours_built, lengths};
    };
    EXPECT_EQ(history(GetParam()), history(reference_variant())) << kind;
  }
}

INSTANTIATE_ON(DefaultSolverOn, (std::vector<Variant>{{"cpu", "cpu"},
                                                      {"cpu_threads2", "cpu", 0, 2},
                                                      {"cpu_threads3", "cpu", 0, 3},
                                                      {"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
