// The memory that a job's blocks work in: shared if it fits, else their parts of a global array.
#pragma once

#include "device.cuh"

namespace swarmtsp::gpu {

template <bool InShared>
__device__ std::uint32_t* block_memory(std::uint32_t* global, std::size_t words, int block) {
  extern __shared__ __align__(16) std::uint32_t shared_words[];
  if constexpr (InShared) {
    return shared_words;
  } else {
    return global + block * words;
  }
}

class BlockSpace {
 public:
  // `in_shared` are the kernels that would use shared memory. They may need fewer words.
  BlockSpace(Device& device, const Kernels& in_shared, std::size_t shared_words,
             std::size_t global_words, int blocks)
      : shared_bytes_(shared_words * sizeof(std::uint32_t)) {
    if (device.fits_shared(in_shared, shared_bytes_)) return;
    shared_bytes_ = 0;
    global_ = device.allocate<std::uint32_t>(global_words * blocks);
  }

  [[nodiscard]] std::size_t shared_bytes() const { return shared_bytes_; }
  // Null if it is in shared memory.
  [[nodiscard]] std::uint32_t* global() const { return global_.get(); }

 private:
  std::size_t shared_bytes_;
  DeviceArray<std::uint32_t> global_;
};

}  // namespace swarmtsp::gpu
