// A tour of a population. Its links stay as they were while a generation changes its order, so that
// it can be one mating's A and another's B at once.
#pragma once

#include "core/search/graph.hpp"
#include "core/search/reconnection.hpp"
#include "eax/kernels/edge_counts.hpp"
#include "eax/kernels/pair.hpp"

namespace swarmtsp::core {

struct Individual {
  SWARMTSP_HOST_DEVICE static std::size_t words(int size) {
    return 4 * padded(size) + padded(divide_up(size, 32));
  }

  SWARMTSP_HOST_DEVICE Individual(int size, std::uint32_t* row)
      : tour{size, reinterpret_cast<Node*>(row), reinterpret_cast<int*>(row + padded(size))},
        links(reinterpret_cast<Pair*>(row + 2 * padded(size))),
        touched(row + 4 * padded(size)) {}

  // Works out all the rest from the order, and returns the tour's length.
  template <class Team>
  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost link(const Team& team, const GraphView& view) const {
    const Graph graph(view);
    for_each(team, divide_up(tour.size, 32), [&](int word) { touched[word] = 0; });
    const Cost length = sum_of(team, tour.size, [&](int position) {
      const Node node = tour.order[position];
      const Node next = tour.at(position + 1);
      tour.positions[node] = position;
      links[node] = Pair::sorted(tour.at(position - 1), next);
      return graph.fixed(node, next) ? 0 : graph.cost(node, next);
    });
    team.sync();
    return length;
  }

  // Brings the links and the edge counts up to date with the order.
  template <class Team>
  SWARMTSP_HOST_DEVICE void relink(const Team& team, const EdgeCounts& counts) const {
    for (int first = 0, words = divide_up(tour.size, 32); first < words; first += Team::lanes) {
      const int word = first + team.lane();
      team.deal(word < words ? touched[word] : 0, [&](int lane, int bit, bool dealt) {
        if (!dealt) return;
        const Node node = 32 * (first + lane) + bit;
        const int position = tour.positions[node];
        const Pair before = links[node];
        const Pair now = links[node] = Pair::sorted(tour.at(position - 1), tour.at(position + 1));
        for (const Node other : before.both()) {
          if (node < other && !now.has(other)) counts.add(node, other, -1);
        }
        for (const Node other : now.both()) {
          if (node < other && !before.has(other)) counts.add(node, other, 1);
        }
      });
      if (word < words) touched[word] = 0;
    }
    team.sync();
  }

  ArrayTour tour;
  Pair* links;  // each sorted, so that one comparison tells whether two tours differ at a node
  std::uint32_t* touched;  // a bit for each node whose links are out of date
};

}  // namespace swarmtsp::core
