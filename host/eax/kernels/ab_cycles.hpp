// The edges that only one of two parents has fall into AB-cycles, which take an edge of A and an
// edge of B in turn. They are found by a random walk that alternates between the parents, and cuts
// a cycle off whenever it has closed one (Nagata and Kobayashi, 2013, step 2 of EAX).
//
// Lanes compare the parents and sum over the cycles, but there is one walk. Pairing each node's
// edges beforehand would let each lane walk its own, but would leave cycles that the walk splits,
// and short cycles make the best E-sets.
#pragma once

#include "core/team.hpp"
#include "eax/kernels/pair.hpp"

namespace swarmtsp::core {

// Its edges of A. An edge of B leads from the `other` node of each to the `one` of the next.
struct AbCycle {
  const Pair* edges;
  int size;
};

class AbCycles {
 public:
  // A cycle has two edges of A at least.
  SWARMTSP_HOST_DEVICE static int most_cycles(int size) { return size / 2 + 1; }
  static std::size_t scratch_words(int size) {
    return padded(8 * size) + 2 * padded(size) + 2 * padded(2 * size) + padded(most_cycles(size));
  }

  SWARMTSP_HOST_DEVICE AbCycles(int size, ScratchAllocator& scratch)
      : junctions_(scratch.take<Junction>(2 * size)),
        differing_(scratch.take<Node>(size)),
        path_(scratch.take<Node>(2 * size)),
        edges_(scratch.take<Pair>(size)),
        cycle_of_(scratch.take<int>(size)),
        starts_(scratch.take<int>(most_cycles(size))) {}

  // Where a node has two edges of the parent that is due, the walk draws one. Equal pairs cost
  // least time if they are in the same order.
  template <class Team>
  SWARMTSP_HOST_DEVICE void find(const Team& team, int size, const Pair* a, const Pair* b,
                                 const Draws& draws) {
    const int differing = list_if(team, size, differing_, [=](Node node) {
      return std::bit_cast<std::uint64_t>(a[node]) != std::bit_cast<std::uint64_t>(b[node]);
    });
    for_each(team, differing, [&](int index) {
      const Node node = differing_[index];
      const Pair mine = a[node];
      const Pair theirs = b[node];
      junctions_[2 * node] = {edges_beyond(mine, theirs, 0), never};
      junctions_[2 * node + 1] = {edges_beyond(theirs, mine, 1), never};
    });
    const DrawBlock drawn = philox(draws.counter(0), draws.seed);
    const int first = draw_below(differing, drawn[0]);
    Draw coins = drawn[1];
    count_ = edge_count_ = starts_[0] = 0;
    for (int done = 0; done < differing;) {
      const int index = done + team.lane();
      const Node start = differing_[index < differing ? wrap(first + index, differing) : 0];
      const int lane = team.first(junctions_[2 * start].edges.one != no_node);
      if (lane >= 0) walk_from(team, 2 * team.from(start, lane), coins);
      done += lane >= 0 ? lane + 1 : Team::lanes;
    }
    team.sync();
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE int count() const { return count_; }
  // Of A, in all cycles.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int edges() const { return edge_count_; }
  [[nodiscard]] SWARMTSP_HOST_DEVICE AbCycle operator[](int cycle) const {
    return {edges_ + starts_[cycle], starts_[cycle + 1] - starts_[cycle]};
  }

  // Calls `act(cycle, edge)` with each edge of A, in any order.
  template <class Team, class Act>
  SWARMTSP_HOST_DEVICE void for_edges(const Team& team, Act act) const {
    for_each(team, edge_count_, [&](int edge) { act(cycle_of_[edge], edges_[edge]); });
  }

  // Gives each cycle that is `wanted` the sum of `value(one, other, next)` over its edges of A,
  // where the edge of B leads on from `other` to `next`.
  template <class Team, class Wanted, class Value, class Sum>
  SWARMTSP_HOST_DEVICE void sum(const Team& team, Wanted wanted, Value value, Sum* sums) const {
    const auto value_at = [&](int edge, int cycle) {
      const int next = edge + 1 == starts_[cycle + 1] ? starts_[cycle] : edge + 1;
      return value(edges_[edge].one, edges_[edge].other, edges_[next].one);
    };
    // Cycles differ widely in length, so lanes share out the edges first.
    auto* values = reinterpret_cast<Sum*>(path_);
    if constexpr (Team::lanes > 1) {
      for_each(team, edge_count_, [&](int edge) {
        if (wanted(cycle_of_[edge])) values[edge] = value_at(edge, cycle_of_[edge]);
      });
    }
    for_each(team, count_, [&](int cycle) {
      if (!wanted(cycle)) return;
      Sum total = 0;
      for (int edge = starts_[cycle], end = starts_[cycle + 1]; edge < end; ++edge)
        total += Team::lanes > 1 ? values[edge] : value_at(edge, cycle);
      sums[cycle] = total;
    });
  }

  // Room for a tour, which only `find` and `sum` use.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Node* spare() const { return path_; }

 private:
  static constexpr unsigned never = ~0U;

  // Number `2 * node + parent` has that parent's unused edges at the node, each as the junction at
  // its far end. It also tells at which step the walk last left by one.
  struct alignas(16) Junction {
    Pair edges;
    unsigned left_at;
  };

  // The edges of `mine` that `theirs` lacks. A single one comes first.
  SWARMTSP_HOST_DEVICE static Pair edges_beyond(Pair mine, Pair theirs, int parent) {
    const int other = theirs.has(mine.other) ? no_node : 2 * mine.other + parent;
    return theirs.has(mine.one) ? Pair{other, no_node} : Pair{2 * mine.one + parent, other};
  }

  // A cycle closes when the path comes to a junction that it has left. All lanes take the same
  // steps and store the same values, so they are at hand to copy a cycle. Little lies between one
  // step's load and the next, since a warp's time is that chain.
  template <class Team>
  SWARMTSP_HOST_DEVICE void walk_from(const Team& team, int at, Draw& coins) {
    Pair open = junctions_[at].edges;
    team.sync();
    for (unsigned length = 0; open.one != no_node;) {
      // With two edges to choose from, the draw's top bit swaps them.
      coins = draw_after(coins);
      const int swap = (open.one ^ open.other) & (static_cast<int>(coins) & ~open.other) >> 31;
      const int far = open.one ^ swap;
      const Pair back = junctions_[far].edges;
      const Junction onward = junctions_[far ^ 1];
      team.sync();
      junctions_[at] = {{open.other ^ swap, no_node}, length};
      junctions_[far].edges = {back.beside(at), no_node};
      path_[length++] = at;
      at = far ^ 1;
      open = onward.edges;
      // The step may have been cut off since.
      if (onward.left_at >= length || path_[onward.left_at] != at) continue;
      cut_off(team, static_cast<int>(onward.left_at), static_cast<int>(length));
      length = onward.left_at;
    }
    team.sync();
  }

  // A's edges leave the even steps.
  template <class Team>
  SWARMTSP_HOST_DEVICE void cut_off(const Team& team, int first, int end) {
    const int size = (end - first) >> 1;
    SWARMTSP_NO_UNROLL
    for (int edge = team.lane(); edge < size; edge += Team::lanes) {
      const int step = first + (first & 1) + 2 * edge;
      edges_[edge_count_ + edge] = {path_[step] >> 1,
                                    path_[step + 1 < end ? step + 1 : first] >> 1};
      cycle_of_[edge_count_ + edge] = count_;
    }
    starts_[++count_] = edge_count_ += size;
  }

  Junction* junctions_;
  Node* differing_;
  int* path_;  // of junctions
  Pair* edges_;
  int* cycle_of_;  // each edge
  int* starts_;    // of each cycle's edges
  int count_ = 0;
  int edge_count_ = 0;
};

}  // namespace swarmtsp::core
