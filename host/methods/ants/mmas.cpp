// MAX-MIN Ant System (Stützle and Hoos, 2000): one tour lays trail, and trails stay between two
// bounds so that the search keeps exploring.
#include "methods/ants/ants.hpp"

namespace swarmtsp {
namespace {

AntRules mmas_rules(AntSystem& system, const Settings& p) {
  const core::PheromoneLevel tau_max{.by_best = 1 / p["rho"]};
  const core::PheromoneLevel tau_min{.by_best = tau_max.by_best / p["trail_ratio"]};
  const core::TourRange elite = ants::elite_tour(system.swarm, p);
  const auto update = [=, &system, &p] {
    const core::Deposit deposit{.tours = system.run.every(p.whole("best_period"))
                                             ? elite
                                             : system.swarm.best(core::Best::of_iteration),
                                .late_after = static_cast<std::uint64_t>(p["best_only_after"]),
                                .late_row = elite.first};
    system.memory.recall();
    system.colony.evaporate_and_deposit(p["rho"], {deposit}, {tau_min, tau_max});
  };
  return {.first_trail = tau_max, .update = update};
}

}  // namespace

Method max_min_ant_system() {
  return {
      .name = "mmas",
      .summary = "MAX-MIN Ant System: one tour lays trail, and trails stay between two bounds",
      .agents = {32},
      .parameters = ants::parameters(
          {.beta = {3, 2}, .rho = {0.05, 0.3}, .restart_after = {250, 100}},
          {{"trail_ratio",
            "a: the upper bound over the lower",
            {1, 1e12},
            {Amount::per_city(8), Amount::per_city(2)}},
           {"best_period",
            "the best tour so far lays trail once in this many iterations, else the iteration's "
            "best; 0: never",
            {0, 1e9, true},
            {3}},
           {"best_only_after",
            "this many iterations after a reset, only the best so far lays trail; 0: never",
            {0, 1e9, true},
            {0, 100}}}),
      .presets = {ants::preset("cong", Amount::per_city(1), 5000,
                               {{"beta", 5},
                                {"rho", 0.02},
                                {"trail_ratio", Amount::per_city(2)},
                                {"best_period", 10},
                                {"best_only_after", 0},
                                {"candidates", 20}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = mmas_rules,
  };
}

}  // namespace swarmtsp
