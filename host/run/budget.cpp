#include "run/budget.hpp"

#include <algorithm>
#include <array>

namespace swarmtsp {
namespace {

// In steps of one ant: some five to ten seconds on one core.
constexpr double default_work = 4e8;

// As `Moves` has them.
constexpr std::array work_of_moves = {3, 11, 20, 60};

double work_per_city(const Settings& settings) {
  const double own = settings.needs().work;
  const std::optional<LocalSearchPlan> plan = settings.local_search_plan();
  if (!plan) return own;
  const double reversals = settings.cities / 5000.0;  // they grow with the tour
  return (own + work_of_moves.at(static_cast<int>(plan->moves))) * (1 + reversals);
}

}  // namespace

Budget budget_for(const Options& options, const Settings& settings) {
  if (options.iterations) return {.iterations = *options.iterations};
  if (options.time_limit) return {};
  const bool by_method = settings.method->ends_itself;
  if (settings.preset_iterations) return {.iterations = *settings.preset_iterations};
  if (by_method && !options.preset.empty()) return {.by_method = true};
  const double iteration_work = work_per_city(settings) * settings.cities * settings.agents;
  const auto iterations = static_cast<std::uint64_t>(std::max(default_work / iteration_work, 1.0));
  if (by_method) return {.iterations = iterations, .by_method = true};
  return {.iterations = iterations, .patience = settings.local_search_plan() ? 500U : 2000U};
}

}  // namespace swarmtsp
