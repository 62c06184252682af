// Every call of the CUDA runtime is checked, and its resources have owners.
#pragma once

#include <cuda_runtime.h>

#include <memory>
#include <string>

#include "backend/executor.hpp"

namespace swarmtsp::gpu {

inline constexpr const char* remedy_after_fork =
    "start processes by spawning them, as with multiprocessing.get_context(\"spawn\")";

// As CUDART_VERSION counts, or 0 if there is no driver.
int driver_version();

// What went wrong, and what mends it. The runtime then no longer reports it at other calls.
std::string take_error(cudaError_t status);

inline void check(cudaError_t status, const char* action) {
  if (status == cudaSuccess) return;
  throw DeviceError(std::string("CUDA failed to ") + action + ": " + take_error(status));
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
