// The proof against optima that share no code with it. It always starts from a random tour, so each
// bound that prunes too much, and each cut that is not valid, can lose the optimum.
#include "proof/proof.hpp"

#include <gmock/gmock.h>

#include "helpers/brute_force.hpp"
#include "helpers/matrices.hpp"
#include "helpers/routes.hpp"

namespace swarmtsp::test {
namespace {

// Every bound on the way must hold for the optimum, which the result must have to this much.
proof::Standing expect_proof_of(double optimum, const Instance& instance, const Tour& start,
                                double allowed = 0, int threads = 1) {
  const ReducedInstance reduced(instance);
  proof::Standing standing{*Incumbent(reduced, start, {}).initial()};
  double bound = -HUGE_VAL;
  const auto watch = [&](const proof::Standing& now) {
    EXPECT_GE(now.lower_bound, std::exchange(bound, now.lower_bound));
    EXPECT_LE(now.lower_bound, optimum + allowed / 1e4);
  };
  proof::prove(reduced, {threads, {}, watch}, standing);
  EXPECT_TRUE(standing.proved);
  EXPECT_NEAR(standing.best.length, optimum, allowed);
  EXPECT_NEAR(standing.lower_bound, standing.best.length, allowed);
  EXPECT_NEAR(length_by_hand(instance, standing.best.tour), standing.best.length, allowed);
  return standing;
}

struct CostKind {
  const char* name;
  double (*cost)(double draw);
  bool exact;
};

double digits_of(double draw, int values) { return std::fmod(std::floor(draw * 1e6), values); }

const CostKind cost_kinds[] = {
    {"ties", [](double draw) { return std::floor(draw * 3); }, true},
    {"zeros", [](double draw) { return draw < 0.25 ? 0 : digits_of(draw, 50); }, true},
    {"negative", [](double draw) { return std::floor(draw * 200) - 150; }, true},
    {"multiples", [](double draw) { return 35 * std::floor(draw * 20); }, true},
    {"offset", [](double draw) { return 1e14 + std::floor(draw * 30); }, true},
    {"huge", [](double draw) { return (draw < 0.7 ? 1e12 : 0) + digits_of(draw, 9); }, true},
    {"huge_negative", [](double draw) { return (draw < 0.1 ? -1e13 : 0) + digits_of(draw, 9); },
     true},
    {"beyond_doubles", [](double draw) { return draw < 0.5 ? 1e30 : digits_of(draw, 99); }, false},
    {"fractions", [](double draw) { return draw; }, false},
    {"tiny", [](double draw) { return draw < 0.3 ? 1e9 : draw * 1e-9; }, false},
};

class ProofOfCosts : public testing::TestWithParam<CostKind> {};

TEST_P(ProofOfCosts, AgreesWithDynamicProgramming) {
  const CostKind kind = GetParam();
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const int cities = 4 + static_cast<int>(seed / 2 % 9);
    const Instance instance = matrix_of(cities, seed % 2 == 0, seed,
                                        [&](int, int, double draw) { return kind.cost(draw); });
    const double optimum = optimum_by_subsets(instance);
    expect_proof_of(optimum, instance, random_tour(cities, seed), kind.exact ? 0 : 1e-9 * optimum);
    if (HasFailure()) return;
  }
}

INSTANTIATE_TEST_SUITE_P(Kinds, ProofOfCosts, testing::ValuesIn(cost_kinds),
                         [](const auto& kind) { return kind.param.name; });

TEST(Proof, AgreesWithDynamicProgrammingOnEachKindOfInstance) {
  for (const std::string& kind : instance_kinds()) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
      SCOPED_TRACE(kind + std::to_string(seed));
      const Instance instance = make_instance(kind, 13, seed);
      const double optimum = optimum_by_subsets(instance);
      expect_proof_of(optimum, instance, random_tour(13, seed), 1e-9 * std::abs(optimum));
    }
  }
}

// Long paths side by side are what stars are for.
TEST(Proof, AgreesWithDynamicProgrammingOnThreeRowsOfPoints) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::vector<Point> points;
    for (const double y : {0, 150, 300}) {
      for (const double x : {0, 100, 200, 300, 400})
        points.push_back({x + static_cast<double>(random() % 20), y});
    }
    const Instance instance = Instance::from_points(points);
    const double optimum = optimum_by_subsets(instance);
    expect_proof_of(optimum, instance, random_tour(instance.cities(), seed), 1e-9 * optimum);
  }
}

TEST(Proof, AgreesWithBruteForceOnRoutes) {
  int proofs = 0;
  for (unsigned seed = 0; seed < 640; ++seed) {
    SCOPED_TRACE(seed);
    const int cities = 5 + static_cast<int>(seed / 8 % 3);
    const bool symmetric = seed / 8 % 2 == 0;
    const auto negative = [](int, int, double draw) { return std::floor(draw * 20) - 8; };
    const Instance plain = seed % 5 == 0   ? road_network(cities, 3, symmetric, seed)
                           : seed % 5 == 1 ? make_instance("clustered", cities, seed)
                                           : matrix_of(cities, symmetric, seed, negative);
    const Instance instance = plain.with_route(possible_route(
        cities, seed, static_cast<int>(seed / 16 % 3), static_cast<int>(seed / 48 % 4)));
    if (ReducedInstance(instance).count() < 4) continue;
    const double optimum = best_route_by_brute_force(instance);
    expect_proof_of(optimum, instance, random_tour(cities, seed), 1e-9 * std::abs(optimum));
    if (HasFailure()) return;
    ++proofs;
  }
  EXPECT_GT(proofs, 500);
}

// These need combs, pricing and branching, which a dozen cities seldom do.
TEST(Proof, FindsPublishedOptimaFromARandomTour) {
  SKIP_WITHOUT_LIBRARY();
  for (const char* name :
       {"tsp/eil51.tsp", "tsp/gr96.tsp", "tsp/kroE100.tsp", "tsp/gr120.tsp", "tsp/pr136.tsp",
        "atsp/ftv47.atsp", "atsp/ry48p.atsp", "atsp/br17.atsp"}) {
    SCOPED_TRACE(name);
    const Instance instance = read_instance(library_path(name));
    expect_proof_of(*instance.optimum(), instance, random_tour(instance.cities(), 1));
  }
}

TEST(Proof, GivesOneTourOnAnyNumberOfThreads) {
  const Instance instance = street_grid(2, 4);
  const double optimum = solve(instance).length;
  const auto tour_on = [&](int threads) {
    const Tour start = random_tour(instance.cities(), 1);
    return expect_proof_of(optimum, instance, start, 1e-9 * optimum, threads).best.tour;
  };
  EXPECT_EQ(tour_on(1), tour_on(3));
}

TEST(Proof, AStopAtAnyPointLeavesATrueBoundAndNoFalseProof) {
  const Instance instance = make_instance("clustered", 60, 3);
  const ReducedInstance reduced(instance);
  const MeasuredTour start = *Incumbent(reduced, random_tour(60, 1), {}).initial();
  const double good = solve(instance).length;
  for (int reports = 1;; ++reports) {
    std::stop_source stop;
    proof::Standing standing{start};
    const auto count_down = [&, left = reports](const proof::Standing&) mutable {
      if (--left == 0) stop.request_stop();
    };
    proof::prove(reduced, {2, {stop.get_token()}, count_down}, standing);
    EXPECT_LE(standing.lower_bound, good);
    EXPECT_EQ(instance.length(standing.best.tour), standing.best.length);
    if (!standing.proved) continue;
    EXPECT_LE(standing.best.length, good);
    EXPECT_GT(reports, 2);
    break;
  }
}

}  // namespace
}  // namespace swarmtsp::test
