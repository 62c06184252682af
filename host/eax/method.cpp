// The default solver as the registry has it: its parameters, and what it will need.
#include <cmath>

#include "eax/exact.hpp"
#include "eax/solver.hpp"

namespace swarmtsp {
namespace {

Needs eax_needs(const Settings& p) {
  constexpr double bytes_per_city = 300;  // candidates, links and subproblems
  constexpr double bytes_per_individual_and_city = 20;
  const eax::Stage first = eax::StageSchedule(p.cities, true, p.agents).first_population();
  const double population =
      std::max(std::min(core::Tuning{}.most_population_nodes, 1.0 * p.agents * p.cities),
               1.0 * first.individuals * first.cities);
  return {.neighbours = core::nearest_candidates,
          .bytes = bytes_per_city * p.cities + bytes_per_individual_and_city * population,
          .small_graph = true,
          .true_distances = false};
}

Load eax_load(const Settings& p, bool has_coordinates, double iterations, double seconds) {
  if (p.cities <= eax::most_exact_cities) return {0, 1};
  constexpr int usual_gpu_teams = 100 * resident_teams;
  eax::StageSchedule schedule(
      p.cities, has_coordinates, p.agents,
      {p.agents_given, std::isinf(iterations) && std::isfinite(seconds), usual_gpu_teams});
  return schedule.expected_load(
      p.has_budget ? eax::Horizon{seconds, iterations, HUGE_VAL}
                   : eax::Horizon{schedule.default_work(), HUGE_VAL, 1 + p["confirmations"]});
}

}  // namespace

Method edge_assembly() {
  return {
      .name = "eax",
      .summary = "Ants with 3-opt, bred by edge assembly crossover: the default solver",
      .agents = {50},
      .parameters =
          {{"greed", "an ant's chance of taking each open candidate, nearest first", {0, 1}, {0.8}},
           {"confirmations",
            "the default stop: how many later populations must find the best length again",
            {1, 100, true},
            {2},
            [](const Settings& p) {
              return p.has_budget ? "with a time limit or a count of iterations or tours" : nullptr;
            }}},
      .presets = {},
      .needs = eax_needs,
      .search = [](Run& run, const Settings& p) { eax::solve(run, p); },
      .least_local_search = "3opt",
      .ends_itself = true,
      .load = eax_load,
  };
}

}  // namespace swarmtsp
