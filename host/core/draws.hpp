// Counter-based random numbers: Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011).
// A draw is a function of its address, so it does not matter which thread asks, or when.
#pragma once

#include <array>

#include "core/portable.hpp"

namespace swarmtsp::core {

using Draw = std::uint32_t;
using DrawBlock = std::array<Draw, 4>;

// Each use of chance has a stream of its own, so adding one never shifts the others.
enum class Stream : std::uint32_t {
  roulette,
  greed,
  generated_cities,
  choice,
  shuffle,
  insertion,
  inertia,
  own_pull,
  swarm_pull,
  mutation,
  proposal,
  crossover,
};

inline constexpr std::uint32_t philox_multiplier_0 = 0xD2511F53;
inline constexpr std::uint32_t philox_multiplier_1 = 0xCD9E8D57;
inline constexpr std::uint32_t philox_key_step_0 = 0x9E3779B9;
inline constexpr std::uint32_t philox_key_step_1 = 0xBB67AE85;
inline constexpr int philox_rounds = 10;

SWARMTSP_HOST_DEVICE DrawBlock philox(DrawBlock counter, std::uint64_t seed) {
  auto key_0 = static_cast<std::uint32_t>(seed);
  auto key_1 = static_cast<std::uint32_t>(seed >> 32);
  for (int round = 0; round < philox_rounds; ++round) {
    const std::uint64_t first = std::uint64_t{philox_multiplier_0} * counter[0];
    const std::uint64_t second = std::uint64_t{philox_multiplier_1} * counter[2];
    counter = {static_cast<Draw>(second >> 32) ^ counter[1] ^ key_0, static_cast<Draw>(second),
               static_cast<Draw>(first >> 32) ^ counter[3] ^ key_1, static_cast<Draw>(first)};
    key_0 += philox_key_step_0;
    key_1 += philox_key_step_1;
  }
  return counter;
}

// The draws of one agent in one iteration. Draw d is word d % 4 of block d / 4.
struct Draws {
  std::uint64_t seed;
  std::uint64_t iteration;
  int agent;
  Stream stream;

  [[nodiscard]] SWARMTSP_HOST_DEVICE DrawBlock counter(int block) const {
    const auto late_iteration = static_cast<std::uint32_t>(iteration >> 32);
    return {static_cast<std::uint32_t>(block),
            static_cast<std::uint32_t>(stream) | late_iteration << 8,
            static_cast<std::uint32_t>(agent), static_cast<std::uint32_t>(iteration)};
  }

  [[nodiscard]] Draw at(int draw) const { return philox(counter(draw / 4), seed)[draw % 4]; }
};

// For a lane that needs many rough draws, one after another: a linear congruential generator of
// full period. Only the upper bits are of use.
SWARMTSP_HOST_DEVICE Draw draw_after(Draw last) { return last * 747796405 + 1; }

// Uniform on [0, bound): the whole part of bound * draw / 2^32.
SWARMTSP_HOST_DEVICE std::int32_t draw_below(std::int32_t bound, Draw draw) {
  return static_cast<std::int32_t>(std::uint64_t{static_cast<std::uint32_t>(bound)} * draw >> 32);
}

SWARMTSP_HOST_DEVICE std::int64_t draw_below(std::int64_t bound, Draw draw) {
  const auto wide = static_cast<std::uint64_t>(bound);
  return static_cast<std::int64_t>((wide >> 32) * draw + ((wide & 0xFFFFFFFF) * draw >> 32));
}

// Uniform on (0, 1].
SWARMTSP_HOST_DEVICE float uniform(Draw draw) { return static_cast<float>(draw | 1) * 0x1p-32F; }

// A probability as a count of the 2^31 outcomes, so that both 0 and 1 are exact.
struct Chance {
  std::uint32_t outcomes = 0;

  SWARMTSP_HOST_DEVICE static Chance of(double probability) {
    return {static_cast<std::uint32_t>(probability * 0x1p31)};
  }

  // Times a number that is uniform on [0, 1).
  [[nodiscard]] SWARMTSP_HOST_DEVICE Chance scaled(Draw draw) const {
    return {static_cast<std::uint32_t>(std::uint64_t{outcomes} * draw >> 32)};
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE bool possible() const { return outcomes != 0; }
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool happens(Draw draw) const { return draw >> 1 < outcomes; }
};

}  // namespace swarmtsp::core
