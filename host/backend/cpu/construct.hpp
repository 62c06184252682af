#pragma once

#include "backend/backend.hpp"
#include "backend/cpu/visit_map.hpp"
#include "core/trails.hpp"

namespace swarmtsp::cpu {

// One ant's steps are a chain of loads that each wait for the last. A core fills the waits by
// taking one step for each of many ants at once.
inline constexpr int most_ants_in_flight = 32;

struct ConstructionJob {
  const SwarmPlan& plan;
  const core::SwarmView& swarm;
  const core::TrailView& trails;
  const VisitMap& visit_map;
  core::Chance greed;
};

struct ConstructionScratch {
  AlignedVector<std::uint32_t> unvisited;
  AlignedVector<std::int32_t> row;
};

// Builds the tours of up to `most_ants_in_flight` ants. If the deadline cuts that short, they get
// the nearest-neighbour tour, and this returns false.
bool construct_tours(const ConstructionJob& job, core::TourRange ants,
                     ConstructionScratch& scratch);

}  // namespace swarmtsp::cpu
