// Joins an offspring's subtours into one tour (Nagata and Kobayashi, 2013, step 5 of EAX). The
// smallest is joined first, by the cheapest exchange of one of its edges and one outside for two
// between them, of which one is a candidate.
//
// Each lane finds the candidates that leave the segment of one node. Few do, so those are dealt out
// again, and each lane tries the four exchanges along one.
#pragma once

#include "core/search/graph.hpp"
#include "eax/kernels/offspring.hpp"
#include "eax/kernels/work.hpp"

namespace swarmtsp::core {

class SubtourJoiner {
 public:
  SWARMTSP_HOST_DEVICE SubtourJoiner(const Graph& graph, Offspring& offspring)
      : graph_(graph), offspring_(offspring) {}

  // What it has done so far, as work.hpp counts it.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost work() const { return work_; }

  // Returns what joining adds to the length. It gives up, and returns `limit`, once that is
  // reached. `smallest` is what `find_subtours` has just returned.
  template <class Team>
  SWARMTSP_HOST_DEVICE Cost join(const Team& team, int smallest, Cost limit) {
    Cost added = 0;
    // Each join looks at all subtours. A line of cities can have thousands, all free to join.
    int looks_left = 64 * greater(offspring_.size(), 2000);
    for (; smallest >= 0; smallest = offspring_.smallest_subtour(team)) {
      if ((looks_left -= offspring_.subtours()) < 0) return limit;
      work_ += work_of_a_join + offspring_.subtours();
      best_ = {.change = limit - added};
      inner_.node = no_node;
      if (try_candidates(team, smallest) == 0) try_all(team, smallest);

      const Cost change = team.least(best_.change);
      if (change == limit - added) return limit;
      const int order = team.least(best_.change == change ? best_.order : last);
      const int winner = team.first(best_.change == change && best_.order == order);
      const int sides = team.from(best_.sides, winner);
      offspring_.exchange(team, offspring_.place_of(team.from(best_.inner, winner)), sides & 1,
                          offspring_.place_of(team.from(best_.outer, winner)), sides >> 1);
      added += change;
    }
    return added;
  }

 private:
  using Place = Offspring::Place;

  static constexpr int breadth = 8;
  static constexpr int last = std::numeric_limits<int>::max();
  static constexpr Cost fixed_edge = -(Cost{1} << 61);  // so that removing one never pays

  // A node's two edges in the offspring.
  struct Edges {
    Node node;
    std::array<Node, 2> far;
    std::array<Cost, 2> costs;
  };

  // The best that this lane has found. Among equals the first in order wins, on any team.
  struct Exchange {
    Cost change;
    int order = last;
    Node inner = no_node;
    Node outer = no_node;
    int sides = 0;
  };

  [[nodiscard]] SWARMTSP_HOST_DEVICE Edges edges_at(const Place& place) const {
    const Node partner = graph_.partners[place.node];
    const std::array far{offspring_.neighbour(place, 0), offspring_.neighbour(place, 1)};
    // A fixed edge repeats the other's load, since in a matrix each one misses the cache.
    const std::array<Cost, 2> costs = graph_.costs_from<2>(
        place.node, {far[0] == partner ? far[1] : far[0], far[1] == partner ? far[0] : far[1]});
    return {place.node,
            far,
            {far[0] == partner ? fixed_edge : costs[0], far[1] == partner ? fixed_edge : costs[1]}};
  }

  // `cost` is that of the edge between the two nodes.
  SWARMTSP_HOST_DEVICE void try_exchanges(const Place& inner, const Place& outer, Cost cost,
                                          int order) {
    if (inner_.node != inner.node) inner_ = edges_at(inner);
    const Edges theirs = edges_at(outer);
    // What the edge between the far ends may cost, if the exchange is to be the best.
    const auto room = [&](Cost mine, Cost other) { return best_.change - cost + mine + other; };
    unsigned promising = 0;
    SWARMTSP_UNROLL
    for (int side = 0; side < 2; ++side) {
      const Cost mine = inner_.costs[side];
      const std::array<bool, 2> may = graph_.may_cost_less(
          inner_.far[side], theirs.far, {room(mine, theirs.costs[0]), room(mine, theirs.costs[1])});
      promising |= ((may[0] ? 1U : 0U) | (may[1] ? 4U : 0U)) << side;
    }
    SWARMTSP_NO_UNROLL
    for (; promising != 0; promising &= promising - 1) {
      const int sides = lowest_bit(promising);
      const auto of_mine = [=](const auto& two) { return (sides & 1) != 0 ? two[1] : two[0]; };
      const auto of_theirs = [=](const auto& two) { return sides > 1 ? two[1] : two[0]; };
      const Cost saved = room(of_mine(inner_.costs), of_theirs(theirs.costs)) -
                         graph_.cost(of_mine(inner_.far), of_theirs(theirs.far));
      if (saved > 0) best_ = {best_.change - saved, order, inner.node, outer.node, sides};
    }
  }

  // Returns how many lead out of the subtour. Subtours that are woven through each other, as with
  // long fixed edges, have thousands, and the best of the first hundred or so is nearly as cheap.
  template <class Team>
  SWARMTSP_HOST_DEVICE int try_candidates(const Team& team, int subtour) {
    constexpr int enough = 128;
    int mine_tried = 0;
    int nodes = 0;
    offspring_.for_nodes_of(team, subtour, [&](const Place& mine, int index) {
      int first_arc = 0;
      unsigned leaving = 0;
      if (mine.node != no_node) {
        first_arc = graph_.starts[mine.node];
        const int arcs = graph_.starts[mine.node + 1] - first_arc;
        const Offspring::Span segment = offspring_.span_of(mine.segment);
        SWARMTSP_UNROLL
        for (int arc = 0; arc < breadth; ++arc) {
          const Node target = arc < arcs ? graph_.targets[first_arc + arc] : mine.node;
          leaving |= (offspring_.holds(segment, target) ? 0U : 1U) << arc;
        }
      }
      team.deal(leaving, [&](int lane, int bit, bool dealt) {
        const Place inner{team.from(mine.node, lane), team.from(mine.position, lane),
                          team.from(mine.segment, lane)};
        const int arc = team.from(first_arc, lane) + bit;
        if (!dealt) return;
        const Place outer = offspring_.place_of(graph_.targets[arc]);
        if (offspring_.subtour_of(outer) == subtour) return;
        ++mine_tried;
        const int order = (index - team.lane() + lane) * breadth + bit;
        try_exchanges(inner, outer, graph_.costs[arc], order);
      });
      nodes += mine.node != no_node ? 1 : 0;
      // Any team looks after the same nodes.
      if ((index - team.lane() + Team::lanes) % 32 != 0) return true;
      return team.sum(mine_tried) < enough;
    });
    const auto tried = static_cast<int>(team.sum(mine_tried));
    work_ += tried * work_of_an_exchange + static_cast<int>(team.sum(nodes)) * work_of_a_node;
    return tried;
  }

  // For a far cluster: from one of its nodes to every node outside.
  template <class Team>
  SWARMTSP_HOST_DEVICE void try_all(const Team& team, int subtour) {
    const Place inner = offspring_.first_of(subtour);
    work_ += Cost{offspring_.size()} * work_of_an_exchange;
    SWARMTSP_NO_UNROLL
    for (Node node = team.lane(); node < offspring_.size(); node += Team::lanes) {
      const Place outer = offspring_.place_of(node);
      if (offspring_.subtour_of(outer) != subtour && graph_.view().joinable(inner.node, node))
        try_exchanges(inner, outer, graph_.cost(inner.node, node), node);
    }
  }

  const Graph& graph_;
  Offspring& offspring_;
  Cost work_ = 0;
  Exchange best_ = {};
  Edges inner_ = {};  // kept, since one node often has several candidates outside
};

}  // namespace swarmtsp::core
