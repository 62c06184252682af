// A tour, or a set of subtours, as each node's two neighbours in no order.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "eax/kernels/pair.hpp"

namespace swarmtsp::eax {

using core::no_node;
using core::Node;
using core::Pair;

using Links = std::vector<Pair>;

inline Links links_of(std::span<const Node> order) {
  Links links(order.size());
  Node previous = order.back();
  for (const Node node : order) {
    links[previous].other = node;
    links[node].one = previous;
    previous = node;
  }
  return links;
}

// Calls `act` with each node of the cycle through `start`.
template <class Act>
void for_cycle(const Links& links, Node start, Act act) {
  Node previous = links[start].one;
  Node node = start;
  do {
    act(node);
    previous = std::exchange(node, links[node].beside(previous));
  } while (node != start);
}

inline std::vector<Node> order_of(const Links& tour) {
  std::vector<Node> order;
  order.reserve(tour.size());
  for_cycle(tour, 0, [&](Node node) { order.push_back(node); });
  return order;
}

}  // namespace swarmtsp::eax
