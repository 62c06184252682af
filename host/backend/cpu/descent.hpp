// core/descent.hpp for one tour on one core.
#pragma once

#include <vector>

#include "backend/cpu/gain_tables.hpp"
#include "backend/local_search.hpp"

namespace swarmtsp::cpu {

struct DescentJob {
  const core::Metric& metric;
  core::NeighbourView neighbours;
  Moves moves;
  const GainTables* tables;  // null for a matrix
  const Deadline& deadline;
};

// core::LooseEnd in single precision.
struct LooseSpot {
  FlatSpot spot;
  float saving;
  int place;  // of the cut city; kept only for stretch 0
};

struct alignas(32) BothSides {
  LooseSpot ahead;
  LooseSpot behind;
};

struct DescentScratch {
  std::vector<City> queue;
  std::vector<std::uint16_t> waiting;  // not bytes, whose stores could alias any pointer
  std::vector<Cost> costs;
  // With coordinates:
  AlignedVector<BothSides> ends;
  std::vector<City> unfinished;
  std::vector<std::int32_t> improvable;
  // With a matrix:
  std::vector<int> places;
};

void descend_with_coordinates(const DescentJob& job, City* tour, DescentScratch& scratch);
void descend_with_matrix(const DescentJob& job, City* tour, DescentScratch& scratch);

}  // namespace swarmtsp::cpu
