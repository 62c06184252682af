// 3-opt and 5-opt: sequential exchanges of up to five edges, found by the gain criterion of Lin and
// Kernighan (1973). A path removes and adds edges in turn, goes on only while the sum of its gains
// is positive, and is closed as soon as that shortens the tour. Don't-look bits, kept as a queue of
// active nodes, limit the search to where the tour has changed.
//
// The search reads only each node's two neighbours, and so tries a move without reversing anything.
// Whether a move leaves one tour is asked only once it would gain, which is rare.
//
// A warp takes the candidates for the first new edge in turn, with a lane for each way to go on
// from one, and the first lane that finds a move wins. Searching from several nodes at once gains
// nothing, since every second or third one has a move.
#pragma once

#include <array>

#include "core/search/exchange.hpp"
#include "core/search/graph.hpp"

namespace swarmtsp::core {

// How many candidates are tried for each new edge of a move: for the second, 7 at most. 0 ends the
// move before that edge.
using Breadths = std::array<int, deepest_move - 1>;

class KOpt {
 public:
  static std::size_t scratch_words(int size) { return 4 * padded(size) + padded(6 * size); }

  template <class Team>
  SWARMTSP_HOST_DEVICE KOpt(const Team& team, const GraphView& graph, Node* order,
                            ScratchAllocator scratch)
      : graph_(graph),
        tour_{graph.size, order, scratch.take<int>(graph.size)},
        buffer_(scratch.take<Node>(graph.size)),
        queue_(scratch.take<Node>(graph.size)),
        active_(scratch.take<int>(graph.size)),
        links_(scratch.take<Links>(graph.size)) {
    for_each(team, tour_.size, [&](int position) {
      const Node node = order[position];
      const Node next = tour_.at(position + 1);
      links_[node].cost[1] = links_[next].cost[0] = link_cost(node, next);
      links_[node].to[1] = next;
      links_[next].to[0] = node;
      tour_.positions[node] = position;
    });
  }

  // Looks for a move from each node, and again from each node that a move touches.
  template <class Team>
  SWARMTSP_HOST_DEVICE void descend(const Team& team, const Breadths& breadths) {
    breadths_ = breadths;
    for_each(team, tour_.size, [&](Node node) {
      queue_[node] = node;
      active_[node] = 1;
    });
    head_ = 0;
    active_count_ = tour_.size;
    for (unsigned tried = 0; active_count_ > 0; ++tried) {
      if (tried % 1024 == 0 && team.interrupted()) return;
      const Node node = queue_[head_];
      head_ = wrap(head_ + 1, tour_.size);
      --active_count_;
      if (team.leads()) active_[node] = 0;
      SWARMTSP_NO_UNROLL
      for (int side = 0; side < 2; ++side) {
        path_[0] = links_[node].to[side];
        path_[1] = node;
        const int finder = find_move(team, links_[node].cost[side]);
        if (finder < 0) continue;
        make_move(team, finder);
        break;
      }
    }
    team.sync();
  }

 private:
  static constexpr Cost fixed_link = -1;

  // In no order, so that moving a segment changes only those at its ends.
  struct Links {
    Cost cost[2];
    Node to[2];
  };

  // Sorted by cost.
  struct Arcs {
    int next;
    int end;

    [[nodiscard]] SWARMTSP_HOST_DEVICE bool worth(const Graph& graph, Cost gain) const {
      return next < end && graph.costs[next] < gain;
    }
  };

  SWARMTSP_HOST_DEVICE void activate(Node node, int place_in_queue) {
    active_[node] = 1;
    queue_[wrap(head_ + place_in_queue, tour_.size)] = node;
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost link_cost(Node a, Node b) const {
    return graph_.fixed(a, b) ? fixed_link : graph_.cost(a, b);
  }

  // The lane that has found one, or -1.
  template <class Team>
  SWARMTSP_HOST_DEVICE int find_move(const Team& team, Cost gain) {
    if constexpr (Team::lanes == 1) {
      return extend<1>(gain) ? 0 : -1;
    } else {
      // Each half has a side of the first candidate. Its first lane closes the move there.
      const int side = team.lane() / (Team::lanes / 2);
      const int branch = team.lane() % (Team::lanes / 2) - 1;
      const Arcs arcs = arcs_after<1>();
      const Arcs mine{arcs.next + team.lane(), arcs.end};
      SWARMTSP_NO_UNROLL
      for (unsigned open = team.vote(mine.worth(graph_, gain) && joins<1>(mine.next)); open != 0;
           open &= open - 1) {
        const int arc = arcs.next + lowest_bit(open);
        path_[2] = graph_.targets[arc];
        const int finder = team.first(branches(side, branch, gain - graph_.costs[arc]));
        if (finder >= 0) return finder;
      }
      return -1;
    }
  }

  // One turn of the loops of goes_on<1>. Moves of two and of three edges close by the same
  // instructions, so a warp does not have to take them in turn.
  SWARMTSP_HOST_DEVICE bool branches(int side, int branch, Cost gain) {
    bool goes = frees<1>(side, gain);
    const Arcs all = arcs_after<2>();
    const Arcs arcs{all.next + (branch >> 1), all.end};
    if (branch >= 0) {
      if (!(goes & arcs.worth(graph_, gain))) return false;
      gain -= graph_.costs[arcs.next];
      goes = joins<2>(arcs.next);
      goes &= frees<2>(branch & 1, gain);
    }
    if (goes & may_close(branch < 0 ? path_[3] : path_[5], gain) && closes_short(branch >= 0, gain))
      return true;
    return breadths_[2] != 0 && goes && branch >= 0 && extend<3>(gain);
  }

  // The path holds `Cuts` edges to remove.
  template <int Cuts>
  SWARMTSP_HOST_DEVICE bool extend(Cost gain) {
    if constexpr (Cuts == 2) {
      if (breadths_[2] == 0) return extend_to_three(gain);
    }
    for (Arcs arcs = arcs_after<Cuts>(); arcs.worth(graph_, gain); ++arcs.next) {
      if (!joins<Cuts>(arcs.next)) continue;
      const Cost left = gain - graph_.costs[arcs.next];
      SWARMTSP_NO_UNROLL
      for (int side = 0; side < 2; ++side) {
        if (goes_on<Cuts>(side, left)) return true;
      }
    }
    return false;
  }

  // It finds the move that the loops of extend<2> would. A CPU mispredicts their tests, so this
  // first marks, without branches, the few ways that may close the move. No way through the path's
  // first node does: that would be the move of two edges, which has failed.
  SWARMTSP_HOST_DEVICE bool extend_to_three(Cost gain) {
    const Arcs arcs = arcs_after<2>();
    if (!arcs.worth(graph_, gain)) return false;
    const Links& from = links_[path_[3]];
    unsigned open = 0;
    for (int arc = arcs.next; arc < arcs.end; ++arc) {
      const Node to = graph_.targets[arc];
      open |= bit_if(
          (graph_.costs[arc] < gain) & (to != from.to[0]) & (to != from.to[1]) & (to != path_[0]),
          arc - arcs.next);
    }
    unsigned ways = 0;
    for (; open != 0; open &= open - 1) {
      const int slot = lowest_bit(open);
      const int arc = arcs.next + slot;
      ways |= closing_sides(links_[graph_.targets[arc]], gain - graph_.costs[arc]) << 2 * slot;
    }
    for (; ways != 0; ways &= ways - 1) {
      const int arc = arcs.next + lowest_bit(ways) / 2;
      Cost more = gain - graph_.costs[arc];
      if (joins<2>(arc) && frees<2>(lowest_bit(ways) % 2, more) && closes_short(true, more))
        return true;
    }
    return false;
  }

  // A bit for each of these links after whose removal the move may be closed with a gain.
  [[nodiscard]] SWARMTSP_HOST_DEVICE unsigned closing_sides(const Links& links, Cost gain) const {
    const std::array far{links.to[0], links.to[1]};
    const std::array bounds{gain + links.cost[0], gain + links.cost[1]};
    std::array<bool, 2> may{};
    if (graph_.has_points()) {
      may = graph_.may_cost_less(path_[0], far, bounds);
    } else {
      const std::array<Cost, 2> costs = graph_.costs_from(path_[0], far);
      for (int side = 0; side < 2; ++side)
        may[side] = (costs[side] < bounds[side]) & (links.cost[side] != fixed_link);
    }
    return (bit_if(may[0], 0) | bit_if(may[1], 1)) &
           (bit_if(far[0] != path_[0], 0) | bit_if(far[1] != path_[0], 1));
  }

  SWARMTSP_HOST_DEVICE static unsigned bit_if(bool holds, int place) {
    return static_cast<unsigned>(holds) << place;
  }

  template <int Cuts>
  SWARMTSP_HOST_DEVICE bool goes_on(int side, Cost gain) {
    if (!frees<Cuts>(side, gain)) return false;
    if (closes<Cuts + 1>(gain)) return true;
    if constexpr (Cuts + 1 < deepest_move) return breadths_[Cuts] != 0 && extend<Cuts + 1>(gain);
    return false;
  }

  template <int Cuts>
  [[nodiscard]] SWARMTSP_HOST_DEVICE Arcs arcs_after() const {
    const Node from = path_[2 * Cuts - 1];
    const int first = graph_.starts[from];
    return {first, lesser(graph_.starts[from + 1], first + breadths_[Cuts - 1])};
  }

  // Adds the arc's edge, unless the tour has it.
  template <int Cuts>
  SWARMTSP_HOST_DEVICE bool joins(int arc) {
    const Links& from = links_[path_[2 * Cuts - 1]];
    const Node to = path_[2 * Cuts] = graph_.targets[arc];
    return (to != from.to[0]) & (to != from.to[1]);
  }

  // Removes the edge on this side of the path's end, if it may, and adds its cost to `gain`.
  template <int Cuts>
  SWARMTSP_HOST_DEVICE bool frees(int side, Cost& gain) {
    const Node to = path_[2 * Cuts];
    const Node freed = path_[2 * Cuts + 1] = links_[to].to[side];
    gain += links_[to].cost[side];
    bool stays = links_[to].cost[side] == fixed_link;
    // The edge that was removed last cannot come again, since no new edge is in the tour.
    for (int end = 0; end < 2 * Cuts - 2; ++end)
      stays |= (path_[end] == to) & (path_[end ^ 1] == freed);
    return !stays;
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE bool may_close(Node last, Cost gain) const {
    return graph_.may_cost_less(last, path_[0], gain) & (last != path_[0]);
  }

  // Whether the path's first edges make a move that gains, and leaves one tour.
  template <int Cuts>
  SWARMTSP_HOST_DEVICE bool closes(Cost gain) {
    if (!may_close(path_[2 * Cuts - 1], gain)) return false;
    if constexpr (Cuts <= 3) return closes_short(Cuts == 3, gain);
    if (graph_.cost(path_[2 * Cuts - 1], path_[0]) >= gain) return false;
    Exchange exchange;
    for (int end = 0; end < 2 * Cuts; ++end) exchange.path[end] = path_[end];
    return exchange.lay_out(tour_, cuts_ = Cuts) && exchange.move().gives_one_tour();
  }

  // Without its first edge the tour is a line. The second cut either turns the line's first part
  // round, or leaves it as a ring that a third must open.
  SWARMTSP_HOST_DEVICE bool closes_short(bool has_third_cut, Cost gain) {
    const int direction = tour_.follows(path_[1], path_[0]) ? 1 : -1;
    int along[6];
    for (int end = 2; end < 6; ++end) {
      const int apart = direction * (tour_.positions[path_[end]] - tour_.positions[path_[1]]);
      along[end] = apart + (apart >> 31 & tour_.size);
    }
    const bool turns = along[3] < along[2];
    const bool opens = (along[4] < along[2]) == (!turns | (along[5] > along[4]));
    cuts_ = has_third_cut ? 3 : 2;
    return (has_third_cut ? opens : turns) &&
           graph_.cost(has_third_cut ? path_[5] : path_[3], path_[0]) < gain;
  }

  // Each end of the path gives up its link across the cut for one to its mate. A node may be at two
  // ends, so all find their links before any changes.
  template <class Team>
  SWARMTSP_HOST_DEVICE void make_move(const Team& team, int finder) {
    if constexpr (Team::lanes == 1) {
      Exchange exchange;
      for (int end = 0; end < 2 * deepest_move; ++end) exchange.path[end] = path_[end];
      exchange.lay_out(tour_, cuts_);
      exchange.move().apply(team, tour_, buffer_);
      const Node* path = exchange.path;
      int sides[2 * deepest_move];
      for (int end = 0; end < 2 * cuts_; ++end) sides[end] = side_of(path[end], path[end ^ 1]);
      for (int end = 1; end < 2 * cuts_; end += 2) {
        const int next = wrap(end + 1, 2 * cuts_);
        const Cost cost = graph_.cost(path[end], path[next]);
        link(path[end], sides[end], path[next], cost);
        link(path[next], sides[next], path[end], cost);
        for (const Node node : {path[end], path[next]}) {
          if (active_[node] == 0) activate(node, active_count_++);
        }
      }
    } else {
      team.sync();  // the first lane has cleared the node's bit
      const SpreadExchange exchange(team, tour_, path_, cuts_, finder);
      const int side = side_of(exchange.node, exchange.former);
      const bool activates = exchange.is_first_at_node && active_[exchange.node] == 0;
      const Cost cost = graph_.cost(exchange.node, exchange.mate);
      exchange.apply(team, tour_, buffer_);
      int activated = 0;
      const int before = team.count_below(activates, activated);
      if (exchange.is_end) link(exchange.node, side, exchange.mate, cost);
      if (activates) activate(exchange.node, active_count_ + before);
      active_count_ += activated;
      team.sync();
    }
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE int side_of(Node node, Node neighbour) const {
    return links_[node].to[0] == neighbour ? 0 : 1;
  }

  SWARMTSP_HOST_DEVICE void link(Node node, int side, Node to, Cost cost) {
    links_[node].to[side] = to;
    links_[node].cost[side] = cost;
  }

  Graph graph_;
  ArrayTour tour_;
  Node* buffer_;
  Node* queue_;
  int* active_;
  Links* links_;
  int head_ = 0;
  int active_count_ = 0;
  Breadths breadths_ = {};
  Node path_[2 * deepest_move] = {};  // as in Exchange
  int cuts_ = 0;
};

template <class Team>
SWARMTSP_HOST_DEVICE void improve_by_k_opt(const Team& team, const GraphView& graph,
                                           const Breadths& breadths, Node* order,
                                           ScratchAllocator scratch) {
  team.sync();
  KOpt search(team, graph, order, scratch);
  // Moves of up to three edges find most of the gain, and far sooner.
  SWARMTSP_NO_UNROLL
  for (int pass = 0; pass < (breadths[2] == 0 ? 1 : 2); ++pass)
    search.descend(team, pass == 0 ? Breadths{breadths[0], breadths[1]} : breadths);
}

}  // namespace swarmtsp::core
