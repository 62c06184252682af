// The three deposits of the first Ant System (Dorigo, Maniezzo and Colorni, 1996), edge by edge.
// The usual one, ant-cycle in both directions, has faster code in each back end.
#pragma once

#include "core/swarm/pheromone.hpp"
#include "core/swarm/swarm_team.hpp"

namespace swarmtsp::core {

struct EdgeDeposit {
  enum class Kind : std::uint8_t { cycle, density, quantity };  // Q / L, Q and Q / d
  Kind kind;
  bool one_way;
};

// One team takes the ants in turn, so that the sums have one order. A nearest-neighbour tour, or
// its mean edge, lays 1.
struct DepositByEdge {
  PheromoneView trails;
  EdgeDeposit rule;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int /*index*/) const {
    PheromoneView laid = trails;
    laid.symmetric = trails.symmetric && !rule.one_way;
    const Cost mean_edge = trails.nearest_tour_length / trails.cities;
    for (int ant = 0; ant < team.swarm.agents; ++ant) {
      const City* tour = team.swarm.tour(ant);
      for_each(team, trails.cities, [&](int position) {
        double amount = 1;
        if (rule.kind == EdgeDeposit::Kind::cycle)
          amount = length_ratio(trails.nearest_tour_length, team.swarm.lengths[ant]);
        if (rule.kind == EdgeDeposit::Kind::quantity) {
          const Cost cost = team.problem.metric.cost(
              tour[position], tour[position + 1 < trails.cities ? position + 1 : 0]);
          amount = length_ratio(mean_edge, greater(cost, mean_edge / 1000));
        }
        laid.for_trails_at(tour, position, [&](std::ptrdiff_t edge) {
          laid.set(edge, lesser(laid.trails[edge] + static_cast<float>(amount), strongest_trail));
        });
      });
    }
  }
};

}  // namespace swarmtsp::core
