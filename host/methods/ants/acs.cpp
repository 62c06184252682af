// Ant Colony System (Dorigo and Gambardella, 1997): ants mostly take the heaviest edge and wear
// down the trails they use, and only the best tour so far is reinforced.
#include <algorithm>

#include "methods/ants/ants.hpp"

namespace swarmtsp {
namespace {

AntRules acs_rules(AntSystem& system, const Settings& p) {
  const core::PheromoneLevel tau0{.fixed = 1.0 / p.cities};
  const int wave_size = p.whole("wave") == 0 ? p.agents : p.whole("wave");
  const auto walk = [=, &system, &p] {
    for (int first = 0; first < p.agents; first += wave_size) {
      const core::TourRange wave{first, std::min(wave_size, p.agents - first)};
      system.colony.construct(wave, p.chance("q0"));
      // No ant meets an edge of its own again, so the local update can wait for its tour's end.
      system.colony.blend(wave, p["xi"], tau0);
    }
  };
  const auto update = [&] {
    system.memory.recall_along(ants::elite_tour(system.swarm, p));
    system.colony.blend(ants::elite_tour(system.swarm, p), p["rho"], {.by_best = 1});
  };
  return {.first_trail = tau0, .update = update, .walk = walk};
}

}  // namespace

Method ant_colony_system() {
  return {
      .name = "acs",
      .summary = "Ant Colony System: greedy ants wear trails down, and the best tour renews them",
      .agents = {16, 32},
      .parameters =
          ants::parameters({.beta = {2}, .rho = {0.05, 0.5}, .restart_after = {250, 100}},
                           {{"q0",
                             "the chance of taking the heaviest edge instead of drawing one",
                             {0, 1},
                             {0.98, 0.8}},
                            {"xi",
                             "how far an ant wears each trail it uses towards the first trail",
                             {0, 1},
                             {0.3, 0.1}},
                            {"wave",
                             "how many ants walk on the same trails; 1: one after another; 0: all",
                             {0, most_cities, true},
                             {0}}}),
      .presets = {ants::preset("cong", 10, 10000,
                               {{"beta", 2},
                                {"rho", 0.1},
                                {"q0", 0.9},
                                {"xi", 0.1},
                                {"wave", 1},
                                {"candidates", 20}}),
                  ants::preset(
                      "kuehner", 100, 200,
                      {{"beta", 0.7}, {"rho", 0.9}, {"q0", 0.8}, {"xi", 0.7}, {"wave", 0}})},
      .needs = ants::needs,
      .search = search_by_rules,
      .check = ants::check_order,
      .ant_rules = acs_rules,
  };
}

}  // namespace swarmtsp
