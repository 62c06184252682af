// 3-opt on a graph of few nodes and no fixed edges, with a tour for each lane. The moves are those
// of k_opt.hpp, where a whole warp works on one tour and most of its lanes find nothing to try.
//
// A tour here is bytes, and costs are rough and in a table, so all fits in a GPU's shared memory.
// In each turn of one loop, every lane tries all moves that begin with one new edge.
#pragma once

#include "core/search/cost_table.hpp"

namespace swarmtsp::core {

// One of the arrays of all a team's lanes, which are interleaved.
template <class T, int Lanes>
struct LaneArray {
  T* first;

  SWARMTSP_HOST_DEVICE T& operator[](int index) const { return first[index * Lanes]; }
};

template <int Lanes>
struct SmallTour {
  int size;
  LaneArray<std::uint8_t, Lanes> order;  // with room for one more at each end
  LaneArray<std::uint8_t, Lanes> positions;

  SWARMTSP_HOST_DEVICE void swap(int one, int other) const {
    const Node a = order[one];
    const Node b = order[other];
    positions[order[one] = b] = one;
    positions[order[other] = a] = other;
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE SmallTour lanes_further(int lanes) const {
    return {size, {order.first + lanes}, {positions.first + lanes}};
  }
};

// Its names are Lin and Kernighan's: a move removes t1-t2, adds t2-t3, removes t3-t4, and so on.
// Without t1-t2 the tour is a line, and places are counted along that from t2.
template <class Team>
class SmallThreeOpt {
 public:
  using Table = CostTable<Team::lanes>;

  static constexpr int most_nodes = 160;
  static constexpr int words = most_nodes / 32;

  // `active` has room for `words`.
  SWARMTSP_HOST_DEVICE SmallThreeOpt(const Team& team, const Table& table,
                                     const SmallTour<Team::lanes>& tour,
                                     LaneArray<std::uint32_t, Team::lanes> active)
      : team_(team), table_(table), tour_(tour), active_(active) {}

  SWARMTSP_HOST_DEVICE void descend(bool has_tour) {
    for (int word = 0; word < words; ++word) {
      const int nodes = has_tour ? clamped(tour_.size - 32 * word, 0, 32) : 0;
      active_[word] = static_cast<std::uint32_t>((std::uint64_t{1} << nodes) - 1);
    }
    unsigned open = 0;
    bool goes_on = true;
    // Sums of very unequal costs are rounded, so moves could come round again.
    for (int turns = 100 * tour_.size; turns > 0 && team_.first(goes_on) >= 0; --turns) {
      tour_.order[-1] = tour_.order[tour_.size - 1];
      tour_.order[tour_.size] = tour_.order[0];
      if (open == 0 && goes_on) {
        goes_on = take_next_node();
        if (goes_on) open = open_arcs();
      }
      Reversals move{};
      if (open != 0) move = find_move(lowest_bit(open));
      open = move[0] != 0 ? 0 : open & (open - 1);
      SWARMTSP_UNROLL
      for (const int reversal : move) make(reversal);
    }
  }

 private:
  // Each is a first position, plus 256 times how many nodes it turns round. 0 is none.
  using Reversals = std::array<int, 3>;

  static constexpr int second_breadth = 5;

  // The first that is active from t2 on, counting round.
  SWARMTSP_HOST_DEVICE bool take_next_node() {
    int word = t2_ >> 5;
    std::uint32_t bits = active_[word] & ~0U << (t2_ & 31);
    SWARMTSP_NO_UNROLL
    for (int tried = 0; bits == 0; bits = active_[word = word + 1 == words ? 0 : word + 1]) {
      if (tried++ == words) return false;
    }
    active_[word] &= ~(bits & -bits);
    t2_ = 32 * word + lowest_bit(bits);
    return true;
  }

  // A bit for each candidate of t2 that is cheaper than the edge before t2. Those that are cheaper
  // than the edge after it have the upper 16 bits.
  [[nodiscard]] SWARMTSP_HOST_DEVICE unsigned open_arcs() const {
    const Node before = tour_.order[tour_.positions[t2_] - 1];
    const Node after = tour_.order[tour_.positions[t2_] + 1];
    const float back = table_.cost(t2_, before);
    const float forth = table_.cost(t2_, after);
    unsigned open = 0;
    SWARMTSP_NO_UNROLL
    for (int rank = 0; rank < Table::breadth; ++rank) {
      const Node t3 = table_.arc(t2_, rank).target();
      const float cost = table_.arc(t2_, rank).cost;
      if (cost >= greater(back, forth)) break;
      open |= static_cast<unsigned>((cost < back) & (t3 != after)) << rank |
              static_cast<unsigned>((cost < forth) & (t3 != before)) << (16 + rank);
    }
    return open;
  }

  // Tests all moves that begin with an open arc, without a branch, and takes the first that gains.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Reversals find_move(int bit) const {
    const int size = tour_.size;
    const int step = bit < 16 ? 1 : -1;
    const int origin = tour_.positions[t2_];
    const auto place_of = [&](int position) {
      const int apart = step * (position - origin);
      return apart + (apart >> 31 & size);
    };
    const Node t1 = tour_.order[origin - step];
    const auto first_arc = table_.arc(t2_, bit % 16);
    const Node t3 = first_arc.target();
    const int third = tour_.positions[t3];
    const int a = place_of(third);
    // If t4 comes before t3, the line's first part turns round. Else it is a ring, which t5 opens.
    const std::array<Node, 2> t4s{tour_.order[third - step], tour_.order[third + step]};
    const float first_gain = table_.cost(t1, t2_) - first_arc.cost;
    unsigned gains = 0;
    SWARMTSP_UNROLL
    for (int ring = 0; ring < 2; ++ring) {
      const float gain = first_gain + table_.cost(t3, t4s[ring]);
      if (ring == 0) gains = gain > table_.cost(t1, t4s[0]) ? 1 : 0;
      SWARMTSP_UNROLL
      for (int rank = 0; rank < second_breadth; ++rank) {
        const auto arc = table_.arc(t4s[ring], rank);
        const Node t5 = arc.target();
        const float left = gain - arc.cost;
        const int fifth = tour_.positions[t5];
        const bool in_first_part = place_of(fifth) < a;
        const auto closes = [&](int side) {
          const Node t6 = tour_.order[fifth + side];
          return static_cast<unsigned>((left > 0) &
                                       (left + table_.cost(t5, t6) > table_.cost(t1, t6)));
        };
        const unsigned ways = ring == 0 ? closes(step * (2 * in_first_part - 1))
                                        : (closes(step) | closes(-step) << 1) * in_first_part;
        gains |= ways << 2 * (1 + ring * second_breadth + rank);
      }
    }
    if (gains == 0) return {};

    // A way is twice the rank of t5, plus a side. The ring's come last, and the 2-opt move is below
    // 0.
    const int way = lowest_bit(gains) - 2;
    const bool is_ring = way >= 2 * second_breadth;
    const Node t4 = is_ring ? t4s[1] : t4s[0];
    const Node t5 = way < 0 ? t3 : table_.arc(t4, way / 2 % second_breadth).target();
    const int b = place_of(tour_.positions[t5]);
    const bool t6_follows = is_ring ? way % 2 == 0 : b < a;
    const Node t6 = tour_.order[tour_.positions[t5] + (t6_follows ? step : -step)];
    for (const Node node : {t1, t2_, t3, t4, t5, t6}) active_[node >> 5] |= 1U << (node & 31);
    const auto reversal = [&](int begin, int end) {
      return wrap(step > 0 ? origin + begin : origin - end + 1, size) + 256 * (end - begin);
    };
    if (!is_ring) return {reversal(0, a), way < 0 ? 0 : reversal(0, b < a ? a - 1 - b : b), 0};
    const int cut = t6_follows ? b + 1 : b;
    return {reversal(0, cut), reversal(cut, a + 1), t6_follows ? reversal(0, a + 1) : 0};
  }

  // Few lanes have a reversal to make, so all help with each.
  SWARMTSP_HOST_DEVICE void make(int own) const {
    team_.sync();
    for (unsigned lanes = team_.vote(own >= 2 * 256); lanes != 0; lanes &= lanes - 1) {
      const int reversal = team_.from(own, lowest_bit(lanes));
      const auto tour = tour_.lanes_further(lowest_bit(lanes) - team_.lane());
      const int first = reversal & 255;
      const int last = first + (reversal >> 8) - 1;
      SWARMTSP_NO_UNROLL
      for (int index = team_.lane(); index < reversal >> 9; index += Team::lanes)
        tour.swap(wrap(first + index, tour.size), wrap(last - index, tour.size));
    }
    team_.sync();
  }

  const Team& team_;
  const Table& table_;
  SmallTour<Team::lanes> tour_;
  LaneArray<std::uint32_t, Team::lanes> active_;
  Node t2_ = 0;
};

}  // namespace swarmtsp::core
