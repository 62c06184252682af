// The default solver's one model of how long its code takes, in nanoseconds of a typical core.
#pragma once

#include <cmath>

namespace swarmtsp::core {

// Matings count their work, and every back end counts the same. So a run with no time limit can
// keep to a budget on any kind of instance, and still repeat.
inline constexpr int work_of_a_first_tour = 600;  // for each node
inline constexpr int work_of_an_edge = 40;        // in which the parents differ
inline constexpr int work_of_an_end = 6;          // of a cut, when subtours are found
inline constexpr int work_of_a_join = 80;         // of two subtours, without the search for it
inline constexpr int work_of_a_node = 15;         // of a subtour that is joined
inline constexpr int work_of_an_exchange = 35;    // along a candidate that leaves it
inline constexpr int work_of_a_branching_step = 5;

// What a step is expected to take for each node. These tell what is worth sharing among threads,
// and what could trip a GPU's watchdog.
inline constexpr double work_of_a_mating = 30;
inline constexpr double work_of_committing = 0.5;
inline constexpr double work_of_clearing = 2;
inline constexpr double work_of_adopting = 100;
inline constexpr double work_of_cutting_out = 60;
inline constexpr double work_of_writing_back = 5;
inline constexpr double work_of_a_pair = 15;  // of nodes, when all are looked at for candidates

// What a population's whole life is expected to take, in seconds for each individual and node.
inline double seconds_of_a_life(int nodes, int individuals) {
  return individuals == 1 ? 1e-6 : 0.5e-6 + 0.08e-6 * std::sqrt(nodes);
}
inline constexpr double usual_generations = 30;
// On a GPU, a pass waits for its slowest matings, so it takes this much longer than their mean.
inline constexpr double wait_in_a_pass = 2;

}  // namespace swarmtsp::core
