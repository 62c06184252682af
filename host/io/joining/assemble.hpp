// From what one or two files say to an instance.
#pragma once

#include "io/raw_instance.hpp"
#include "support/deadline.hpp"

namespace swarmtsp {

// Makes the instance: of `raw` alone, or of its stops with the `costs`. Of the options it applies
// `missing`, `directed`, `undirected` and `revisit`. Their time limit counts from `start`.
Instance assemble(RawInstance raw, std::optional<RawInstance> costs, const ReadOptions& options,
                  Deadline::Clock::time_point start = Deadline::Clock::now());

// These two look for signs that numbers do not mean what they would be taken for. They throw an
// Error that names the flag for each meaning.
void check_marks(RawInstance& costs, const ReadOptions& options);
void check_points(const RawInstance& points, const ReadOptions& options);

struct Matching {
  std::vector<int> places;  // of each stop, among those of the costs
  std::string how;          // for the summary
};

// By their positions, or else their labels, or else their order. Throws an Error that names a stop
// which the costs lack.
Matching match_stops(RawInstance& stops, const RawInstance& costs);

}  // namespace swarmtsp
