#pragma once

#include "backend/cpu/visit_map.hpp"
#include "core/trails.hpp"
#include "instance/problem.hpp"

namespace swarmtsp::cpu {

// One ant's steps are a chain of loads and shuffles that each wait for the last. A core fills the
// waits by taking one step for each of several ants in turn.
inline constexpr int most_ants_in_flight = 8;

struct ConstructionJob {
  const Problem& problem;
  const core::SwarmView& swarm;
  const core::TrailView& trails;
  const VisitMap& visit_map;
  core::Chance greed;
};

struct ConstructionScratch {
  AlignedVector<std::uint32_t> unvisited;
  AlignedVector<std::int32_t> row;
};

// Builds the tours of up to `most_ants_in_flight` ants.
void construct_tours(const ConstructionJob& job, core::TourRange ants,
                     ConstructionScratch& scratch);

}  // namespace swarmtsp::cpu
