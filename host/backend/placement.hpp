// Where a run on the cuda back end goes.
#pragma once

#include <cstdint>
#include <optional>

namespace swarmtsp {

inline constexpr int largest_run_batch = 1024;

// By the counts of docs/gpu.md, at six cycles an instruction, a warp is this much slower than a
// core.
inline constexpr double warps_per_core = 64;

// The teams that a multiprocessor holds at least. That leaves each thread 128 registers.
inline constexpr int resident_teams = 16;

struct GpuRoom {
  int blocks = 1;  // that run at once, if they need few registers
  int teams = 1;   // that run at once in any step
  double free_bytes = 0;
  int index = 0;  // of the card
};

// What a run asks of its processor.
struct Load {
  double core_seconds;    // rough
  double teams;           // that can work at once, in the mean
  double gpu_bytes = 0;   // beyond what its needs state
  double busy_share = 1;  // of those teams, while the others wait for the slowest
};

// A batch of runs that share their launches on a GPU. Only the CUDA back end knows more of it.
struct SharedLaunches {
  int runs_on_the_gpu;  // with those of other threads' batches
};

// Tests tighten these. The device's own limits hold too.
struct GpuLimits {
  std::size_t shared_bytes = SIZE_MAX;  // a kernel with more data keeps it in global memory
  double launch_seconds = 0.25;
  bool has_watchdog = false;
  std::optional<GpuRoom> room = {};
};

struct Placement {
  int gpu = 0;  // counts round the visible ones
  SharedLaunches* batch = nullptr;
  bool may_spread = false;  // over the other GPUs too, since no other run is on them
  GpuLimits limits = {};
};

}  // namespace swarmtsp
