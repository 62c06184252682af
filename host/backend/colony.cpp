#include "backend/colony.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace swarmtsp {
namespace {

// Shorter rows are searched faster than a table of slots is read.
constexpr int widest_searched_row = 32;

// eta^beta, relative to the row's nearest city. A city at distance 0 counts as ten times nearer
// than the nearest other one: it attracts, and divides nothing by zero. A fixed edge outweighs all.
void fill_heuristics(std::span<const double> costs, double beta, core::Weight* heuristics) {
  constexpr double far = std::numeric_limits<double>::max();
  double least = far;
  double least_positive = far;
  double share = 1;
  for (const double cost : costs) {
    if (cost < 0) share = 0x1p-64;
    if (cost >= 0) least = std::min(least, cost);
    if (cost > 0) least_positive = std::min(least_positive, cost);
  }
  const double floor = least_positive == far ? 1 : least_positive / 10;
  for (const double cost : costs) {
    const double heuristic =
        cost < 0 ? 1 : share * std::pow(std::max(least, floor) / std::max(cost, floor), beta);
    *heuristics++ = core::weight_of(std::max(heuristic, core::least_heuristic));
  }
}

}  // namespace

AlignedVector<core::Weight> heuristic_table(const Swarm& swarm, int width, double beta,
                                            const Guidance* guidance) {
  const Problem& problem = swarm.plan().problem;
  const core::NeighbourView lists = swarm.plan().neighbours.view();
  const int stride = core::round_up(width, core::row_alignment);
  DeadlinePoller poller(swarm.deadline());
  AlignedVector<core::Weight> table;
  poller.fill(table, core::row_start(problem.cities(), stride), core::weight_of(1));
  std::vector<double> costs(width);
  for (City city = 0; city < problem.cities(); ++city) {
    poller.spend(25.0 * width);
    for (int slot = 0; slot < width; ++slot) {
      costs[slot] =
          guidance != nullptr
              ? guidance->seeming_lengths_of(city)[slot]
              : static_cast<double>(problem.constrained()
                                        ? problem.heuristic_cost(city, lists.of(city)[slot])
                                        : lists.costs_of(city)[slot]);
    }
    fill_heuristics(costs, beta, &table[core::row_start(city, stride)]);
  }
  return table;
}

ColonyTables::ColonyTables(const Swarm& swarm, const ColonyPlan& plan)
    : lists(plan.guidance != nullptr ? plan.guidance->lists : swarm.plan().neighbours) {
  const core::Metric& metric = swarm.plan().problem.metric();
  const core::NeighbourView neighbours = lists.view();
  shape.cities = metric.cities;
  shape.symmetric = metric.symmetric;
  shape.candidates = plan.candidates;
  shape.width = plan.trail_width;
  shape.stride = core::round_up(plan.trail_width, core::row_alignment);
  shape.alpha = static_cast<float>(plan.alpha);
  shape.nearest_tour_length = swarm.nearest_tour_length();

  heuristics = heuristic_table(swarm, shape.width, plan.beta, plan.guidance);
  if (shape.width < shape.cities - 1 || shape.width <= widest_searched_row) return;
  DeadlinePoller poller(swarm.deadline());
  poller.fill(slots, core::row_start(shape.cities, shape.cities));
  for (City city = 0; city < shape.cities; ++city) {
    poller.spend(3.0 * shape.width);
    for (int slot = 0; slot < shape.width; ++slot) {
      slots[core::row_start(city, shape.cities) + neighbours.of(city)[slot]] = slot;
    }
  }
}

void write_trails(Executor& executor, const Colony& colony, std::span<const float> trails) {
  const core::PheromoneView& view = colony.view();
  std::vector<core::Weight> weights = executor.read(view.heuristics, view.size());
  for (std::size_t edge = 0; edge < weights.size(); ++edge)
    weights[edge] = core::edge_weight(trails[edge], view.alpha, weights[edge]);
  executor.write_bytes(view.trails, trails.data(), trails.size_bytes());
  executor.write_bytes(view.weights, weights.data(), std::span(weights).size_bytes());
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
