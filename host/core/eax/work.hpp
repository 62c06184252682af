// Matings count their work, in nanoseconds of a typical core, and every back end counts the same.
// So a run with no time limit can keep to a budget on any kind of instance, and still repeat.
#pragma once

#include "core/portable.hpp"

namespace swarmtsp::core {

inline constexpr int work_of_a_first_tour = 600;  // for each node
inline constexpr int work_of_an_edge = 40;        // in which the parents differ
inline constexpr int work_of_an_end = 6;          // of a cut, when subtours are found
inline constexpr int work_of_a_join = 80;         // of two subtours, without the search for it
inline constexpr int work_of_a_node = 15;         // of a subtour that is joined
inline constexpr int work_of_an_exchange = 35;    // along a candidate that leaves it

// As Mating has it. A population that is cut off has gained little, so one that has spent most of
// its time or work applies more E-sets in a mating, and converges sooner.
SWARMTSP_HOST_DEVICE int cycles_per_change(float share_spent) {
  return share_spent > 0.9F ? 1 : share_spent > 0.75F ? 6 : 30;
}

}  // namespace swarmtsp::core
