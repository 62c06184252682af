// The teams of core/team.hpp and core/swarm/swarm_team.hpp on the GPU: a block of one warp.
#pragma once

#include "block_space.cuh"
#include "choice.cuh"
#include "core/swarm/swarm_team.hpp"
#include "draws.cuh"

namespace swarmtsp::gpu {

class Team {
 public:
  static constexpr int lanes = warp_size;

  std::uint32_t* scratch;
  StopFlag stop;

  __device__ static int lane() { return gpu::lane(); }
  __device__ static bool leads() { return lane() == 0; }
  __device__ static void sync() { __syncwarp(); }
  __device__ static int first(bool holds) { return first_lane(holds); }
  __device__ static unsigned vote(bool holds) { return __ballot_sync(all_lanes, holds); }

  template <class T>
  __device__ static T sum(T value) {
    return warp_sum(value);
  }
  template <class T>
  __device__ static T least(T value) {
    return warp_min(value);
  }
  template <class T>
  __device__ static T greatest(T value) {
    return warp_max(value);
  }
  template <class T>
  __device__ static T from(T value, int source) {
    return from_lane(value, source);
  }

  __device__ static Cost running_sum(Cost value, Cost& total) {
    __shared__ cub::WarpScan<Cost>::TempStorage storage;
    Cost running = 0;
    cub::WarpScan<Cost>(storage).InclusiveSum(value, running, total);
    sync();
    return running;
  }

  __device__ static int count_below(bool holds, int& total) {
    const unsigned holders = __ballot_sync(all_lanes, holds);
    total = __popc(holders);
    return __popc(holders & lanes_below());
  }

  template <class Act>
  __device__ __forceinline__ static void deal(unsigned bits, Act act) {
    if (__ballot_sync(all_lanes, bits != 0) == 0) return;
    const int end = warp_running_sum(__popc(bits));
    const int total = from_lane(end, lanes - 1);
    SWARMTSP_NO_UNROLL
    for (int first = 0; first < total; first += lanes) {
      const int place = first + lane();
      const int wanted = min(place, total - 1);
      int owner = 0;
      for (int half = lanes / 2; half > 0; half /= 2)
        owner += from_lane(end, owner + half - 1) <= wanted ? half : 0;
      unsigned rest = from_lane(bits, owner);
      SWARMTSP_NO_UNROLL
      for (int passed = from_lane(end - __popc(bits), owner); passed < wanted; ++passed)
        rest &= rest - 1;
      act(owner, core::lowest_bit(rest), place < total);
    }
  }

  __device__ static void set_bit(std::uint32_t* words, unsigned index) {
    atomicOr(words + index / 32, 1U << index % 32);
  }

  __device__ static void draw(const core::Draws& draws, int first, int count, core::Draw* out) {
    sync();
    for (int block = lane(); 4 * block < count; block += lanes) {
      reinterpret_cast<uint4*>(out)[block] = draw_block(draws, first / 4 + block);
    }
    sync();
  }
  __device__ bool interrupted() const { return stop.raised(); }
};

class SwarmTeam : public Team {
 public:
  const core::SwarmView& swarm;
  const ProblemView& problem;

  __device__ City next_city(const core::PheromoneView& trails, City from, std::uint32_t* open,
                            bool greedy, core::Draw spin) const {
    __shared__ Scan::TempStorage storage;
    const Row row(trails, from, open, trails.candidates);
    const City chosen = trails.candidates <= lanes ? row.choose_narrow(greedy, spin, storage)
                                                   : row.choose_wide(greedy, spin, storage);
    return chosen != no_city ? chosen : beyond_candidates(problem, trails, from, open);
  }

  __device__ City nearest(City from, std::uint32_t* open) const {
    return nearest_unvisited(problem, from, open);
  }

  __device__ static std::ptrdiff_t trail_slot(const core::PheromoneView& trails, City from,
                                              City to) {
    return trails.edge(from, to);
  }

  __device__ void count_tour() const {
    if (!leads() || swarm.record->finished) return;
    atomicAdd(reinterpret_cast<unsigned long long*>(&swarm.record->tours_built), 1ULL);
  }
};

// Where a step's scratch is. One that has much, and uses little of it at a time, does better to
// leave it to the caches: more teams then fit on a multiprocessor. One that always fits shared
// memory gets the shorter addresses of that.
enum class Scratch { shared_if_it_fits, global, shared };
template <class Step>
inline constexpr Scratch scratch_of = Scratch::shared_if_it_fits;

// What a launch needs to make its teams.
struct TeamMemory {
  std::uint32_t* global;  // null if the scratch is in shared memory
  std::size_t words;
  StopFlag stop;

  template <class Step>
  [[nodiscard]] __device__ Team team(int block) const {
    const bool shared = scratch_of<Step> == Scratch::shared_if_it_fits
                            ? global == nullptr
                            : scratch_of<Step> == Scratch::shared;
    return {shared ? block_memory<true>(global, words, block)
                   : block_memory<false>(global, words, block),
            stop};
  }
};

template <class Step>
struct TeamStep : JobOf<warp_size, true, resident_teams> {
  TeamMemory memory;
  Step step;

  __device__ void operator()(int block) const { step(memory.team<Step>(block), block); }
};

template <class Step>
struct SwarmStep : JobOf<warp_size, true, resident_teams> {
  TeamMemory memory;
  Step step;
  core::SwarmView swarm;
  ProblemView problem;

  __device__ void operator()(int block) const {
    step(SwarmTeam{memory.team<Step>(block), swarm, problem}, block);
  }
};

template <class Job, class Step>
void launch_teams(Executor& any, const TeamWork& work, const Step& step, const auto&... members) {
  auto& executor = static_cast<GpuExecutor&>(any);
  Device& device = executor.device();
  const std::size_t bytes = work.scratch_words * sizeof(std::uint32_t);
  const bool shared =
      scratch_of<Step> == Scratch::shared ||
      (scratch_of<Step> == Scratch::shared_if_it_fits && bytes <= device.plain_shared_bytes());
  std::uint32_t* global = shared ? nullptr : executor.global_scratch(work);
  device.launch(work.action,
                {dim3(work.teams), shared ? bytes : 0, 1e-9 * work.nanoseconds * warps_per_core},
                Job{{}, {global, work.scratch_words, device.stop_flag()}, step, members...});
}

template <class Step>
void run_teams(Executor& executor, const Step& step, const TeamWork& work) {
  launch_teams<TeamStep<Step>>(executor, work, step);
}

template <class Step>
void run_teams(Swarm& swarm, const Step& step, const TeamWork& work) {
  launch_teams<SwarmStep<Step>>(swarm.executor(), work, step, swarm.view(),
                                static_cast<GpuSwarm&>(swarm).problem());
}

}  // namespace swarmtsp::gpu

// Makes the kernel of a step that runs on a `Swarm`, or on an `Executor`.
#define SWARMTSP_KERNEL(On, Step) \
  template void swarmtsp::gpu::run_teams(swarmtsp::On&, const core::Step&, const TeamWork&)
