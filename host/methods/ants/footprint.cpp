// Footprints (Kiran and Beskirli, 2024): half of the agents build tours, and those better than the
// mean leave footprints that never fade. The other half try to improve the best tour.
#include "methods/ants/ants.hpp"
#include "steps/tours.hpp"

namespace swarmtsp {
namespace {

// A lone agent has to build.
int improvers(const Settings& p) { return p.agents == 1 ? 0 : (p.agents + 1) / 2; }

AntRules footprint_rules(AntSystem& system, const Settings& p) {
  const auto update = [&] {
    system.colony.evaporate_and_deposit(0, {{.tours = system.swarm.agents(), .footprints = true}},
                                        {});
    tours::try_insertions(system.swarm, improvers(p));
  };
  return {.first_trail = {.fixed = p["q"]}, .update = update, .trail_unit = 1};
}

Needs footprint_needs(const Settings& p) {
  Needs needs = ants::choice_needs(p);
  needs.swarm_size = p.agents - improvers(p);
  needs.work /= 2;
  return needs;
}

}  // namespace

Method footprint_swarm() {
  return {
      .name = "footprint",
      .summary = "Constructors leave lasting footprints, and improvers work on the best tour",
      .agents = {64},
      .parameters = ants::choice_parameters(
          {5, 2}, {{"q", "Q: how many footprints each edge starts with", {1e-3, 1e6}, {10}}}),
      .presets = {ants::choice_preset("kiran", Amount::per_city(1), 500, {{"beta", 5}, {"q", 10}})},
      .needs = footprint_needs,
      .search = search_by_rules,
      .ant_rules = footprint_rules,
  };
}

}  // namespace swarmtsp
