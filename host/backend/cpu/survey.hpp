// Scores all moves of a tour in single-precision vectors, to rule out the cities that have no
// improving one. Every bound errs towards keeping a city, so exact scoring of the few that are
// left finds what exact scoring of all would.
#pragma once

#include <array>
#include <vector>

#include "core/moves.hpp"
#include "instance/aligned_vector.hpp"
#include "instance/problem.hpp"

namespace swarmtsp::cpu {

// The tables that no tour changes. Only for problems with coordinates.
struct SurveyTables {
  SurveyTables(const Problem& problem, const core::NeighbourView& neighbours, int longest);

  int cities;
  int longest_stretch;
  core::NeighbourView neighbours;
  int stride;                  // of `costs`, whose rows end in at least one infinity
  AlignedVector<float> costs;  // of the edges to the neighbours
  std::vector<std::array<float, 2>> spots;
  float rounding;  // the most by which a cost is less than the distance of two spots
  float error;     // the most by which single precision can miss a gain
};

// core::LooseEnd, with the place of the cut city.
struct LooseSpot {
  float x;
  float y;
  float saving;
  float place;
};

struct alignas(32) BothSides {
  LooseSpot ahead;
  LooseSpot behind;
};

struct SurveyScratch {
  AlignedVector<BothSides> ends;  // by city, then by stretch
  AlignedVector<float> x;         // these three by place, with the tour's other end around them
  AlignedVector<float> y;
  AlignedVector<float> legs;
  std::vector<City> unfinished;
  std::vector<std::uint32_t> suspects;  // the result: a bit for each city
};

void survey_tour(const SurveyTables& tables, const City* tour, const Cost* legs,
                 SurveyScratch& scratch);

}  // namespace swarmtsp::cpu
