#pragma once

#include "io/draft.hpp"

namespace swarmtsp {

struct Matching {
  std::vector<int> places;  // of each stop, among those of the costs
  std::string how;          // for the summary
};

// By their labels, or else by their order. Throws an Error that names a stop which the costs lack.
Matching match_stops(Draft& stops, const Draft& costs);

}  // namespace swarmtsp
