// Every call of the CUDA runtime is checked, and its resources have owners.
#pragma once

#include <cuda_runtime.h>

#include <memory>
#include <string>

#include "swarmtsp/error.hpp"

namespace swarmtsp::gpu {

inline void check(cudaError_t status, const char* action) {
  if (status == cudaSuccess) return;
  throw Error(std::string("CUDA failed to ") + action + ": " + cudaGetErrorString(status));
}

// A destructor cannot throw, and a failure here repeats one that was reported when it happened.
struct Destroy {
  void operator()(cudaStream_t stream) const { cudaStreamDestroy(stream); }
  void operator()(cudaGraph_t graph) const { cudaGraphDestroy(graph); }
  void operator()(cudaGraphExec_t graph) const { cudaGraphExecDestroy(graph); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Destroy>;

inline Owned<cudaStream_t> make_stream() {
  cudaStream_t stream = nullptr;
  check(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), "create a stream");
  return Owned<cudaStream_t>(stream);
}

}  // namespace swarmtsp::gpu
