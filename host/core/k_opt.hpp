// Sequential exchanges of up to five edges, found by Lin and Kernighan's gain criterion.
//
// The search reads only each node's two links, and so tries a move without reversing anything.
// Whether a move leaves one tour is asked only once it would gain, which is rare.
// Each lane tries one candidate for the first new edge, and the first of them that finds a move
// wins. Searching from several nodes at once costs four times as much: the lanes part ways at once.
#pragma once

#include <array>

#include "core/reconnection.hpp"
#include "core/team.hpp"

namespace swarmtsp::core {

inline constexpr int deepest_move = 5;

// How many candidates are tried for each new edge of a move, 32 at most. 0 ends the move before
// that edge.
using Breadths = std::array<int, deepest_move - 1>;

class KOpt {
 public:
  static std::size_t scratch_words(int size) { return 4 * padded(size) + padded(6 * size); }

  template <class Team>
  SWARMTSP_RULE KOpt(const Team& team, const GraphView& graph, Node* order, Carver scratch)
      : graph_(graph),
        tour_{graph.size, order, scratch.take<int>(graph.size)},
        buffer_(scratch.take<Node>(graph.size)),
        queue_(scratch.take<Node>(graph.size)),
        queued_(scratch.take<int>(graph.size)),
        links_(scratch.take<Links>(graph.size)) {
    for_each(team, tour_.size, [&](int place) {
      const Node node = order[place];
      const Node next = tour_.at(place + 1);
      links_[node].cost[1] = links_[next].cost[0] = link_cost(node, next);
      links_[node].to[1] = next;
      links_[next].to[0] = node;
      tour_.places[node] = place;
    });
  }

  // Looks for a move from each node, and again from each node that a move touches.
  template <class Team>
  SWARMTSP_RULE void descend(const Team& team, const Breadths& breadths) {
    breadths_ = breadths;
    for_each(team, tour_.size, [&](Node node) {
      queue_[node] = node;
      queued_[node] = 1;
    });
    head_ = 0;
    waiting_ = tour_.size;
    for (unsigned tried = 0; waiting_ > 0; ++tried) {
      if (tried % 1024 == 0 && team.interrupted()) return;
      const Node node = queue_[head_];
      head_ = wrap(head_ + 1, tour_.size);
      --waiting_;
      if (team.leads()) queued_[node] = 0;
      SWARMTSP_ROLLED
      for (int side = 0; side < 2; ++side) {
        path_[0] = links_[node].to[side];
        path_[1] = node;
        const int finder = team.first(extend<1, Team::lanes>(links_[node].cost[side], team.lane()));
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

  SWARMTSP_RULE void wake(Node node) {
    if (queued_[node] != 0) return;
    queued_[node] = 1;
    queue_[wrap(head_ + waiting_++, tour_.size)] = node;
  }

  [[nodiscard]] SWARMTSP_RULE Cost link_cost(Node a, Node b) const {
    return graph_.fixed(a, b) ? fixed_link : graph_.cost(a, b);
  }

  // The path holds `Cuts` edges to remove. Each is joined to the next, and the last to the first.
  template <int Cuts, int Lanes = 1>
  SWARMTSP_RULE bool extend(Cost gain, int lane = 0) {
    const Node from = path_[2 * Cuts - 1];
    const int first = graph_.starts[from];
    const int end = lesser(graph_.starts[from + 1], first + breadths_[Cuts - 1]);
    for (int arc = first + lane; arc < end && graph_.costs[arc] < gain; arc += Lanes) {
      const Node to = path_[2 * Cuts] = graph_.targets[arc];
      if (to == links_[from].to[0] || to == links_[from].to[1]) continue;
      SWARMTSP_ROLLED
      for (int side = 0; side < 2; ++side) {
        const Node freed = path_[2 * Cuts + 1] = links_[to].to[side];
        if (links_[to].cost[side] == fixed_link || is_cut<Cuts>(to, freed)) continue;
        const Cost more = gain - graph_.costs[arc] + links_[to].cost[side];
        if (freed != path_[0] && graph_.cost(freed, path_[0]) < more && closes(Cuts + 1))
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

  [[nodiscard]] SWARMTSP_RULE Reconnection move() {
    return {cuts_, cut_places_, mates_, sorted_, ranks_};
  }

  // Whether the path's first edges make a move that leaves one tour. If so, that is `move()`.
  SWARMTSP_RARE_RULE bool closes(int cuts) {
    cuts_ = cuts;
    int ends[2 * deepest_move];
    for (int step = 0; step < 2 * cuts; step += 2) {
      const int later = tour_.follows(path_[step], path_[step + 1]) ? 1 : 0;
      cut_places_[step / 2] = tour_.places[path_[step + later]];
      ends[step] = step + later;
      ends[step + 1] = step + 1 - later;
    }
    for (int step = 1; step < 2 * cuts; step += 2) {
      const int next = ends[wrap(step + 1, 2 * cuts)];
      mates_[ends[step]] = next;
      mates_[next] = ends[step];
    }
    return move().sort_from(0) && move().gives_one_tour();
  }

  template <class Team>
  SWARMTSP_RULE void make_move(const Team& team, int finder) {
    if constexpr (Team::lanes > 1) {
      for (Node& node : path_) node = team.from(node, finder);
      closes(team.from(cuts_, finder));
    }
    team.sync();
    move().template apply<Team>(tour_, buffer_);
    alone(team, [&] {
      for (int step = 1; step < 2 * cuts_; step += 2) {
        const int next = wrap(step + 1, 2 * cuts_);
        const Cost cost = graph_.cost(path_[step], path_[next]);
        relink(path_[step], path_[step - 1], path_[next], cost);
        relink(path_[next], path_[next + 1], path_[step], cost);
      }
    });
    waiting_ = team.from(waiting_, 0);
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
  int cuts_ = 0;
  int cut_places_[deepest_move] = {};
  int mates_[2 * deepest_move] = {};
  int sorted_[deepest_move] = {};
  int ranks_[deepest_move] = {};
};

}  // namespace swarmtsp::core
