// Zheng's "improved ACO" (2023): Ant System, with a light local search on the best ant. The paper
// does not define that search; one sweep of adjacent exchanges is the one that fits its table.
#include "methods/ants/ants.hpp"
#include "steps/tours.hpp"

namespace swarmtsp {
namespace {

AntRules iaco_rules(AntSystem& system, const Settings& p) {
  const auto update = [&] {
    system.memory.recall();
    system.colony.evaporate_and_deposit(p["rho"], {{system.swarm.agents()}}, {});
  };
  const double nearest_length = system.nearest_tour_length();
  return {.first_trail = ants::first_trail(p, nearest_length),
          .update = update,
          .after_measure = [&] { tours::sweep_shortest(system.swarm); },
          .trail_unit = p["q"] / nearest_length};
}

}  // namespace

Method improved_ant_colony() {
  return {
      .name = "iaco",
      .summary = "Ant System whose best ant exchanges adjacent cities before it lays trail",
      .agents = {64, 32},
      .parameters = ants::parameters({.beta = {5, 3}, .rho = {0.5, 0.1}, .restart_after = {250}},
                                     ants::deposit_parameters()),
      .presets = {ants::preset("zheng", 30, 200,
                               {{"beta", 5}, {"rho", 0.1}, {"q", 100}, {"tau0", 1.5}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = iaco_rules,
  };
}

}  // namespace swarmtsp
