// Draws one after another, for code that runs on one lane. An address of core/draws.hpp seeds a
// linear congruential generator with Knuth's multiplier, whose upper half costs far less.
#pragma once

#include "core/draws.hpp"

namespace swarmtsp::core {

class RandomSequence {
 public:
  SWARMTSP_HOST_DEVICE explicit RandomSequence(const Draws& draws) {
    const DrawBlock block = philox(draws.counter(0), draws.seed);
    state_ = std::uint64_t{block[0]} << 32 | block[1];
  }

  SWARMTSP_HOST_DEVICE Draw draw() {
    return static_cast<Draw>((state_ = state_ * 6364136223846793005U + 1) >> 32);
  }
  SWARMTSP_HOST_DEVICE int below(int bound) { return draw_below(bound, draw()); }
  SWARMTSP_HOST_DEVICE bool coin() { return draw() >> 31 != 0; }

 private:
  std::uint64_t state_;
};

}  // namespace swarmtsp::core
