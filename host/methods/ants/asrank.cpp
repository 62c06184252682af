// Rank-based Ant System (Bullnheimer, Hartl and Strauss, 1999): the ant of rank r < w lays
// (w - r) / L, and the best tour so far w / Lbs.
#include <algorithm>

#include "methods/ants/ants.hpp"

namespace swarmtsp {
namespace {

AntRules asrank_rules(AntSystem& system, const Settings& p) {
  const double w = p["ranks"];
  const core::Deposit ranked{
      .tours = {0, std::min(p.whole("ranks") - 1, p.agents)}, .share = w - 1, .by_rank = true};
  const auto update = [=, &system, &p] {
    system.memory.recall();
    system.colony.evaporate_and_deposit(p["rho"], {ranked, {ants::elite_tour(system.swarm, p), w}},
                                        {});
  };
  return {.first_trail = {.fixed = w * (w - 1) / (2 * p["rho"])},
          .update = update,
          .after_measure = [&] { system.swarm.rank(); }};
}

}  // namespace

Method rank_based_ant_system() {
  return {
      .name = "asrank",
      .summary = "Rank-based Ant System: the few best ants lay trail, by their rank",
      .agents = {32},
      .parameters = ants::parameters({.beta = {5, 2}, .rho = {0.1, 0.2}, .restart_after = {250}},
                                     {{"ranks",
                                       "w: the best w - 1 ants and the best tour so far lay trail",
                                       {2, 10000, true},
                                       {3}}}),
      .presets = {ants::preset("cong", Amount::per_city(1), 4000,
                               {{"beta", 2}, {"rho", 0.1}, {"ranks", 6}, {"candidates", 20}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = asrank_rules,
  };
}

}  // namespace swarmtsp
