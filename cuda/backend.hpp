// What the host's code calls of the CUDA back end. It needs no CUDA header, and in a build without
// CUDA absent.cpp stands in for the rest of this folder.
#pragma once

#include <functional>
#include <optional>

#include "backend/swarm.hpp"
#include "backend/team_work.hpp"
#include "swarmtsp/devices.hpp"

namespace swarmtsp {

// Whether this build has kernels.
bool has_cuda();

// For one of the ranks on a machine, before any other call here: it then sees only its own card.
void keep_to_own_gpu(int rank, int ranks);

// Never empty: without a GPU, one entry says why. It wakes all GPUs.
std::vector<DeviceInfo> cuda_devices();
// Usable or not, and at least one. It wakes none.
int gpu_count();
// The GPU that a run placed there would take, or why there is none. It wakes no GPU after that one.
DeviceInfo chosen_cuda_device(int gpu = 0);
// Nothing if the machine has no GPU. Throws a DeviceError if it has one that cannot be used.
std::optional<GpuRoom> gpu_room(int gpu);

// These throw a DeviceError that says why if no GPU can be used.
std::unique_ptr<Executor> make_cuda_executor(const ExecutorPlan& plan);
// Calls `work` for each of so many runs, which place their executors in the batch that it is given.
// So many `batches` are on the GPU at once.
void run_together(int runs, int batches, int gpu, const std::stop_token& stop,
                  const std::function<void(int, SharedLaunches&)>& work);
// Whether kernels that fill the GPU see the stop flag, if it is raised so long after their launch.
bool kernels_see_the_stop_flag(int gpu, std::chrono::milliseconds delay);
// Calls `work` while all of the GPU's memory is taken. False, with no call, if that is the host's.
bool with_full_memory(int gpu, const std::function<void()>& work);

// How long this process has waited for GPUs so far. A moment counts for kernels if any thread waits
// for those, and else for copies if any makes one.
struct GpuSeconds {
  double kernels = 0;
  double copies = 0;
};
GpuSeconds gpu_seconds();

// For a report of a fault.
std::string cuda_build();
std::string cuda_driver();

namespace core {
struct Evolve;
}

namespace gpu {

// The executor is one of `make_cuda_executor`.
std::unique_ptr<Swarm> make_swarm(Executor& executor, const SwarmPlan& plan);

// One launch, with a block of so many warps for each population of at most so many nodes. It makes
// fewer generations than are asked for if the launch would take too long, but at least one.
void evolve_in_blocks(Executor& executor, core::Evolve life, int populations, int warps, int nodes);

// The .cu files instantiate these for each step.
template <class Step>
void run_teams(Executor& executor, const Step& step, const TeamWork& work);
template <class Step>
void run_teams(Swarm& swarm, const Step& step, const TeamWork& work);

}  // namespace gpu
}  // namespace swarmtsp
