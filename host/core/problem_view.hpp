#pragma once

#include "core/city_tree.hpp"
#include "core/metric.hpp"
#include "core/neighbour_view.hpp"

namespace swarmtsp::core {

// The problem in a back end's own memory.
struct ProblemView {
  Metric metric;
  CityTreeView tree;
  NeighbourView neighbours;
};

}  // namespace swarmtsp::core
