#include "solve/budget.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace swarmtsp {
namespace {

// Work is counted in steps of one ant.
constexpr double default_work = 4e8;
constexpr double seconds_per_step = 15e-9;

// As `Moves` has them.
constexpr std::array work_of_moves = {3, 11, 20, 60};

double work_per_city(const Settings& settings) {
  const double own = settings.needs().work;
  const std::optional<LocalSearchPlan> plan = settings.local_search_plan();
  if (!plan) return own;
  const double reversals = settings.cities / 5000.0;  // they grow with the tour
  return (own + work_of_moves.at(static_cast<int>(plan->moves))) * (1 + reversals);
}

double work_per_iteration(const Settings& settings) {
  return work_per_city(settings) * settings.cities * settings.agents;
}

}  // namespace

Budget budget_for(const Options& options, const Settings& settings) {
  if (options.iterations) return {.iterations = *options.iterations};
  if (settings.has_budget) return {};
  const bool by_method = settings.method->ends_itself;
  if (settings.preset_iterations) return {.iterations = *settings.preset_iterations};
  // Only on a swarm is the work of an iteration known.
  if (!settings.method->uses_swarm() || (by_method && !options.preset.empty()))
    return {.by_method = true};
  const auto iterations =
      static_cast<std::uint64_t>(std::max(default_work / work_per_iteration(settings), 1.0));
  if (by_method) return {.iterations = iterations, .by_method = true};
  return {.iterations = iterations, .patience = settings.local_search_plan() ? 500U : 2000U};
}

Load load_of(const Options& options, const Settings& settings, bool has_coordinates, int threads) {
  const Budget budget = budget_for(options, settings);
  double iterations =
      budget.iterations == unlimited_iterations ? HUGE_VAL : static_cast<double>(budget.iterations);
  if (options.tours)
    iterations = std::min(iterations, static_cast<double>(*options.tours) / settings.agents);
  const double seconds = threads * options.time_limit.value_or(HUGE_VAL);
  const Method& method = *settings.method;
  if (method.load != nullptr) return method.load(settings, has_coordinates, iterations, seconds);
  if (!method.uses_swarm()) return {0, 1};
  const double work = std::min(iterations * work_per_iteration(settings),
                               budget.by_method ? default_work : HUGE_VAL);
  return {std::min(seconds_per_step * work, seconds), 1.0 * settings.swarm_size()};
}

}  // namespace swarmtsp
