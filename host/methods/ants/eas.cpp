// Elitist Ant System (Dorigo, Maniezzo and Colorni, 1996): as Ant System, and the best tour so far
// lays trail as if e more ants had walked it.
#include "methods/ants/ants.hpp"

namespace swarmtsp {
namespace {

AntRules eas_rules(AntSystem& system, const Settings& p) {
  const auto update = [&] {
    system.memory.recall();
    system.colony.evaporate_and_deposit(
        p["rho"], {{system.swarm.agents()}, {ants::elite_tour(system.swarm, p), p["elite"]}}, {});
  };
  return {.first_trail = {.fixed = (p["elite"] + p.agents) / p["rho"]}, .update = update};
}

}  // namespace

Method elitist_ant_system() {
  return {
      .name = "eas",
      .summary = "Elitist Ant System: every ant lays trail, and the best tour so far lays more",
      .agents = {32},
      .parameters =
          ants::parameters({.beta = {3, 2}, .rho = {0.05, 0.2}, .restart_after = {250}},
                           {{"elite", "e: the best tour so far lays e / Lbs", {0, 1e9}, {100}}}),
      .presets = {ants::preset(
          "cong", Amount::per_city(1), 4000,
          {{"beta", 5}, {"rho", 0.5}, {"elite", Amount::per_city(1)}, {"candidates", 20}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = eas_rules,
  };
}

}  // namespace swarmtsp
