// The crew of core::Evolve on a GPU: a block with one population, and a warp in each row. Between
// two steps it waits only for its own warps, where a launch would wait for those of all
// populations.
#pragma once

#include "eax/kernels/population.hpp"
#include "team.cuh"

namespace swarmtsp::gpu {

class Crew {
 public:
  __device__ Crew(const TeamMemory& memory, const core::PopulationsView& all, int population)
      : team_{memory.global + (population * blockDim.y + threadIdx.y) * memory.words, memory.stop},
        all_(all),
        population_(population) {
    if (threadIdx.y == 0 && team_.leads()) taken() = 0;
    __syncthreads();
  }

  template <class Step>
  __device__ __forceinline__ void for_each_population(const Step& step) const {
    if (threadIdx.y == 0) step(team_, population_);
    __syncthreads();
  }

  // Each warp takes one number too many, and the last of those sets the counter back to 0.
  template <class Step>
  __device__ __forceinline__ void for_each_individual(const Step& step) const {
    while (true) {
      team_.sync();
      const unsigned mine =
          team_.leads() ? atomicInc(&taken(), all_.individuals + blockDim.y - 1) : 0;
      const int individual = team_.from(static_cast<int>(mine), 0);
      if (individual >= all_.individuals) break;
      step(team_, population_ * all_.individuals + individual);
    }
    __syncthreads();
  }

  __device__ static bool has_left_teams_out() { return false; }
  // Warps may see the stop flag at different times, and must all give one answer.
  [[nodiscard]] __device__ bool has_ended() const {
    return __syncthreads_or(all_.populations[population_].state.converged || team_.interrupted()) !=
           0;
  }

 private:
  __device__ static unsigned& taken() {
    __shared__ unsigned count;
    return count;
  }

  Team team_;
  const core::PopulationsView& all_;
  int population_;
};

}  // namespace swarmtsp::gpu
