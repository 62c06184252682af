// How many of a population's tours have each edge. Its entropy is the sum of -p log2 p over the
// edges, where p is the share of tours that have one. The higher that is, the more diverse is the
// population (Nagata and Kobayashi, 2013, on entropy-preserving selection).
//
// An edge is counted at its lower node, in a slot that the higher one picks. Two edges seldom meet
// in a slot, and then share a count. So a count is one load, and the order in which teams add to it
// does not matter.
#pragma once

#include "core/logarithm.hpp"
#include "core/tour/graph_view.hpp"

namespace swarmtsp::core {

// Entropy is in fixed point, so that its sums do not depend on their order.
inline constexpr float entropy_per_bit = 0x1p20F;

// What the entropy gains when one more of `tours` tours takes an edge that `count` have.
inline int entropy_step(int count, int tours) {
  const auto entropy = [=](int holders) {
    const float share = static_cast<float>(holders) / static_cast<float>(tours);
    return holders == 0 ? 0 : -share * binary_logarithm(share);
  };
  return static_cast<int>((entropy(count + 1) - entropy(count)) * entropy_per_bit);
}

struct EdgeCounts {
  static constexpr int slots = 32;  // of 16 bits each
  static constexpr int words_per_node = slots / 2;

  std::uint32_t* words;
  const int* entropy_steps;  // for each count up to `tours`
  int tours;

  [[nodiscard]] SWARMTSP_HOST_DEVICE int of(Node a, Node b) const {
    const unsigned slot = slot_of(a, b);
    return lesser(static_cast<int>(*word_of(a, b, slot) >> slot % 2 * 16 & 0xFFFF), tours);
  }

  // How the entropy changes if one more tour, or one fewer, has this edge.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int entropy_of_adding(Node a, Node b) const {
    return entropy_steps[of(a, b)];
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int entropy_of_removing(Node a, Node b) const {
    return -entropy_steps[greater(of(a, b) - 1, 0)];
  }

  // `change` is 1 or -1. Many teams may call this at once.
  SWARMTSP_HOST_DEVICE void add(Node a, Node b, int change) const {
    const unsigned slot = slot_of(a, b);
    atomic_add(word_of(a, b, slot), static_cast<std::uint32_t>(change) << slot % 2 * 16);
  }

 private:
  // Near cities have near numbers, and those never share a slot. On one-way distances a node's
  // neighbours are all odd or all even, which the second term evens out.
  SWARMTSP_HOST_DEVICE static unsigned slot_of(Node a, Node b) {
    const auto higher = static_cast<unsigned>(greater(a, b));
    return (higher + higher / slots) % slots;
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE std::uint32_t* word_of(Node a, Node b, unsigned slot) const {
    return words + row_start(lesser(a, b), words_per_node) + slot / 2;
  }
};

}  // namespace swarmtsp::core
