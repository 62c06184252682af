// A caller's heuristic in the problem's numbering: each city's most promising edges, and how long
// they seem. An edge seems 1 / score long, so that it stands in for a distance in any formula.
#pragma once

#include "problem/neighbours.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// Throws an OptionError that names the fault.
void check_heuristic(const Heuristic& heuristic, int cities);

struct Guidance {
  // Lists that the heuristic leaves short are filled up with the `nearest`, whose width they get.
  Guidance(const Heuristic& heuristic, const ReducedInstance& reduced, const Problem& problem,
           const Neighbours& nearest, const Deadline& deadline);

  [[nodiscard]] std::span<const double> seeming_lengths_of(City city) const {
    return std::span(seeming_lengths).subspan(core::row_start(city, lists.width), lists.width);
  }

  Neighbours lists;                     // the most promising first
  std::vector<double> seeming_lengths;  // -1 for a fixed edge, and infinite for the score 0
  int given_width;                      // how many edges of a city the heuristic has scores for
};

}  // namespace swarmtsp
