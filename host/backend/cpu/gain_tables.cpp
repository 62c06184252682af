#include "backend/cpu/gain_tables.hpp"

#include <algorithm>

namespace swarmtsp::cpu {

GainTables::GainTables(const Problem& problem, const core::NeighbourView& neighbours)
    : stride(core::round_up(neighbours.width, slots_per_pass) + slots_per_pass),
      costs(core::row_start(problem.cities(), stride), std::numeric_limits<float>::infinity()) {
  // A few dozen roundings of numbers the size of the whole instance.
  const float error = (problem.spot_extent() + 1) * 0x1p-18F;
  const core::Metric& metric = problem.metric();
  // Only rounding to the nearest can make a cost less than its distance. None adds more than 1.
  allowance = (metric.kind == core::MetricKind::nearest ? 0.5F : 0) + error;
  sure_gain = metric.heights == nullptr ? 1 + 2 * error : std::numeric_limits<float>::infinity();

  const core::CityTreeView tree = problem.tree().view();
  for (City city = 0; city < problem.cities(); ++city) {
    spots.push_back({tree.spot(city)[0], tree.spot(city)[1]});
    std::transform(neighbours.costs_of(city), neighbours.costs_of(city) + neighbours.width,
                   &costs[core::row_start(city, stride)],
                   [](Cost cost) { return static_cast<float>(cost); });
  }
}

}  // namespace swarmtsp::cpu
