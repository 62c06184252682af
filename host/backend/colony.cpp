#include "backend/colony.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp {
namespace {

// Shorter rows are searched faster than a table of slots is read.
constexpr int widest_searched_row = 32;

// eta^beta, relative to the row's nearest city. A city at distance 0 counts as ten times nearer
// than the nearest other one: it attracts, and divides nothing by zero.
void fill_heuristics(std::span<const Cost> costs, double beta, core::Weight* heuristics) {
  const auto positive = std::upper_bound(costs.begin(), costs.end(), Cost{0});
  const double floor = positive == costs.end() ? 1 : static_cast<double>(*positive) / 10;
  const auto distance = [floor](Cost cost) { return std::max(static_cast<double>(cost), floor); };
  for (const Cost cost : costs) {
    const double heuristic = std::pow(distance(costs[0]) / distance(cost), beta);
    *heuristics++ = core::weight_of(std::max(heuristic, core::least_heuristic));
  }
}

}  // namespace

AlignedVector<core::Weight> heuristic_table(const Neighbours& neighbours, int cities, int width,
                                            double beta) {
  const int stride = core::round_up(width, core::row_alignment);
  AlignedVector<core::Weight> table(core::row_start(cities, stride), core::weight_of(1));
  for (City city = 0; city < cities; ++city) {
    fill_heuristics({neighbours.view().costs_of(city), static_cast<std::size_t>(width)}, beta,
                    &table[core::row_start(city, stride)]);
  }
  return table;
}

ColonyTables::ColonyTables(const Backend& swarm, const ColonyPlan& plan) {
  const core::Metric& metric = swarm.plan().problem.metric();
  const core::NeighbourView neighbours = swarm.plan().neighbours.view();
  shape.cities = metric.cities;
  shape.symmetric = metric.symmetric;
  shape.candidates = plan.candidates;
  shape.width = plan.trail_width;
  shape.stride = core::round_up(plan.trail_width, core::row_alignment);
  shape.alpha = static_cast<float>(plan.alpha);
  shape.nearest_tour_length = swarm.nearest_tour_length();

  heuristics = heuristic_table(swarm.plan().neighbours, shape.cities, shape.width, plan.beta);
  if (shape.width < shape.cities - 1 || shape.width <= widest_searched_row) return;
  slots.resize(core::row_start(shape.cities, shape.cities));
  for (City city = 0; city < shape.cities; ++city) {
    for (int slot = 0; slot < shape.width; ++slot) {
      slots[core::row_start(city, shape.cities) + neighbours.of(city)[slot]] = slot;
    }
  }
}

core::DepositTotal total_of(std::initializer_list<core::Deposit> deposits) {
  core::DepositTotal total;
  for (const core::Deposit& deposit : deposits) {
    total.share += deposit.total_share();
    total.footprints = deposit.footprints;
  }
  return total;
}

}  // namespace swarmtsp
