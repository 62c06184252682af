// Sequential exchanges of up to five edges, found by Lin and Kernighan's gain criterion.
//
// The search reads only each node's two links, and so tries a move without reversing anything.
// Whether a move leaves one tour is asked only once it would gain, which is rare.
#pragma once

#include <array>

#include "core/reconnection.hpp"
#include "core/team.hpp"

namespace swarmtsp::core {

inline constexpr int deepest_move = 5;

// How many candidates are tried for each new edge of a move. 0 ends the move before that edge.
using Breadths = std::array<int, deepest_move - 1>;

class KOpt {
 public:
  static std::size_t scratch_words(int size) { return 4 * padded(size) + padded(6 * size); }

  SWARMTSP_RULE KOpt(const GraphView& graph, Node* order, Carver scratch)
      : graph_(graph),
        tour_{graph.size, order, scratch.take<int>(graph.size)},
        buffer_(scratch.take<Node>(graph.size)),
        queue_(scratch.take<Node>(graph.size)),
        queued_(scratch.take<int>(graph.size)),
        links_(scratch.take<Links>(graph.size)) {
    Cost behind_cost = link_cost(tour_.at(-1), order[0]);
    for (int place = 0; place < tour_.size; ++place) {
      const Node node = order[place];
      const Cost ahead_cost = link_cost(node, tour_.at(place + 1));
      links_[node] = {{behind_cost, ahead_cost}, {tour_.at(place - 1), tour_.at(place + 1)}};
      behind_cost = ahead_cost;
      tour_.places[node] = place;
      queued_[node] = 0;
    }
  }

  // Looks for a move from each node, and again from each node that a move touches.
  template <class Interrupted>
  SWARMTSP_RULE void descend(const Breadths& breadths, Interrupted interrupted) {
    breadths_ = breadths;
    for (Node node = 0; node < tour_.size; ++node) wake(node);
    for (unsigned tried = 0; waiting_ > 0; ++tried) {
      if (tried % 1024 == 0 && interrupted()) return;
      const Node node = queue_[head_];
      head_ = wrap(head_ + 1, tour_.size);
      --waiting_;
      queued_[node] = 0;
      for (int side = 0; side < 2; ++side) {
        path_[0] = links_[node].to[side];
        path_[1] = node;
        if (extend<1>(links_[node].cost[side])) break;
      }
    }
  }

 private:
  static constexpr Cost fixed_link = -1;

  // In no order, so that moving a segment changes only those at its ends.
  struct Links {
    Cost cost[2];
    Node to[2];
  };

  SWARMTSP_RULE void wake(Node node) {
    if (queued_[node] != 0) return;
    queued_[node] = 1;
    queue_[wrap(head_ + waiting_++, tour_.size)] = node;
  }

  [[nodiscard]] SWARMTSP_RULE Cost link_cost(Node a, Node b) const {
    return graph_.fixed(a, b) ? fixed_link : graph_.cost(a, b);
  }

  // The path holds `Cuts` edges to remove. Each is joined to the next, and the last to the first.
  template <int Cuts>
  SWARMTSP_RULE bool extend(Cost gain) {
    const Node from = path_[2 * Cuts - 1];
    const int first = graph_.starts[from];
    const int end = lesser(graph_.starts[from + 1], first + breadths_[Cuts - 1]);
    for (int arc = first; arc < end && graph_.costs[arc] < gain; ++arc) {
      const Node to = path_[2 * Cuts] = graph_.targets[arc];
      if (to == links_[from].to[0] || to == links_[from].to[1]) continue;
      SWARMTSP_ROLLED
      for (int side = 0; side < 2; ++side) {
        const Node freed = path_[2 * Cuts + 1] = links_[to].to[side];
        if (links_[to].cost[side] == fixed_link || is_cut<Cuts>(to, freed)) continue;
        const Cost more = gain - graph_.costs[arc] + links_[to].cost[side];
        if (freed != path_[0] && graph_.cost(freed, path_[0]) < more && close(Cuts + 1))
          return true;
        if constexpr (Cuts + 1 < deepest_move) {
          if (breadths_[Cuts] != 0 && extend<Cuts + 1>(more)) return true;
        }
      }
    }
    return false;
  }

  template <int Cuts>
  [[nodiscard]] SWARMTSP_RULE bool is_cut(Node a, Node b) const {
    bool found = false;
    for (int end = 0; end < 2 * Cuts; ++end) found |= (path_[end] == a) & (path_[end ^ 1] == b);
    return found;
  }

  // Makes the move, if it leaves one tour.
  SWARMTSP_RARE_RULE bool close(int cuts) {
    int places[deepest_move];
    int sorted[deepest_move];
    int ranks[deepest_move];
    int ends[2 * deepest_move];
    int mates[2 * deepest_move];
    for (int step = 0; step < 2 * cuts; step += 2) {
      const int later = tour_.follows(path_[step], path_[step + 1]) ? 1 : 0;
      places[step / 2] = tour_.places[path_[step + later]];
      ends[step] = step + later;
      ends[step + 1] = step + 1 - later;
    }
    for (int step = 1; step < 2 * cuts; step += 2) {
      const int next = ends[wrap(step + 1, 2 * cuts)];
      mates[ends[step]] = next;
      mates[next] = ends[step];
    }
    const Reconnection move{cuts, places, mates, sorted, ranks};
    if (!move.sort_from(0) || !move.gives_one_tour()) return false;
    move.apply(tour_, buffer_);
    for (int step = 1; step < 2 * cuts; step += 2) {
      const int next = wrap(step + 1, 2 * cuts);
      const Cost cost = graph_.cost(path_[step], path_[next]);
      relink(path_[step], path_[step - 1], path_[next], cost);
      relink(path_[next], path_[next + 1], path_[step], cost);
    }
    return true;
  }

  SWARMTSP_RULE void relink(Node node, Node from, Node to, Cost cost) {
    const int side = links_[node].to[0] == from ? 0 : 1;
    links_[node].to[side] = to;
    links_[node].cost[side] = cost;
    wake(node);
  }

  GraphView graph_;
  ArrayTour tour_;
  Node* buffer_;
  Node* queue_;
  int* queued_;
  Links* links_;
  int head_ = 0;
  int waiting_ = 0;
  Breadths breadths_ = {};
  Node path_[2 * deepest_move] = {};
};

}  // namespace swarmtsp::core
