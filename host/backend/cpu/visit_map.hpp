// Tells which of a city's candidates are unvisited, without a gather, which is slow on most
// processors. Near cities have near numbers, so the bits of all candidates usually lie in four
// 64-bit words, and byte shuffles can pick them all out at once.
#pragma once

#include <array>

#include "core/trails.hpp"
#include "instance/aligned_vector.hpp"

namespace swarmtsp::cpu {

inline constexpr int mapped_words = 4;

struct VisitRow {
  static constexpr std::uint32_t scattered = ~0U;

  // The first is `scattered` if four are too few.
  std::array<std::uint32_t, mapped_words> words;
  // For each slot, the last first. Bit 7: which pair of words; 4 to 6: which bit; 0 to 3: which
  // byte.
  std::array<std::uint8_t, core::edges_per_narrow_sum> codes;
};

// Empty for more than 32 candidates.
using VisitMap = AlignedVector<VisitRow>;

VisitMap map_visits(const core::TrailView& trails);

}  // namespace swarmtsp::cpu
