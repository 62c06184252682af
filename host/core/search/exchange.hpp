// A sequential move of k-opt, given as a path: the edges that it removes, end by end. Each edge's
// second end is joined to the next one's first, and the last to the very first.
#pragma once

#include "core/search/reconnection.hpp"

namespace swarmtsp::core {

inline constexpr int deepest_move = 5;

// A move as a Reconnection. It is apart from the search, which on a GPU thus stays in registers.
struct Exchange {
  Node path[2 * deepest_move];
  int cuts;
  int positions[deepest_move];
  int mates[2 * deepest_move];
  int sorted[deepest_move];
  int ranks[deepest_move];

  [[nodiscard]] SWARMTSP_HOST_DEVICE Reconnection move() {
    return {cuts, positions, mates, sorted, ranks};
  }

  // Fills the arrays from the path. False if it cuts an edge twice.
  SWARMTSP_HOST_DEVICE_NOINLINE bool lay_out(ArrayTour tour, int edges) {
    cuts = edges;
    int ends[2 * deepest_move];
    for (int step = 0; step < 2 * cuts; step += 2) {
      const int later = tour.follows(path[step], path[step + 1]) ? 1 : 0;
      positions[step / 2] = tour.positions[path[step + later]];
      ends[step] = step + later;
      ends[step + 1] = step + 1 - later;
    }
    for (int step = 1; step < 2 * cuts; step += 2) {
      const int next = ends[wrap(step + 1, 2 * cuts)];
      mates[ends[step]] = next;
      mates[next] = ends[step];
    }
    return move().sort_from(0);
  }
};

// The same for a warp, with a lane for each end, from the path's second on. It leaves the very
// order that a Reconnection does.
class SpreadExchange {
 public:
  // The path and its cuts are those of the lane `owner`.
  template <class Team>
  SWARMTSP_HOST_DEVICE SpreadExchange(const Team& team, const ArrayTour& tour,
                                      const Node (&path)[2 * deepest_move], int cuts, int owner) {
    const int ends = 2 * team.from(cuts, owner);
    const int lane = team.lane();
    is_end = lane < ends;
    const int me = is_end ? lane : lane & 1;  // spare lanes repeat the first two
    end_ = wrap(me + 1, ends);
    SWARMTSP_UNROLL
    for (int end = 0; end < 2 * deepest_move; ++end) {
      if (end == 6 && ends <= 6) break;
      const Node there = team.from(path[end], owner);
      node = end == end_ ? there : node;
    }
    position_ = tour.positions[node];
    const int across_cut = wrap((end_ ^ 1) - 1, ends);
    former = team.from(node, across_cut);
    mate = team.from(node, me ^ 1);
    step_ = wrap(team.from(position_, across_cut) + 1, tour.size) == position_ ? 1 : -1;

    is_first_at_node = is_end;
    size_ = tour.size;
    SWARMTSP_NO_UNROLL
    for (int other = 0; other < ends; ++other) {
      const int position = team.from(position_, other);
      const int apart = wrap(step_ * (position - position_), tour.size);
      const bool nearer = (team.from(step_, other) != step_) & (apart < size_);
      size_ = nearer ? apart + 1 : size_;
      across_segment_ = nearer ? other : across_segment_;
      is_first_at_node &= other >= lane || position != position_;
    }
  }

  // The longest segment stays where it is, and the others pass through `buffer`.
  template <class Team>
  SWARMTSP_HOST_DEVICE void apply(const Team& team, const ArrayTour& tour, Node* buffer) const {
    const int claim = step_ < 0 ? 16 * size_ - end_ : -16;
    const int kept = team.first(claim == team.greatest(claim));
    const int last = team.from(across_segment_, kept);
    int moved = 0;
    SWARMTSP_NO_UNROLL
    for (int end = kept ^ 1; end != last; end = team.from(across_segment_, end) ^ 1) {
      const int first = team.from(position_, end);
      const int step = team.from(step_, end);
      const int count = team.from(size_, end);
      SWARMTSP_NO_UNROLL
      for (int index = team.lane(); index < count; index += Team::lanes)
        buffer[moved + index] = tour.at(first + step * index);
      moved += count;
    }
    const int first = team.from(position_, kept) + 1;
    team.sync();
    SWARMTSP_NO_UNROLL
    for (int index = team.lane(); index < moved; index += Team::lanes) {
      const int position = wrap(first + index, tour.size);
      tour.positions[tour.order[position] = buffer[index]] = position;
    }
  }

  // Of this lane's end.
  Node node = no_node;
  Node former;  // across the cut
  Node mate;
  bool is_end;  // else the lane is a spare one
  bool is_first_at_node;

 private:
  int end_;
  int position_;
  int step_;  // into its segment
  int size_;  // of that
  int across_segment_ = 0;
};

}  // namespace swarmtsp::core
