// A small graph's candidates, and its costs as floats of 16 bits, from 1 up. They have 13
// significant bits: with 8, all tours of a population go the same wrong way at near ties. A warp
// saves room, and keeps only those bits of the lower triangle.
#pragma once

#include <type_traits>

#include "core/search/graph.hpp"
#include "core/team.hpp"

namespace swarmtsp::core {

template <int Lanes>
class CostTable {
  using Entry = std::conditional_t<Lanes == 1, std::uint32_t, std::uint16_t>;

 public:
  static constexpr int breadth = 11;

  // A candidate is in the lowest bits of its cost.
  struct Arc {
    float cost;

    [[nodiscard]] SWARMTSP_HOST_DEVICE Node target() const {
      return std::bit_cast<Node>(cost) & 255;
    }
  };

  static std::size_t scratch_words(int size) {
    return padded(size * breadth) + padded(entries(size) * sizeof(Entry) / 4);
  }

  // A short list of candidates ends with its own node.
  template <class Team>
  SWARMTSP_HOST_DEVICE CostTable(const Team& team, const GraphView& view, ScratchAllocator& scratch)
      : size_(view.size),
        arcs_(scratch.take<Arc>(size_ * breadth)),
        costs_(scratch.take<Entry>(entries(size_))) {
    const Graph graph(view);
    // The mean of the nodes' dearest candidates comes to 64.
    const Cost total = sum_of(team, size_, [&](Node node) {
      return graph.starts[node] < graph.starts[node + 1] ? graph.costs[graph.starts[node + 1] - 1]
                                                         : 0;
    });
    const float scale = 64.0F * static_cast<float>(size_) / static_cast<float>(total + 1);
    SWARMTSP_NO_UNROLL
    for (Node a = 0; a < size_; ++a) {
      for_each(team, a + 1, [&](Node b) {
        // No three edges make up for one from a node to itself.
        const float cost = lesser(1 + scale * static_cast<float>(graph.cost(a, b)), 0x1p14F);
        const unsigned bits = a == b ? 0xFFFF : (std::bit_cast<unsigned>(cost) - one) >> 11;
        entry(a, b) = entry(b, a) = Lanes == 1 ? widened(bits) : bits;
      });
    }
    for_each(team, size_, [&](Node node) {
      for (int rank = 0, arc = graph.starts[node]; rank < breadth; ++rank, ++arc) {
        const Node to = arc < graph.starts[node + 1] ? graph.targets[arc] : node;
        arcs_[rank * size_ + node] = {
            std::bit_cast<float>(std::bit_cast<Node>(cost(node, to)) | to)};
      }
    });
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE float cost(Node a, Node b) const {
    return std::bit_cast<float>(Lanes == 1 ? entry(a, b) : widened(entry(a, b)));
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Arc arc(Node node, int rank) const {
    return arcs_[rank * size_ + node];
  }

 private:
  static constexpr unsigned one = 0x3F800000;

  SWARMTSP_HOST_DEVICE static int entries(int size) {
    return Lanes == 1 ? size * size : size * (size + 1) / 2 + 1;
  }
  SWARMTSP_HOST_DEVICE static unsigned widened(unsigned bits) { return one + (bits << 11); }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Entry& entry(unsigned a, unsigned b) const {
    const unsigned high = greater(a, b);
    return costs_[Lanes == 1 ? a * size_ + b : high * (high + 1) / 2 + lesser(a, b)];
  }

  int size_;
  Arc* arcs_;
  Entry* costs_;
};

}  // namespace swarmtsp::core
