// Tells which of a city's candidates are unvisited, without a gather, which is slow on most
// processors. Near cities have near numbers, so the bits of all candidates usually lie in four
// 64-bit words. Those fill one vector, and a shuffle and a shift bring each bit to its lane.
#pragma once

#include <array>

#include "core/trails.hpp"
#include "instance/aligned_vector.hpp"

namespace swarmtsp::cpu {

inline constexpr int mapped_words = 4;
inline constexpr int mapped_lane_bits = 3;

struct VisitRow {
  static constexpr std::uint32_t scattered = ~0U;

  // The first is `scattered` if four are too few.
  std::array<std::uint32_t, mapped_words> words;
  // For each slot: which 32-bit lane has its bit, and above that, how far left to shift it.
  std::array<std::uint8_t, core::edges_per_narrow_sum> codes;
};

// Empty for more than 32 candidates.
using VisitMap = AlignedVector<VisitRow>;

VisitMap map_visits(const core::TrailView& trails);

}  // namespace swarmtsp::cpu
