// core/descent.hpp for one tour on one core.
#pragma once

#include "backend/cpu/survey.hpp"
#include "backend/local_search.hpp"

namespace swarmtsp::cpu {

struct DescentJob {
  const core::Metric& metric;
  core::NeighbourView neighbours;
  Moves moves;
  const SurveyTables* survey;  // null for a matrix
  const Deadline& deadline;
};

struct DescentScratch {
  std::vector<int> places;
  std::vector<Cost> legs;
  std::vector<Cost> skews;
  std::vector<City> queue;
  std::vector<std::uint16_t> waiting;  // not bytes, whose stores could alias any pointer
  SurveyScratch survey;
};

void descend_tour(const DescentJob& job, City* tour, DescentScratch& scratch);

}  // namespace swarmtsp::cpu
