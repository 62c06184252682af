// Particle swarm (Kuehner, 2020, after Wang, Huang, Zhou and Pang, 2003): each particle makes some
// of the swaps that lead to its own best tour, and some of those that lead to the swarm's.
#include "methods/particles/particles.hpp"

namespace swarmtsp {
namespace {

void search_pso(SwarmRun& run, const Settings& p) {
  Particles swarm = particles::make(run.swarm());
  const core::Flight flight{.first_inertia = p["inertia"],
                            .last_inertia = p["inertia"],
                            .own_pull = p.chance("c1"),
                            .swarm_pull = p.chance("c2"),
                            .ring = p.whole("ring")};
  while (run.next_iteration()) particles::iterate(run, swarm, flight);
}

}  // namespace

Method particle_swarm() {
  return {
      .name = "pso",
      .summary = "Particle swarm whose velocities are sequences of swaps",
      .agents = {200, 32},
      .parameters = particles::parameters(
          {{"inertia", "the chance of each swap of the last move; 1: equation 8", {0, 1}, {0.5}}}),
      .presets = {{"kuehner", 50, 200, {{"c1", 0.6}, {"c2", 0.4}, {"ring", 0}, {"inertia", 0}}}},
      .needs = particles::needs,
      .search = search_pso,
  };
}

}  // namespace swarmtsp
