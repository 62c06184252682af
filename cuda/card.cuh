// What a GPU can do. Each thing is asked of the runtime once, for all the runs of a batch.
#pragma once

#include <map>
#include <tuple>

#include "memory.cuh"

namespace swarmtsp::gpu {

class Card {
 public:
  // Selects it for this thread, as `select_gpu` does.
  explicit Card(int gpu) : index(select_gpu(gpu)) {}

  // How many blocks of this kernel a multiprocessor holds.
  int resident_blocks(const void* kernel, int threads, std::size_t shared_bytes) {
    int& blocks = resident_[{kernel, threads, shared_bytes}];
    if (blocks == 0) {
      check(cudaOccupancyMaxActiveBlocksPerMultiprocessor(&blocks, kernel, threads, shared_bytes),
            "ask for a kernel's occupancy");
    }
    return blocks;
  }

  const int index;
  const int multiprocessors = device_attribute(cudaDevAttrMultiProcessorCount);
  const int block_shared_bytes = device_attribute(cudaDevAttrMaxSharedMemoryPerBlock);
  const bool has_watchdog = device_attribute(cudaDevAttrKernelExecTimeout) != 0;

 private:
  std::map<std::tuple<const void*, int, std::size_t>, int> resident_;
};

}  // namespace swarmtsp::gpu
