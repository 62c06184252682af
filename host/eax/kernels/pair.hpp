#pragma once

#include <array>

#include "core/tour/graph_view.hpp"

namespace swarmtsp::core {

// A node's two neighbours in a tour, in no order.
struct alignas(8) Pair {
  Node one = no_node;
  Node other = no_node;

  SWARMTSP_HOST_DEVICE static Pair sorted(Node a, Node b) { return {lesser(a, b), greater(a, b)}; }

  [[nodiscard]] SWARMTSP_HOST_DEVICE bool has(Node node) const {
    return (one == node) | (other == node);
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Node beside(Node node) const {
    return one == node ? other : one;
  }
  SWARMTSP_HOST_DEVICE void replace(Node from, Node to) { (one == from ? one : other) = to; }
  [[nodiscard]] SWARMTSP_HOST_DEVICE std::array<Node, 2> both() const { return {one, other}; }
};

}  // namespace swarmtsp::core
