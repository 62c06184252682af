// On whole numbers a proof is exact, however large they are. The oracle sees the same costs less
// their offset, where doubles add them up exactly.
#include <gmock/gmock.h>

#include "helpers/brute_force.hpp"
#include "helpers/matrices.hpp"
#include "helpers/routes.hpp"

namespace swarmtsp::test {
namespace {

// For small whole costs. The route is put into a matrix, with one more city if it is open.
double optimum_of_route(const Instance& instance) {
  constexpr double dear = 1e9;
  const Route& route = instance.route();
  const int cities = instance.cities();
  std::vector rows(cities + (route.open ? 1 : 0),
                   std::vector<double>(cities + (route.open ? 1 : 0)));
  for (int from = 0; from < cities; ++from) {
    for (int to = 0; to < cities; ++to) rows[from][to] = instance.distance(from, to);
    if (!route.open) continue;
    rows[cities][from] = route.start.value_or(from) == from ? 0 : HUGE_VAL;
    rows[from][cities] = route.end.value_or(from) == from ? 0 : HUGE_VAL;
  }
  const auto set = [&](std::pair<int, int> edge, double change) {
    rows[edge.first][edge.second] = instance.distance(edge.first, edge.second) + change;
    if (instance.symmetric()) rows[edge.second][edge.first] = rows[edge.first][edge.second];
  };
  for (const auto& edge : route.fixed) set(edge, -dear);
  for (const auto& edge : route.forbidden) set(edge, HUGE_VAL);
  const double optimum = optimum_by_subsets(Instance::from_matrix(rows));
  return optimum - dear * std::round(optimum / dear);
}

void expect_exact_proofs(const Instance& small, const Options& options) {
  const double optimum = optimum_of_route(small);
  for (const double offset :
       {1e3, 1e6, 1e9, 1e12, 1e14, std::floor(0x1p53 / small.cities()) - 25, 1e15, 9e15, -1e15}) {
    const Instance large = rescaled(small, 1, offset);
    for (const bool prove : {true, false}) {
      Options own = options;
      (prove ? own.prove : own.bound) = true;
      const Result result = solve(large, own);
      EXPECT_TRUE(result.proved || !prove) << offset;
      EXPECT_TRUE(!result.proved || small.length(result.tour) == optimum) << offset << ' ' << prove;
      const long double least =
          optimum + 1.0L * offset * (small.cities() - (small.route().open ? 1 : 0));
      EXPECT_LE(result.lower_bound, static_cast<double>(least)) << offset;
    }
  }
}

TEST(WholeNumbers, AProofFromAPoorTourAgreesWithDynamicProgramming) {
  for (unsigned seed = 0; seed < 96 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const int cities = 3 + static_cast<int>(seed * 7 % 10);
    const Instance small = random_costs(cities, seed / 8 % 2 == 0, seed, 99);
    const Route route =
        possible_route(cities, seed, static_cast<int>(seed / 16 % 3), static_cast<int>(seed / 48));
    expect_exact_proofs(small.with_route(route),
                        {.algorithm = "random", .agents = 1, .threads = 1, .iterations = 1});
  }
}

// Up to 16 cities it would not search at all.
TEST(WholeNumbers, AProofAfterTheDefaultSolverAgreesWithDynamicProgramming) {
  for (unsigned seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance small = random_costs(17, seed % 3 == 0, seed, 99);
    expect_exact_proofs(small.with_route(possible_route(17, seed, 0, static_cast<int>(seed % 2))),
                        {.threads = 1, .iterations = 1});
  }
}

TEST(WholeNumbers, ThreeCitiesWhoseTwoToursRoundToOneLength) {
  for (const int longer : {1, 2}) {
    std::vector rows(3, std::vector<double>(3, 0x1p52));
    rows[0][longer] += 1;
    EXPECT_EQ(solve(Instance::from_matrix(rows)).tour, (Tour{0, 3 - longer, longer}));
  }
}

TEST(WholeNumbers, TheFilesThatWereProvedFalsely) {
  const std::filesystem::path faults = std::filesystem::path(SWARMTSP_SHARED_DIR) / "faults";
  if (!exists(faults)) GTEST_SKIP() << "there is no " << faults;
  const Result huge =
      solve(read_instance(faults / "huge-costs.csv").with_route({.forbidden = {{0, 1}}}),
            {.prove = true});
  EXPECT_THAT(std::pair(huge.length, huge.proved), testing::Pair(2000000000000008, true));
  const Result straddle =
      solve(read_instance(faults / "straddle.npy"),
            {.algorithm = "random", .agents = 1, .iterations = 1, .prove = true});
  EXPECT_THAT(std::pair(straddle.length, straddle.proved), testing::Pair(9007199254740707, true));
  EXPECT_EQ(solve(read_instance(faults / "offset-costs.csv")).length, 30000150);
}

}  // namespace
}  // namespace swarmtsp::test
