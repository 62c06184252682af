// A job is a kernel's arguments and its code, as `operator()(block)`. So any job can be launched in
// pieces, or for several runs at once.
#pragma once

#include <cuda_runtime.h>

namespace swarmtsp::gpu {

// What a job derives from. Unless 0, `Resident` blocks must fit on a multiprocessor. A job that
// `Shares` has a second kernel, for a batch of runs. That doubles the time to compile, so it is off
// for jobs that only large instances have.
template <int Threads, bool Shares = true, int Resident = 0>
struct JobOf {
  static constexpr int threads = Threads;
  static constexpr bool shares = Shares;
  static constexpr int resident = Resident;
};

template <class Job>
__global__ __launch_bounds__(Job::threads,
                             Job::resident) void single_run(const __grid_constant__ Job job,
                                                            int first_block) {
  job(first_block + static_cast<int>(blockIdx.x));
}

template <class Job>
__global__ __launch_bounds__(Job::threads,
                             Job::resident) void batched_runs(const Job* __restrict__ jobs,
                                                              int first_block) {
  jobs[blockIdx.z](first_block + static_cast<int>(blockIdx.x));
}

struct Kernels {
  const void* single_run;
  const void* batched_runs;  // null if the job is not shared
  int threads;
};

template <class Job>
Kernels kernels_of() {
  static_assert(sizeof(Job) + sizeof(int) <= 4096, "older drivers pass a kernel no more");
  Kernels kernels{reinterpret_cast<const void*>(single_run<Job>), nullptr, Job::threads};
  if constexpr (Job::shares)
    kernels.batched_runs = reinterpret_cast<const void*>(batched_runs<Job>);
  return kernels;
}

}  // namespace swarmtsp::gpu
