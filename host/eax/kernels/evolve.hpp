// A population's life, as both processors compile it.
#pragma once

#include "eax/kernels/generation.hpp"
#include "eax/kernels/initial_tours.hpp"

namespace swarmtsp::core {

// All that it has is in the populations' memory, so a life can be taken up where it was left. The
// crew has a team run each step, and returns when all teams have.
struct Evolve {
  PopulationsView all;
  InitialTourRule rule;
  bool starts;  // else it goes on with the tours that there are
  int most_generations;
  float share_of_time_spent;

  template <class Crew>
  SWARMTSP_HOST_DEVICE void operator()(Crew& crew) const {
    if (starts) {
      crew.for_each_population(ClearEdgeCounts{all});
      crew.for_each_individual(BuildInitialTour{all, rule});
      if (crew.has_left_teams_out()) return;
      crew.for_each_individual(EndGeneration{all});
    }
    for (int bred = 0; bred < most_generations && !crew.has_ended(); ++bred) {
      crew.for_each_individual(Mate{all, share_of_time_spent});
      crew.for_each_individual(EndGeneration{all});
    }
  }
};

}  // namespace swarmtsp::core
