// An offspring of edge assembly crossover, held as its difference from the parent A: the edges that
// are cut, and how their ends are joined. Applying an E-set and finding its subtours then take time
// by the number of cuts, not of cities. This is the localized EAX of Nagata and Kobayashi (2013),
// steps 4 and 5.
//
// The segments are those that the E-set leaves. Joining subtours adds cuts but no segments, since
// both sides of such a cut end in one subtour. So a join need not look at the other cuts.
#pragma once

#include "core/search/reconnection.hpp"
#include "eax/kernels/ab_cycles.hpp"

namespace swarmtsp::core {

// The parent's edges that are cut, and the segments between them, which have their first cut's
// rank. There is room to cut every edge: on one-way distances, the AB-cycles that matter can be
// that long.
struct Cuts {
  struct Subtour {
    int first_segment;
    int size;
  };

  static std::size_t scratch_words(int size) {
    return 8 * padded(size + 1) + padded(2 * size) + padded(2 * divide_up(size, 32));
  }

  SWARMTSP_HOST_DEVICE Cuts(int size, ScratchAllocator& scratch)
      : positions(scratch.take<int>(size)),
        mates(scratch.take<int>(2 * size)),
        sorted(scratch.take<int>(size)),
        ranks(scratch.take<int>(size)),
        sorted_positions(scratch.take<int>(size + 1)),
        labels(scratch.take<int>(size)),
        next_segments(scratch.take<int>(size)),
        subtours(scratch.take<Subtour>(size / 2)),
        numbers(scratch.take<int>(size)),
        marks(scratch.take<std::uint32_t>(2 * divide_up(size, 32))) {}

  // As Reconnection has them.
  int* positions;
  int* mates;
  int* sorted;
  int* ranks;
  // For each rank. The first position comes again at the end, a tour further on.
  int* sorted_positions;
  int* labels;         // the number of its subtour
  int* next_segments;  // in a list of that subtour's, which ends with -1
  Subtour* subtours;
  int* numbers;          // of the cut at each marked position
  std::uint32_t* marks;  // a bit for each position, and then how many come before each word
};

class Offspring {
 public:
  // It starts with no change.
  SWARMTSP_HOST_DEVICE Offspring(const ArrayTour& parent, const Cuts& cuts)
      : parent_(parent), cuts_(cuts) {}

  // Applies one AB-cycle of the E-set: A's edges go, and B's come. False if A has lost one of those
  // edges to an earlier offspring, and this one is then of no use.
  template <class Team>
  SWARMTSP_HOST_DEVICE bool apply_cycle(const Team& team, AbCycle cycle) {
    const int first = count_;
    // Until the new cuts have ranks, these hold the ends at which the cycle comes to them.
    int* entries = cuts_.ranks + first;
    bool lost = false;
    team.sync();
    for_each(team, cycle.size, [&](int index) {
      const int one = parent_.positions[cycle.edges[index].one];
      const int other = parent_.positions[cycle.edges[index].other];
      const bool backwards = wrap(other + 1, parent_.size) == one;
      lost |= !backwards && wrap(one + 1, parent_.size) != other;
      cuts_.positions[first + index] = backwards ? other : one;
      entries[index] = 2 * (first + index) + (backwards ? 1 : 0);
    });
    if (team.first(lost) >= 0) return false;
    if (first == 0) for_each(team, words(), [marks = cuts_.marks](int word) { marks[word] = 0; });
    for_each(team, cycle.size, [&](int index) {
      join(entries[index] ^ 1, entries[index + 1 == cycle.size ? 0 : index + 1]);
      mark(team, first + index);
    });
    count_ += cycle.size;
    rank_cuts(team);
    return true;
  }

  // Labels each segment with its subtour, and returns the smallest, or -1 if there is only one.
  template <class Team>
  SWARMTSP_HOST_DEVICE int find_subtours(const Team& team) {
    int found = 0;
    for_each(team, segments_, [&](int rank) { cuts_.labels[rank] = -1; });
    on_one_lane(team, [&] {
      for (int rank = 0, unlabelled = segments_; unlabelled > 0; ++rank) {
        if (cuts_.labels[rank] < 0) label_subtour(found++, rank, unlabelled);
      }
    });
    subtours_ = team.from(found, 0);
    return smallest_subtour(team);
  }

  // Or -1 if all have been joined.
  template <class Team>
  [[nodiscard]] SWARMTSP_HOST_DEVICE int smallest_subtour(const Team& team) const {
    const auto least =
        least_of(team, subtours_, [&](int subtour) { return cuts_.subtours[subtour].size; });
    return least.value == parent_.size ? -1 : least.index;
  }
  // That the E-set left.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int subtours() const { return subtours_; }

  // A node of the parent's tour, and the segment that it is in.
  struct Place {
    Node node;
    int position;
    int segment;
  };

  // Calls `act(place, index)` with each node of a subtour, a node a lane, until it returns false.
  // All lanes make each call, those that are left over with `no_node`.
  template <class Team, class Act>
  SWARMTSP_HOST_DEVICE void for_nodes_of(const Team& team, int subtour, Act act) const {
    int segment = cuts_.subtours[subtour].first_segment;
    int size = segment_size(segment);
    int left = cuts_.subtours[subtour].size;
    for (int index = team.lane(), offset = index; left > 0;
         index += Team::lanes, offset += Team::lanes, left -= Team::lanes) {
      const bool has_node = team.lane() < left;
      while (has_node && offset >= size) {
        offset -= size;
        segment = cuts_.next_segments[segment];
        size = segment_size(segment);
      }
      const int position = wrap(cuts_.sorted_positions[segment] + 1 + offset, parent_.size);
      if (!act(Place{has_node ? parent_.order[position] : no_node, position, segment}, index))
        return;
    }
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE Place place_of(Node node) const {
    const int position = parent_.positions[node];
    const int* sorted = cuts_.sorted_positions;
    const int later = position <= sorted[0] ? position + parent_.size : position;
    int rank = 0;
    for (int left = segments_; left > 1; left -= left >> 1)
      rank += sorted[rank + (left >> 1)] < later ? left >> 1 : 0;
    return {node, position, rank};
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Place first_of(int subtour) const {
    const int segment = cuts_.subtours[subtour].first_segment;
    const int position = wrap(cuts_.sorted_positions[segment] + 1, parent_.size);
    return {parent_.order[position], position, segment};
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int subtour_of(const Place& place) const {
    return cuts_.labels[place.segment];
  }

  // The positions of a segment, for a quick test of which nodes are in it.
  struct Span {
    int first;
    int size;
  };
  [[nodiscard]] SWARMTSP_HOST_DEVICE Span span_of(int segment) const {
    return {cuts_.sorted_positions[segment] + 1, segment_size(segment)};
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool holds(Span span, Node node) const {
    const int offset = parent_.positions[node] - span.first;
    return (offset < 0 ? offset + parent_.size : offset) < span.size;
  }

  // A node's neighbour in the offspring: on side 0 where the parent goes on, and on 1 whence it
  // came.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Node neighbour(const Place& place, int side) const {
    const int end = end_at(place, side);
    return parent_.at(end == uncut ? place.position + 1 - 2 * side : position_of(cuts_.mates[end]));
  }

  // Replaces an edge at each of two nodes by the edge between them, and the one between those
  // edges' far ends. That makes the first node's subtour a part of the second's.
  template <class Team>
  SWARMTSP_HOST_DEVICE void exchange(const Team& team, const Place& a, int a_side, const Place& b,
                                     int b_side) {
    const int a_end = end_at(a, a_side);
    const int b_end = end_at(b, b_side);
    const int added = (a_end == uncut ? 1 : 0) + (b_end == uncut ? 1 : 0);
    on_one_lane(team, [&] {
      const int one = a_end != uncut ? a_end : cut(team, count_, a, a_side);
      const int other = b_end != uncut ? b_end : cut(team, count_ + added - 1, b, b_side);
      join(cuts_.mates[one], cuts_.mates[other]);
      join(one, other);
      merge_subtours(subtour_of(a), subtour_of(b));
    });
    count_ += added;
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE int size() const { return parent_.size; }
  // Each cut has two ends, with these nodes. End `2 * cut` and the next were joined in the parent.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int ends() const { return 2 * count_; }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Node node_at(int end) const {
    return parent_.at(position_of(end));
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int mate_of(int end) const { return cuts_.mates[end]; }

  // Turns the parent into the offspring, which must be one tour. `buffer` has room for a tour.
  template <class Team>
  SWARMTSP_HOST_DEVICE void replace_parent(const Team& team, Node* buffer) {
    team.sync();
    rank_cuts(team);
    Reconnection{count_, cuts_.positions, cuts_.mates, cuts_.sorted, cuts_.ranks}.apply(
        team, parent_, buffer);
  }

 private:
  static constexpr int uncut = -1;

  [[nodiscard]] SWARMTSP_HOST_DEVICE int words() const { return divide_up(parent_.size, 32); }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int position_of(int end) const {
    return cuts_.positions[end >> 1] + (end & 1);
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int segment_size(int rank) const {
    return cuts_.sorted_positions[rank + 1] - cuts_.sorted_positions[rank];
  }

  // The end at which the parent's edge on this side of a node is cut, if it is.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int end_at(const Place& place, int side) const {
    const int position = wrap(place.position - side, parent_.size);
    const bool is_cut = ((cuts_.marks[position >> 5] >> (position & 31)) & 1) != 0;
    return is_cut ? 2 * cuts_.numbers[position] + side : uncut;
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void mark(const Team& team, int cut) const {
    team.set_bit(cuts_.marks, cuts_.positions[cut]);
    cuts_.numbers[cuts_.positions[cut]] = cut;
  }

  SWARMTSP_HOST_DEVICE void join(int end, int other) const {
    cuts_.mates[end] = other;
    cuts_.mates[other] = end;
  }

  // Returns the node's end of the new cut, whose two ends are still joined.
  template <class Team>
  [[nodiscard]] SWARMTSP_HOST_DEVICE int cut(const Team& team, int number, const Place& place,
                                             int side) const {
    cuts_.positions[number] = wrap(place.position - side, parent_.size);
    mark(team, number);
    join(2 * number, 2 * number + 1);
    return 2 * number + side;
  }

  // Ranks the cuts anew. A few new ones are compared with all others, which lanes and vectors do
  // well.
  template <class Team>
  SWARMTSP_HOST_DEVICE void rank_cuts(const Team& team) {
    constexpr int most_to_compare = 48;
    const int old = segments_;
    segments_ = count_;
    const bool compares = count_ - old <= most_to_compare;
    if (!compares) count_marks(team);
    for_each(team, count_, [&, cuts = cuts_, count = count_](int cut) {
      const int position = cuts.positions[cut];
      int rank = cut < old ? cuts.ranks[cut] : 0;
      if (compares) {
        for (int other = cut < old ? old : 0; other < count; ++other)
          rank += cuts.positions[other] < position ? 1 : 0;
      } else {
        rank = static_cast<int>(cuts.marks[words() + (position >> 5)]) +
               count_bits(cuts.marks[position >> 5] & ((1U << (position & 31)) - 1));
      }
      cuts.ranks[cut] = rank;
      cuts.sorted[rank] = cut;
      cuts.sorted_positions[rank] = position;
      if (rank == 0) cuts.sorted_positions[count] = position + parent_.size;
    });
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void count_marks(const Team& team) const {
    const int words = this->words();
    Cost before = 0;
    for (int first = 0; first < words; first += Team::lanes) {
      const int word = first + team.lane();
      const int mine = word < words ? count_bits(cuts_.marks[word]) : 0;
      Cost total = 0;
      const Cost running = team.running_sum(mine, total);
      if (word < words)
        cuts_.marks[words + word] = static_cast<std::uint32_t>(before + running - mine);
      before += total;
    }
    team.sync();
  }

  // Follows the subtour that this segment is in.
  SWARMTSP_HOST_DEVICE void label_subtour(int subtour, int first, int& unlabelled) const {
    int size = 0;
    int segment = first;
    int previous = -1;
    int forwards = 1;
    do {
      cuts_.labels[segment] = subtour;
      cuts_.next_segments[segment] = previous;
      previous = segment;
      size += segment_size(segment);
      --unlabelled;
      const int rank = segment + forwards == segments_ ? 0 : segment + forwards;
      const int entry = cuts_.mates[2 * cuts_.sorted[rank] + 1 - forwards];
      forwards = entry & 1;
      segment = cuts_.ranks[entry >> 1] + forwards - 1;
      segment += segment < 0 ? segments_ : 0;
    } while (segment != first);
    cuts_.subtours[subtour] = {previous, size};
  }

  // The one that is gone gets a size that is never the smallest.
  SWARMTSP_HOST_DEVICE void merge_subtours(int gone, int kept) const {
    const Cuts::Subtour part = cuts_.subtours[gone];
    int last = part.first_segment;
    for (int segment = last; segment >= 0; segment = cuts_.next_segments[segment])
      cuts_.labels[last = segment] = kept;
    cuts_.next_segments[last] = cuts_.subtours[kept].first_segment;
    cuts_.subtours[kept] = {part.first_segment, cuts_.subtours[kept].size + part.size};
    cuts_.subtours[gone].size = parent_.size;
  }

  ArrayTour parent_;
  const Cuts& cuts_;
  int count_ = 0;     // of cuts
  int segments_ = 0;  // as many as the cuts that have ranks
  int subtours_ = 0;
};

}  // namespace swarmtsp::core
