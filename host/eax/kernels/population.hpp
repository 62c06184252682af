// Populations as the steps of the default solver see them. Those that are bred together are the
// subproblems of a pass, or a single one on all cities.
#pragma once

#include "eax/kernels/individual.hpp"
#include "eax/kernels/tuning.hpp"

namespace swarmtsp::core {

// The host may queue one generation fewer than this before it reads a population's state.
inline constexpr int logged_generations = 64;

struct PopulationState {
  int generations = -1;  // 0 once the initial tours are counted
  int idle_generations = 0;
  int best = 0;  // it passes only to a shorter tour, so one length means one tour
  bool grows_e_sets = false;
  bool converged = false;
  Cost work = 0;  // of all matings so far
  std::array<Cost, logged_generations> best_lengths = {};

  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost& best_after(int generation) {
    return best_lengths[generation % logged_generations];
  }
};

struct Population {
  GraphView graph;
  int number;  // among those of its stage
  std::uint32_t* rows;
  Cost* lengths;
  int* changes;  // how many E-sets each individual took in the last generation
  Cost* work;    // of its last mating
  EdgeCounts counts;
  PopulationState state = {};

  [[nodiscard]] SWARMTSP_HOST_DEVICE Individual individual(int index) const {
    return {graph.size, rows + index * Individual::words(graph.size)};
  }
};

struct PopulationsView {
  Population* populations;
  int individuals;           // in each population
  int built;                 // of those; the tours of the others are given
  std::uint32_t* converged;  // how many populations have
  std::uint64_t seed;
  std::uint32_t stage;
  float most_work;  // a population hurries as it nears this
  Cost target;      // a population with a tour this short needs go no further
  GenerationRules rules;

  // They do not depend on which populations are bred together.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Draws draws(const Population& population, int generation,
                                                 int individual, Stream stream) const {
    return {seed, static_cast<std::uint64_t>(generation) << 32 | stage,
            population.number * individuals + individual, stream};
  }
};

}  // namespace swarmtsp::core
