// Adding a number to all costs, or scaling them, changes no ranking of tours. So it must not change
// how good the default solver's tour is.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "helpers/matrices.hpp"
#include "helpers/routes.hpp"

namespace swarmtsp::test {
namespace {

double proved_optimum(const Instance& instance) {
  const Result result = solve(instance, {.threads = 1, .prove = true});
  EXPECT_TRUE(result.proved);
  return result.length;
}

// Whole numbers: symmetric or one-way, dense or sparse, and from the seed 8 on with a route.
Instance kind_of_costs(unsigned seed) {
  constexpr int cities = 30;
  const bool symmetric = seed % 2 == 0;
  const Route route =
      possible_route(cities, seed, static_cast<int>(seed % 3), static_cast<int>(seed / 2 % 2));
  return (seed / 4 % 2 == 0 ? random_costs(cities, symmetric, seed, 100)
                            : road_network(cities, 5, symmetric, seed))
      .with_route(seed < 8 ? Route{} : route);
}

TEST(Invariance, AnOffsetOnWholeNumbersGivesTheSameTour) {
  for (unsigned seed = 0; seed < 16; ++seed) {
    const Instance plain = kind_of_costs(seed);
    const Tour tour = solve(plain, {.threads = 1}).tour;
    EXPECT_EQ(plain.length(tour), proved_optimum(plain)) << seed;
    for (const double offset : {1e3, 1e6, 1e15, -1e12})
      EXPECT_EQ(solve(rescaled(plain, 1, offset), {.threads = 1}).tour, tour)
          << seed << ' ' << offset;
  }
}

TEST(Invariance, ScaledCostsGiveAsShortATourAndAProof) {
  const std::vector<std::pair<double, double>> changes = {
      {1e-310, 0}, {1e-250, 0}, {1e-250, 1e-244}, {1e-120, 0},
      {0.1, 1e9},  {1e90, 0},   {1e90, -1e97}};
  for (unsigned seed = 0; seed < 16; ++seed) {
    const Instance plain = kind_of_costs(seed);
    const double optimum = proved_optimum(plain);
    for (const auto& [factor, offset] : changes) {
      SCOPED_TRACE(fmt::format("seed {}, times {} plus {}", seed, factor, offset));
      const Instance changed = rescaled(plain, factor, offset);
      EXPECT_EQ(plain.length(solve(changed, {.threads = 1}).tour), optimum);
      if (offset == 0) {
        EXPECT_NEAR(proved_optimum(changed) / factor, optimum, 1e-6);
      }
    }
  }
}

// Neither the least entry nor the greatest then tells the offset.
TEST(Invariance, AnOffsetBesideADepotAtNoDistanceAndANumberForNoRoad) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const auto with = [&](double offset, double no_road) {
      const auto cost = [&](int from, int to, double draw) {
        if (seed % 2 == 0 && (from == 0 || to == 0)) return 0.0;
        return draw < 0.1 ? no_road : offset + std::floor(std::fmod(draw * 1e6, 100));
      };
      return matrix_of(30, seed < 4, seed, cost).with_route({.forbidden = {{1, 2}}});
    };
    const Instance plain = with(0, 1e6);
    const double optimum = proved_optimum(plain);
    for (const double offset : {1e6, 1e15})
      EXPECT_EQ(plain.length(solve(with(offset, 1e30), {.threads = 1}).tour), optimum)
          << seed << ' ' << offset;
  }
}

// Most of a city's neighbours are then forbidden, and say nothing of how much its edges differ.
TEST(Invariance, OneWayCostsOnTwoWayStreetsAreNotTakenForSymmetric) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    const Instance streets = road_network(80, 3, true, seed);
    const Instance instance = matrix_of(80, false, seed, [&](int from, int to, double draw) {
      return streets.distance(from, to) == HUGE_VAL ? HUGE_VAL : std::floor(100 * draw);
    });
    EXPECT_LE(solve(instance, {.threads = 1}).length, 1.03 * proved_optimum(instance)) << seed;
  }
}

TEST(Invariance, PointsAtAnyScaleGiveOneTourAndItsLength) {
  std::mt19937 random(1);
  std::vector<Point> points(60);
  for (Point& point : points) point = {1.0 * (random() % 1000), 1.0 * (random() % 1000)};
  for (const char* algorithm : {"eax", "mmas", "sa"}) {
    const Options options{.algorithm = algorithm, .threads = 1, .iterations = 20};
    const Result plain = solve(Instance::from_points(points), options);
    for (const double factor : {0x1p-1000, 0x1p-560, 0x1p-300, 0x1p300}) {
      std::vector<Point> scaled = points;
      for (Point& point : scaled) point = {point.x * factor, point.y * factor};
      const Result result = solve(Instance::from_points(scaled), options);
      EXPECT_EQ(result.tour, plain.tour) << algorithm << ' ' << factor;
      EXPECT_DOUBLE_EQ(result.length / factor, plain.length) << algorithm << ' ' << factor;
    }
  }
}

}  // namespace
}  // namespace swarmtsp::test
