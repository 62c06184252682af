#include "solve/strong_trails.hpp"

#include <algorithm>
#include <functional>

namespace swarmtsp {

std::vector<Trail> strong_trails(const std::vector<std::shared_ptr<Colony>>& colonies,
                                 const RunPlan& plan) {
  if (colonies.empty()) return {};
  const core::PheromoneView& shape = colonies[0]->view();
  std::vector<float> sums = colonies[0]->read_trails();
  for (std::size_t index = 1; index < colonies.size(); ++index)
    std::ranges::transform(sums, colonies[index]->read_trails(), sums.begin(), std::plus());

  const Problem& problem = plan.problem;
  const ReducedInstance& reduced = plan.reduced;
  const int kept = std::min(shape.width, shape.cities <= 10'000 ? 6 : 2);
  float faintest = HUGE_VALF;
  float strongest = 0;
  std::vector<Trail> trails;
  std::vector<std::pair<float, City>> row(shape.width);
  for (City city = 0; city < shape.cities; ++city) {
    for (int slot = 0; slot < shape.width; ++slot) {
      row[slot] = {sums[shape.row(city) + slot], plan.trail_lists().view().of(city)[slot]};
      faintest = std::min(faintest, row[slot].first);
    }
    std::partial_sort(row.begin(), row.begin() + kept, row.end(), std::greater());
    for (const auto& [sum, other] : std::span(row).first(kept)) {
      const City from = reduced.exit(problem.source_city(city));
      const City to = reduced.entrance(problem.source_city(other));
      if (std::max(from, to) == reduced.data().cities || problem.partner(city) == other) continue;
      trails.push_back(reduced.backwards() ? Trail{to, from, sum} : Trail{from, to, sum});
      strongest = std::max(strongest, sum);
    }
  }
  for (Trail& trail : trails)
    trail.strength =
        strongest > faintest ? (trail.strength - faintest) / (double{strongest} - faintest) : 0;
  return trails;
}

}  // namespace swarmtsp
