// The kernels of the default solver.
#include "crew.cuh"
#include "eax/kernels/evolve.hpp"
#include "eax/kernels/find_candidates.hpp"
#include "eax/kernels/small_tours.hpp"
#include "eax/kernels/subproblem.hpp"

namespace swarmtsp::gpu {

template <>
inline constexpr Scratch scratch_of<core::BuildSmallTours> = Scratch::shared;
template <>
inline constexpr Scratch scratch_of<core::BuildInitialTour> = Scratch::global;
template <>
inline constexpr Scratch scratch_of<core::Mate> = Scratch::global;
template <>
inline constexpr Scratch scratch_of<core::Adopt> = Scratch::global;

// As many warps as a multiprocessor holds of other steps, so each thread has as many registers.
struct EvolveInBlocks : JobOf<resident_teams * warp_size, true, 1> {
  TeamMemory memory;
  core::Evolve life;

  __device__ void operator()(int block) const {
    Crew crew(memory, life.all, block);
    life(crew);
  }
};

void evolve_in_blocks(Executor& any, core::Evolve life, int populations, int warps, int nodes) {
  auto& executor = static_cast<GpuExecutor&>(any);
  Device& device = executor.device();
  // The seconds of a block, for what takes a core one nanosecond for each node.
  const double pace = 1e-9 * warps_per_core * nodes / warps;
  const double start =
      life.starts && !life.rule.by_lanes ? pace * life.all.built * core::work_of_a_first_tour : 0;
  const double generation = pace * life.all.individuals * core::work_of_a_mating;
  life.most_generations = static_cast<int>(std::clamp<double>(
      (device.limits().launch_seconds - start) / generation, 1, life.most_generations));
  const TeamWork work{"evolve populations", populations * warps,
                      std::max(core::BuildInitialTour::scratch_words(nodes),
                               core::Crossover::scratch_words(nodes))};
  const TeamMemory memory{executor.global_scratch(work), work.scratch_words, device.stop_flag()};
  device.launch(
      work.action,
      {dim3(populations), 0, start + generation * life.most_generations, dim3(warp_size, warps)},
      EvolveInBlocks{{}, memory, life});
}

}  // namespace swarmtsp::gpu

SWARMTSP_KERNEL(Executor, FindCandidates);
SWARMTSP_KERNEL(Executor, CutSubproblem);
SWARMTSP_KERNEL(Executor, ClearEdgeCounts);
SWARMTSP_KERNEL(Executor, BuildSmallTours);
SWARMTSP_KERNEL(Executor, BuildInitialTour);
SWARMTSP_KERNEL(Executor, Mate);
SWARMTSP_KERNEL(Executor, EndGeneration);
SWARMTSP_KERNEL(Executor, Adopt);
SWARMTSP_KERNEL(Executor, WriteSubproblem);
