// Signs that a file's numbers do not mean what they are taken for. Each adds a warning that names
// the flag which mends it.
#pragma once

#include "io/draft.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// For 0 and -1 among costs. Throws an Error where -1 can hardly be a cost.
void doubt_marks(Draft& costs);
// For rounding that leaves little of the distances, and for x and y that look like degrees.
void doubt_points(Draft& points, const ReadOptions& options);

// Calls `see(from, to, cost)` for each cost between two different places. It may change the cost.
template <class See>
void for_each_cost(Draft& draft, See see) {
  if (draft.arcs) {
    for (Arc& arc : *draft.arcs) {
      if (arc.from != arc.to) see(arc.from, arc.to, arc.cost);
    }
    return;
  }
  double* cost = draft.matrix.data();
  for (int from = 0; from < draft.cities; ++from) {
    for (int to = 0; to < draft.cities; ++to, ++cost) {
      if (from != to) see(from, to, *cost);
    }
  }
}

}  // namespace swarmtsp
