// Cuts a tour at any number of edges, and joins the loose ends anew. The new tour is described by
// its cuts alone, so a test of it costs time by the number of cuts and not of cities. k-opt moves
// and the offspring of edge assembly crossover are both made this way.
#pragma once

#include "core/team.hpp"
#include "core/tour/graph_view.hpp"

namespace swarmtsp::core {

// A tour as the order of its nodes, and the position of each node in that order.
struct ArrayTour {
  int size;
  Node* order;
  int* positions;

  [[nodiscard]] SWARMTSP_HOST_DEVICE Node at(int position) const {
    return order[wrap(position, size)];
  }

  // Whether `node` comes right after `other`.
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool follows(Node node, Node other) const {
    return wrap(positions[other] + 1, size) == positions[node];
  }
};

// Cut c has the ends 2c, at its position, and 2c + 1, at the next. A segment runs from a cut's
// second end to the first end of the next cut along the tour.
struct Reconnection {
  int cuts;
  int* positions;  // of each cut
  int* mates;      // for each end, the end to which it is joined
  int* sorted;     // the cuts, by position
  int* ranks;      // of each cut in that order

  // By insertion, since all but the last few are in order. False if an edge is cut twice.
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool sort_from(int first) const {
    for (int cut = first; cut < cuts; ++cut) {
      int rank = cut;
      for (; rank > 0 && positions[sorted[rank - 1]] >= positions[cut]; --rank) {
        if (positions[sorted[rank - 1]] == positions[cut]) return false;
        sorted[rank] = sorted[rank - 1];
      }
      sorted[rank] = cut;
    }
    for (int rank = 0; rank < cuts; ++rank) ranks[sorted[rank]] = rank;
    return true;
  }

  // The other end of an end's segment.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int across(int end) const {
    const int forwards = end & 1;
    return 2 * sorted[wrap(ranks[end >> 1] + 2 * forwards - 1, cuts)] + 1 - forwards;
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE bool gives_one_tour() const {
    int segments = 1;
    for (int end = mates[across(0)]; end != 0; end = mates[across(end)]) ++segments;
    return segments == cuts;
  }

  // The longest segment stays where it is, and the others pass through `buffer`.
  template <class Team>
  SWARMTSP_HOST_DEVICE void apply(const Team& team, const ArrayTour tour, Node* buffer) const {
    const int size = tour.size;
    const auto [shortfall, kept] = least_of(team, cuts, [&](int cut) {
      return -wrap(positions[cut] - positions[across(2 * cut) >> 1], size);
    });
    const int moved = size + shortfall;
    for (int end = mates[2 * kept], done = 0; done < moved;) {
      const int last = across(end);
      const int first = positions[end >> 1] + (end & 1);
      const int step = (end & 1) != 0 ? 1 : -1;
      const int count = wrap(step * (positions[last >> 1] - positions[end >> 1]), size);
      end = mates[last];
      for_positions(
          team, first, step, count, size,
          [=](int /*index*/, int position) { return tour.order[position]; },
          [out = buffer + done](int index, int /*position*/, Node node) { out[index] = node; });
      done += count;
    }
    team.sync();
    for_positions(
        team, positions[kept] + 1, 1, moved, size,
        [=](int index, int /*position*/) { return buffer[index]; },
        [=](int /*index*/, int position, Node node) {
          tour.positions[tour.order[position] = node] = position;
        });
    team.sync();
  }

 private:
  // Calls `use(index, position, load(index, position))` for so many positions round the tour.
  template <class Team, class Load, class Use>
  SWARMTSP_HOST_DEVICE static void for_positions(const Team& team, int first, int step, int count,
                                                 int size, Load load, Use use) {
    if constexpr (Team::lanes == 1) {
      // Loops that do not wrap round become vector instructions.
      const auto run = [&](int begin, int end, int origin, int stride) {
        for (int index = begin; index < end; ++index)
          use(index, origin + stride * index, load(index, origin + stride * index));
      };
      const int straight = lesser(count, step > 0 ? size - first : first + 1);
      if (step > 0) {
        run(0, straight, first, 1);
        run(straight, count, first - size, 1);
      } else {
        run(0, straight, first, -1);
        run(straight, count, first + size, -1);
      }
    } else {
      const auto at = [=](int index) { return wrap(first + step * index, size); };
      for_each_loaded(
          team, count, [=](int index) { return load(index, at(index)); },
          [=](int index, Node node) { use(index, at(index), node); });
    }
  }
};

}  // namespace swarmtsp::core
