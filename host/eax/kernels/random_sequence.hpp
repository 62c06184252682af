// The draws of one address of core/draws.hpp, one after another, for code that runs on one lane.
#pragma once

#include "core/draws.hpp"

namespace swarmtsp::core {

class RandomSequence {
 public:
  SWARMTSP_HOST_DEVICE explicit RandomSequence(const Draws& draws) : draws_(draws) {}

  SWARMTSP_HOST_DEVICE Draw draw() { return philox(draws_.counter(drawn_++), draws_.seed)[0]; }
  SWARMTSP_HOST_DEVICE int below(int bound) { return draw_below(bound, draw()); }

  // The highest bit that is set marks where the unused coins end.
  SWARMTSP_HOST_DEVICE bool coin() {
    if (coins_ <= 1) coins_ = draw() | 0x80000000;
    const bool heads = coins_ % 2 != 0;
    coins_ /= 2;
    return heads;
  }

 private:
  Draws draws_;
  int drawn_ = 0;
  Draw coins_ = 0;
};

}  // namespace swarmtsp::core
