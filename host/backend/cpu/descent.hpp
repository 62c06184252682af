// core/search/descent.hpp for one tour on one core.
#pragma once

#include <vector>

#include "backend/cpu/gain_tables.hpp"
#include "backend/local_search.hpp"

namespace swarmtsp::cpu {

struct DescentJob {
  const core::Metric& metric;
  core::NeighbourView neighbours;
  Moves moves;
  const GainTables* tables;  // null unless distances are straight
  const Deadline& deadline;
};

struct DescentScratch {
  std::vector<City> queue;
  std::vector<std::uint16_t> active;  // not bytes, whose stores could alias any pointer
  std::vector<Cost> costs;
  std::vector<int> positions;
  // Only with coordinates:
  AlignedVector<BothSides> ends;
  std::vector<float> estimates;
  std::vector<City> unfinished;
  std::vector<std::int32_t> improvable;
};

void descend_with_coordinates(const DescentJob& job, City* tour, DescentScratch& scratch);
void descend_plainly(const DescentJob& job, City* tour, DescentScratch& scratch);

}  // namespace swarmtsp::cpu
