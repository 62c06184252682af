// Seeded matrices of the kinds that have no geometry, or little.
#pragma once

#include <cmath>
#include <random>

#include "helpers/instances.hpp"

namespace swarmtsp::test {

// `cost(from, to, draw)` gets a number below 1 for each entry. If `symmetric`, it gives one half.
template <class CostOf>
Instance matrix_of(int cities, bool symmetric, unsigned seed, CostOf cost) {
  std::mt19937 random(seed);
  std::vector rows(cities, std::vector<double>(cities));
  for (int from = 0; from < cities; ++from) {
    for (int to = symmetric ? from : 0; to < cities; ++to) {
      const double draw = static_cast<double>(random()) * 0x1p-32;
      rows[from][to] = from == to ? 0 : cost(from, to, draw);
      if (symmetric) rows[to][from] = rows[from][to];
    }
  }
  return Instance::from_matrix(rows);
}

inline Instance random_costs(int cities, bool symmetric, unsigned seed, double dearest) {
  return matrix_of(cities, symmetric, seed, [=](int /*from*/, int /*to*/, double draw) {
    return std::floor(1 + draw * dearest);
  });
}

// The same route, with each distance times `factor` and then plus `offset`.
inline Instance rescaled(const Instance& instance, double factor, double offset) {
  const auto cost = [&](int from, int to, double /*draw*/) {
    return instance.distance(from, to) * factor + offset;
  };
  return matrix_of(instance.cities(), false, 1, cost).with_route(instance.route());
}

// The distances of points, each way longer by its own share of up to `detour`.
inline Instance roads_between(const Instance& points, double detour) {
  return matrix_of(points.cities(), false, 1, [&](int from, int to, double draw) {
    return points.distance(from, to) * (1 + draw * detour);
  });
}

// Jobs of so many families, with no cost within one.
inline Instance change_overs(int jobs, const Instance& between_families) {
  const int families = between_families.cities();
  return matrix_of(jobs, false, 1, [&](int from, int to, double /*draw*/) {
    return between_families.distance(from % families, to % families);
  });
}

}  // namespace swarmtsp::test
