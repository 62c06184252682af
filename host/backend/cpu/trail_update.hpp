// Trail updates on the rows of a range of cities. Threads own rows, so they need no atomics.
#pragma once

#include "core/trails.hpp"

namespace swarmtsp::cpu {

struct TrailRows {
  const core::TrailView& trails;
  City first;
  City end;
};

void tally_tour(const TrailRows& rows, const City* tour, std::int32_t tally);
// Spends the tallies. Weights are computed and stored only where a trail changed.
void apply_update(const TrailRows& rows, core::TrailUpdate update);
void blend_tour(const TrailRows& rows, const City* tour, float rate, float target);

}  // namespace swarmtsp::cpu
