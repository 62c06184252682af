// Whole stages of the default solver.
#include "eax/solver.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

#include "eax/long_edges.hpp"
#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

std::vector<Tour> run_stages(const Variant& variant, const Instance& instance,
                             const std::vector<eax::Stage>& stages, double most_work = HUGE_VAL) {
  const Rig rig(variant, instance, 1, core::nearest_candidates);
  return test::run_stages(rig.executor(), rig.run_plan(unlimited_iterations), stages, most_work);
}

class Stages : public OnVariant {};

TEST_P(Stages, GiveOneTourOnEveryKindOfInstance) {
  const int cities = GetParam().backend == "cuda" ? 66 : 400;
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    const Instance instance = make_instance(kind, cities);
    const int subproblem = Problem(instance).has_coordinates() ? cities / 3 : cities;
    const std::vector<eax::Stage> stages = {{subproblem, 1}, {subproblem, 2}, {cities, 3}};
    EXPECT_EQ(run_stages(GetParam(), instance, stages),
              run_stages(reference_variant(), instance, stages));
  }
}

TEST_P(Stages, GiveOneTourOnARoute) {
  const Instance instance =
      make_instance("uniform", 70)
          .with_route({.start = 1, .end = 2, .fixed = {{5, 6}}, .forbidden = {{7, 8}}});
  const Problem problem(instance);
  const auto stages = std::vector<eax::Stage>{{24, 1}, {24, 3}, {problem.cities(), 3}};
  EXPECT_EQ(run_stages(GetParam(), instance, stages),
            run_stages(reference_variant(), instance, stages));
}

// Subtours are woven through each other here, so joining them tries only some candidates.
TEST_P(Stages, GiveOneTourOnLongFixedEdges) {
  Route strokes;
  for (int city = 0; city < 240; city += 2) strokes.fixed.emplace_back(city, city + 1);
  const Instance instance = make_instance("uniform", 240).with_route(strokes);
  const std::vector<eax::Stage> stages{{80, 1}, {240, 4}};
  EXPECT_EQ(run_stages(GetParam(), instance, stages),
            run_stages(reference_variant(), instance, stages));
}

// On a GPU, the first has more individuals than its block has warps, and the second is too large
// for a block.
TEST_P(Stages, GiveOneTourWithLargePopulationsInAPass) {
  const Instance instance = make_instance("uniform", 90);
  const std::vector<eax::Stage> stages{{45, 1}, {45, 16}, {45, 24}};
  EXPECT_EQ(run_stages(GetParam(), instance, stages),
            run_stages(reference_variant(), instance, stages));
}

TEST_P(Stages, EndSoonerAndAlikeWhenTheirWorkIsShort) {
  const std::vector<eax::Stage> stages{{80, 1}, {80, 8}};
  // One run's length is partly luck, so several are added up.
  std::size_t hurried_rounds = 0;
  std::size_t usual_rounds = 0;
  for (unsigned seed = 1; seed <= 6; ++seed) {
    const Instance instance = make_instance("one_way", 80, seed);
    const std::vector<Tour> hurried = run_stages(GetParam(), instance, stages, 1e-3);
    EXPECT_EQ(hurried, run_stages(reference_variant(), instance, stages, 1e-3));
    EXPECT_GT(hurried.size(), 2U);
    hurried_rounds += hurried.size();
    usual_rounds += run_stages(reference_variant(), instance, stages).size();
  }
  EXPECT_LT(hurried_rounds, usual_rounds);
}

INSTANTIATE_ON(Stages, tuned_variants());

TEST(Passes, ImproveTheBordersOfEarlierOnes) {
  const Instance instance = make_instance("uniform", 2000);
  const Problem problem(instance);
  std::vector<eax::Stage> stages(7, {200, 10});
  stages[0].individuals = 1;
  const std::vector<Tour> tours = run_stages(reference_variant(), instance, stages);
  EXPECT_LT(problem.cost_of(tours.back()), problem.cost_of(tours[1]));
  EXPECT_LT(instance.length(problem.source_tour(tours.back())),
            1.01 * solve(instance, {.agents = 16, .iterations = 100}).length);
}

// Squares of 4 by 4 cities, far apart on a circle.
Instance ring_of_clusters(int clusters) {
  std::vector<Point> points;
  for (int cluster = 0; cluster < clusters; ++cluster) {
    const double angle = 2 * std::numbers::pi * cluster / clusters;
    for (int row = 0; row < 4; ++row) {
      for (int column = 0; column < 4; ++column) {
        points.push_back({1e5 * std::cos(angle) + 10 * column, 1e5 * std::sin(angle) + 10 * row});
      }
    }
  }
  return Instance::from_points(points);
}

TEST(LongEdges, AreThoseBetweenClusters) {
  const Instance instance = ring_of_clusters(10);
  const Problem problem(instance);
  const Neighbours neighbours(problem, 8);
  ThreadPool pool(1);
  const Tour order = nearest_neighbour_tour(problem, neighbours);
  std::vector<City> expected;
  for (std::size_t position = 0; position < order.size(); ++position) {
    const City next = order[(position + 1) % order.size()];
    if (problem.metric().cost(order[position], next) > 1000 * problem.scale().per_unit())
      expected.insert(expected.end(), {order[position], next});
  }
  EXPECT_EQ(expected.size(), 20U);
  EXPECT_THAT(
      eax::ends_of_long_edges(problem, {problem, neighbours, {}, pool}, eax::links_of(order), pool),
      testing::IsSupersetOf(expected));
}

TEST(LongEdges, AreReorderedAfterAPassWhoseSubproblemsHoldFewOfThem) {
  const Instance instance = ring_of_clusters(100);
  const Tour tour = run_stages(reference_variant(), instance, {{50, 1}, {50, 2}}).back();
  const double circle = 2e5 * std::numbers::pi;
  const Problem problem(instance);
  EXPECT_LT(problem.scale().length_of(problem.cost_of(tour)), circle + 100 * 200);
}

}  // namespace
}  // namespace swarmtsp::test
