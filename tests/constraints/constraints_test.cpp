// Open routes, starts, ends, and fixed and forbidden edges.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "helpers/rig.hpp"
#include "helpers/routes.hpp"
#include "problem/problem.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

void expect_true_length(const Instance& instance, const Result& result) {
  const double length = length_by_hand(instance, result.tour);
  ASSERT_NE(length, HUGE_VAL) << result.algorithm << " broke the route";
  EXPECT_NEAR(result.length, length, 1e-12 * std::abs(length)) << result.algorithm;
}

Route any_route(int cities, unsigned seed) {
  std::mt19937 random(seed);
  const auto city = [&] { return static_cast<int>(random() % cities); };
  Route route{.open = random() % 2 == 0};
  if (random() % 2 == 0) route.start = city();
  if (random() % 2 == 0) route.end = city();
  for (auto* edges : {&route.fixed, &route.forbidden}) {
    for (std::size_t count = random() % (edges == &route.fixed ? cities : 2 * cities); count > 0;
         --count) {
      if (const std::pair edge{city(), city()}; edge.first != edge.second) edges->push_back(edge);
    }
  }
  return route;
}

TEST(Routes, SmallOnesEqualBruteForceOrAreProvedImpossible) {
  int impossible = 0;
  constexpr unsigned trials = 1500;
  for (unsigned seed = 0; seed < trials; ++seed) {
    const std::string& kind = instance_kinds()[seed % instance_kinds().size()];
    const int cities = 1 + static_cast<int>(seed % 7);
    const Instance instance =
        (seed % 5 == 0 ? road_network(cities, 2, seed % 2 == 0, seed)
                       : make_instance(kind, cities, seed))
            .with_route(seed % 3 == 0
                            ? any_route(cities, seed)
                            : possible_route(cities, seed, static_cast<int>(seed % 4), 2));
    SCOPED_TRACE(fmt::format("seed {}, {}", seed, kind));
    const double best = best_route_by_brute_force(instance);
    try {
      const Result result = solve(instance, {.threads = 1});
      expect_true_length(instance, result);
      EXPECT_NEAR(result.length, best, 1e-11 * std::abs(best));
    } catch (const NoTourError& error) {
      EXPECT_EQ(best, HUGE_VAL) << error.what();
      EXPECT_TRUE(error.proved());
      ++impossible;
    }
  }
  EXPECT_THAT(impossible, testing::AllOf(testing::Gt(trials / 10), testing::Lt(trials / 2)));
}

TEST(Routes, CostsGiveTheLengthOfEveryTourThatKeepsThem) {
  for (const std::string& kind : instance_kinds()) {
    for (unsigned seed = 0; seed < 16; ++seed) {
      const Instance instance = make_instance(kind, 30).with_route(
          possible_route(30, seed, seed < 8 ? 0 : 9, seed < 8 ? 0 : 20));
      const ReducedInstance reduced(instance);
      const Problem problem(reduced);
      const Tour tour = random_tour(30, seed);
      const Cost cost = problem.cost_of(problem.own_tour(reduced.order_of(tour)));
      const double length = instance.length(tour);
      EXPECT_NEAR(problem.scale().length_of(cost), length, 1e-9 * std::abs(length)) << kind << seed;
      EXPECT_LE(cost, problem.scale().cost_within(length)) << kind << seed;
      EXPECT_NEAR(instance.length(reduced.tour_of(reduced.order_of(tour))), length,
                  1e-12 * std::abs(length));
    }
  }
}

TEST(Routes, NoBoundIsAboveTheOptimumAndNoneIsFarBelow) {
  for (unsigned seed = 0; seed < 24; ++seed) {
    for (const char* kind : {"uniform", "manhattan", "places", "xray", "matrix", "one_way"}) {
      const Instance instance = make_instance(kind, 15, seed)
                                    .with_route(possible_route(15, seed, static_cast<int>(seed % 3),
                                                               static_cast<int>(seed % 5)));
      const double optimum = solve(instance, {.threads = 1}).length;
      const double bound =
          solve(instance, {.algorithm = "random", .threads = 1, .iterations = 1, .bound = true})
              .lower_bound.value_or(NAN);
      EXPECT_LE(bound, optimum) << kind << seed;
      EXPECT_GE(bound, 0.75 * optimum) << kind << seed;
    }
  }
}

class RoutesOn : public OnVariant {
 protected:
  static void expect_same_and_valid(const Instance& instance, const std::string& method,
                                    const std::string& local_search) {
    Options options{.algorithm = method,
                    .agents = 3,
                    .local_search = at_least_own_search(method, local_search),
                    .backend = "reference",
                    .iterations = 3};
    if (method.ends_with("sa")) options.parameters["proposals"] = 40;
    const Result expected = solve(instance, options);
    expect_true_length(instance, expected);
    options.backend = GetParam().backend;
    options.threads = GetParam().threads;
    EXPECT_EQ(solve(instance, options).tour, expected.tour) << method << ' ' << local_search;
  }

  static std::vector<std::string> all_methods() {
    std::vector<std::string> methods = method_names();
    methods.emplace_back("eax");
    return methods;
  }
};

TEST_P(RoutesOn, EveryMethodKeepsThemAndGivesTheReferencesTour) {
  const bool simulated = GetParam().backend == "cuda";
  unsigned seed = 0;
  for (const std::string& method : all_methods()) {
    for (const std::string kind : {"real", "places", "maximum", "matrix", "one_way"}) {
      for (int round = 0; round < (simulated ? 1 : 8); ++round, seed += 3) {
        SCOPED_TRACE(fmt::format("{}, seed {}", kind, seed));
        const Instance instance =
            make_instance(kind, 26, seed)
                .with_route(possible_route(26, seed, 5, seed % 5 < 2 ? 0 : 30));
        expect_same_and_valid(
            instance, method,
            std::array{"none", "2opt", "oropt", "3opt", "none", "2opt", "none"}[seed % 7]);
      }
    }
  }
}

TEST_P(RoutesOn, EveryMethodSurvivesDegenerateInstances) {
  const Instance zeros = Instance::from_matrix(std::vector(6, std::vector<double>(6)));
  for (const std::string& method : all_methods()) {
    for (const int cities : {1, 2, 3}) {
      for (const char* kind : {"real", "one_way"}) {
        const Instance instance = make_instance(kind, cities);
        EXPECT_EQ(solve(instance, {.algorithm = method, .backend = GetParam().backend}).length,
                  best_route_by_brute_force(instance));
      }
    }
    for (const Instance& instance :
         {zeros, make_instance("one_point", 18), make_instance("repeated", 18),
          make_instance("huge", 7), make_instance("giant_gaps", 7),
          make_instance("negative_real", 7)}) {
      expect_same_and_valid(instance, method, "none");
      expect_same_and_valid(instance.with_route({.open = true, .start = 2}), method, "2opt");
    }
  }
}

std::vector<Variant> one_of_each_back_end() {
  return {{"cpu", "cpu"}, {"cpu_threads3", "cpu", 0, 3}, {"cuda", "cuda"}};
}

INSTANTIATE_ON(RoutesOn, one_of_each_back_end());

TEST(Routes, TheDefaultSolverFindsTheOneWayAlongALine) {
  for (const int cities : {40, 1000}) {
    std::vector<Point> points;
    for (const int position : random_tour(cities, 1))
      points.push_back({1.0 * position, 0.01 * (position % 2)});
    const Instance line = Instance::from_points(points);
    const auto at = [&](int position) {
      return static_cast<int>(std::ranges::find(points, position, &Point::x) - points.begin());
    };
    const auto length = [&](const Route& route) {
      return solve(line.with_route(route)).length / (cities - 1);
    };
    EXPECT_NEAR(length({.open = true}), 1, 1e-3);
    EXPECT_NEAR(length({.end = at(0)}), 1, 1e-3);
    EXPECT_NEAR(length({.open = true, .start = at(cities / 4)}), 1.25, 0.01);
    EXPECT_NEAR(length({.start = at(cities / 4), .end = at(cities - cities / 4)}), 1.5, 0.03);
  }
}

TEST(Routes, SubproblemsKeepFixedAndForbiddenEdges) {
  const Instance plain = make_instance("uniform", 6000);
  const Result free = solve(plain, {.iterations = 12});
  Route route{.open = true, .start = free.tour[0]};
  for (int position = 0; position + 2 < plain.cities(); position += 10) {
    route.fixed.emplace_back(free.tour[position], free.tour[position + 1]);
    if (position % 100 == 0)
      route.forbidden.emplace_back(free.tour[position + 1], free.tour[position + 2]);
  }
  const Result result = solve(plain.with_route(route), {.iterations = 12});
  expect_true_length(plain.with_route(route), result);
  // A hundredth of the edges must make way for longer ones. One edge across the map would add 1.5%.
  EXPECT_LT(result.length, 1.015 * free.length);
}

TEST(Routes, SparseRoadsYieldATourEvenToAWeakMethod) {
  for (const bool symmetric : {true, false}) {
    const Instance roads = road_network(60, 4, symmetric, 3);
    const Result weak = solve(roads, {.algorithm = "random", .iterations = 1});
    const Result strong = solve(roads);
    expect_true_length(roads, weak);
    expect_true_length(roads, strong);
    EXPECT_LT(strong.length, 0.8 * weak.length);
  }
}

TEST(Routes, HugeWeightsForMissingRoadsRoundNothingAway) {
  const Instance roads = road_network(14, 4, false, 5);
  for (const double huge : {1e9, 9.223372036854775807e18, 1e30}) {
    std::vector rows(14, std::vector<double>(14));
    for (int from = 0; from < 14; ++from) {
      for (int to = 0; to < 14; ++to)
        rows[from][to] = std::min(roads.distance(from, to) / 1024, huge);
    }
    EXPECT_EQ(solve(Instance::from_matrix(rows)).length, solve(roads).length / 1024) << huge;
  }
}

// Each city is joined to those within two of it, except where `cut` says otherwise.
template <class Cut>
Instance band(int cities, Cut cut) {
  std::vector rows(cities, std::vector<double>(cities));
  for (int from = 0; from < cities; ++from) {
    for (int to = 0; to < cities; ++to)
      rows[from][to] = std::abs(from - to) <= 2 && !cut(from, to) ? 1 : HUGE_VAL;
  }
  return Instance::from_matrix(rows);
}

TEST(Routes, TheErrorSaysWhyNoneExists) {
  const Instance points = make_instance("uniform", 40);
  const auto across = [](int last_left, int first_right) {
    return [=](int from, int to) {
      return std::min(from, to) <= last_left && std::max(from, to) >= first_right;
    };
  };
  const std::vector<std::pair<Instance, std::string>> cases = {
      {points.with_route({.fixed = {{0, 1}, {0, 2}, {3, 0}}}), "city 1 has too many fixed edges"},
      {points.with_route({.fixed = {{0, 1}, {1, 2}, {2, 0}}}),
       "fixed edges close a loop of 3 cities"},
      {points.with_route({.fixed = {{0, 1}}, .forbidden = {{1, 0}}}),
       "the edge from city 1 to city 2 is both fixed and forbidden"},
      {points.with_route({.open = true, .start = 1, .fixed = {{0, 1}, {1, 2}}}),
       "the route cannot start at city 2"},
      {points.with_route({.start = 0, .end = 1, .fixed = {{0, 1}}}),
       "fixed edges lead from the start to the end"},
      {make_instance("one_way", 9).with_route({.end = 1, .fixed = {{1, 2}}}),
       "the route cannot end at city 2"},
      {band(40, [](int from, int to) { return from + to == 2; }),
       "city 1 has too few allowed edges"},
      {band(40, across(19, 20)), "forbidden edges cut city 21 off from city 1"},
      {band(40, across(19, 21)),
       "with the forbidden edges, it would have to pass twice through city 21"},
      {band(40, [](int from, int to) { return from >= 20 && to < 20; }),
       "forbidden edges cut city 21 off"}};
  for (const auto& given : cases)
    EXPECT_THAT(error_of<NoTourError>([&] { solve(given.first); }),
                HasSubstr("no tour exists: " + given.second));
}

// Steps between odd and even cities alone cannot close a tour of an odd number of them.
TEST(Routes, WhereNothingIsProvedItSaysThatNoneWasFound) {
  for (const int cities : {15, 31}) {
    std::vector rows(cities, std::vector<double>(cities));
    for (int from = 0; from < cities; ++from) {
      for (int to = 0; to < cities; ++to)
        rows[from][to] = (from + to) % 2 == 1 ? from * to : HUGE_VAL;
    }
    const Instance instance = Instance::from_matrix(rows);
    EXPECT_THAT(error_of<NoTourError>([&] { solve(instance, {.iterations = 5}); }),
                HasSubstr(cities == 15 ? "no tour exists" : "no tour was found"));
    expect_true_length(instance.with_route({.open = true}),
                       solve(instance.with_route({.open = true})));
  }
}

TEST(Routes, ATourThatBreaksOneHasNoLength) {
  const auto fault = [](const Route& route) {
    return error_of([&] { std::ignore = four_cities().with_route(route).length(tour_10); });
  };
  EXPECT_EQ(fault({.open = true, .start = 1}), "the tour does not start at city 2");
  EXPECT_EQ(fault({.end = 1}), "the tour does not end at city 2");
  EXPECT_EQ(fault({.fixed = {{0, 2}}}),
            "the tour lacks the edge from city 1 to city 3, which is fixed");
  EXPECT_EQ(fault({.forbidden = {{0, 3}}}),
            "the tour takes the edge from city 4 to city 1, which is forbidden");
  EXPECT_EQ(four_cities().with_route({.open = true, .forbidden = {{0, 3}}}).length(tour_10), 6);
  EXPECT_EQ(four_cities().with_route({.start = 2, .end = 2}).length(tour_10), 10);
  EXPECT_THROW(std::ignore = four_cities().with_route({.start = 4}), OptionError);
}

}  // namespace
}  // namespace swarmtsp::test
