// Ant System (Dorigo, Maniezzo and Colorni, 1996): every ant lays trail, more for a shorter tour.
#include <array>

#include "methods/ants/ants.hpp"
#include "steps/edge_deposits.hpp"
#include "steps/tours.hpp"

namespace swarmtsp {
namespace {

AntRules as_rules(AntSystem& system, const Settings& p) {
  Swarm& swarm = system.swarm;
  const core::EdgeDeposit rule{static_cast<core::EdgeDeposit::Kind>(p.whole("deposit")),
                               p["one_way"] != 0};
  const auto update = [=, &system, &swarm, &p] {
    system.memory.recall();
    if (rule.kind == core::EdgeDeposit::Kind::cycle && !rule.one_way)
      return system.colony.evaporate_and_deposit(p["rho"], {{swarm.agents()}}, {});
    system.colony.evaporate_and_deposit(p["rho"], {}, {});
    deposit_by_edge(swarm, system.colony, rule);
  };
  const auto keep_best_ant = [&] {
    if (p["best_ant"] != 0 && !system.run.first_iteration())
      tours::copy(swarm, swarm.best(core::Best::so_far), {0, 1});
  };
  // What Q is divided by for a nearest-neighbour tour, or for its mean edge.
  const double length = system.nearest_tour_length();
  const double divisor = std::array{length, 1.0, length / p.cities}.at(p.whole("deposit"));
  return {.first_trail = ants::first_trail(p, divisor),
          .update = update,
          .after_measure = keep_best_ant,
          .trail_unit = p["q"] / divisor};
}

std::vector<Parameter> as_parameters() {
  std::vector<Parameter> all = ants::deposit_parameters();
  all.insert(
      all.end(),
      {{"deposit",
        "what an ant lays on an edge. 0: Q / L (ant-cycle); 1: Q (ant-density); 2: Q / d "
        "(ant-quantity)",
        {0, 2, true},
        {0}},
       {"one_way", "1: an ant lays trail only in the direction of its walk", {0, 1, true}, {0}},
       {"best_ant", "1: the best tour so far replaces that of the first ant", {0, 1, true}, {0}}});
  return all;
}

Preset as_preset(const std::string& paper, Amount agents, std::uint64_t iterations,
                 std::map<std::string, Amount> values) {
  values.insert({{"deposit", 0}, {"one_way", 0}, {"best_ant", 0}});
  return ants::preset(paper, agents, iterations, std::move(values));
}

}  // namespace

Method ant_system() {
  return {
      .name = "as",
      .summary = "Ant System: every ant lays trail",
      .agents = {32},
      .parameters = ants::parameters({.beta = {5, 3}, .rho = {0.5, 0.1}, .restart_after = {250}},
                                     as_parameters()),
      .presets = {as_preset("cong", Amount::per_city(1), 3000,
                            {{"beta", 5}, {"rho", 0.5}, {"q", 1}, {"tau0", 0}, {"candidates", 20}}),
                  as_preset("kiran", Amount::per_city(1), 500,
                            {{"beta", 5}, {"rho", 0.65}, {"q", 100}, {"tau0", 0}}),
                  as_preset("zheng", 30, 200,
                            {{"beta", 5}, {"rho", 0.1}, {"q", 100}, {"tau0", 1.5}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = as_rules,
  };
}

}  // namespace swarmtsp
