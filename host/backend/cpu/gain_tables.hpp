// What scoring moves in single precision needs, and how far such a score can be trusted.
#pragma once

#include <vector>

#include "core/neighbour_view.hpp"
#include "instance/aligned_vector.hpp"
#include "instance/problem.hpp"

namespace swarmtsp::cpu {

inline constexpr int slots_per_pass = 4;
inline constexpr float whole_floats_below = 0x1p24F;

struct FlatSpot {
  float x;
  float y;
};

// Only for problems with coordinates.
struct GainTables {
  GainTables(const Problem& problem, const core::NeighbourView& neighbours);

  int stride;                  // of `costs`, whose rows end in at least one infinity
  AlignedVector<float> costs;  // of the edges to the neighbours
  std::vector<FlatSpot> spots;
  // An estimate is the gain if the closing edge cost the distance of its spots, plus this much.
  // No gain is above its estimate.
  float allowance;
  // An estimate above this has a gain. Infinite where two axes do not give the distance.
  float sure_gain;
};

}  // namespace swarmtsp::cpu
