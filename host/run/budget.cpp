#include "run/budget.hpp"

#include <algorithm>

namespace swarmtsp {
namespace {

// In steps of one ant: some ten seconds on one core.
constexpr double default_work = 6e8;

double work_per_city(const Settings& settings) {
  if (!settings.local_search_plan()) return 1;
  // Reversals grow with the tour.
  return 5 + settings.cities / 1000.0;
}

}  // namespace

Budget budget_for(const Options& options, const Settings& settings) {
  if (options.iterations) return {.iterations = *options.iterations};
  if (options.time_limit) return {};
  if (settings.preset_iterations) return {.iterations = *settings.preset_iterations};
  const double iteration_work = work_per_city(settings) * settings.cities * settings.agents;
  return {.iterations = static_cast<std::uint64_t>(std::max(default_work / iteration_work, 1.0)),
          .patience = settings.local_search_plan() ? 1000U : 3000U};
}

}  // namespace swarmtsp
