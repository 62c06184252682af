// The CUDA runtime with every call checked, and owners for its resources.
#pragma once

#include <cuda_runtime.h>

#include <iterator>
#include <memory>
#include <string>
#include <vector>

#include "swarmtsp/error.hpp"

namespace swarmtsp::gpu {

inline void check(cudaError_t status, const char* action) {
  if (status == cudaSuccess) return;
  throw Error(std::string("CUDA failed to ") + action + ": " + cudaGetErrorString(status));
}

// A destructor cannot throw, and a failure here repeats one that was reported when it happened.
struct Release {
  void operator()(void* memory) const { cudaFree(memory); }
  void operator()(cudaStream_t stream) const { cudaStreamDestroy(stream); }
};

template <class T>
using DeviceArray = std::unique_ptr<T, Release>;

struct Launch {
  dim3 blocks;
  int threads;
  std::size_t shared_bytes = 0;
};

// The first usable GPU, and the one stream that orders all our work on it.
class Device {
 public:
  explicit Device(std::size_t shared_bytes_limit);

  [[nodiscard]] cudaStream_t stream() const { return stream_.get(); }

  template <class T>
  [[nodiscard]] DeviceArray<T> allocate(std::size_t count) const {
    return DeviceArray<T>(static_cast<T*>(allocate_bytes(count * sizeof(T))));
  }

  // The runtime stages pageable memory before it returns, so `source` need not outlive the call.
  void copy_in(void* target, const void* source, std::size_t bytes) const {
    check(cudaMemcpyAsync(target, source, bytes, cudaMemcpyHostToDevice, stream()),
          "copy to the GPU");
  }

  // Waits for all queued work.
  void copy_out(void* target, const void* source, std::size_t bytes) const {
    check(cudaMemcpyAsync(target, source, bytes, cudaMemcpyDeviceToHost, stream()),
          "copy from the GPU");
    check(cudaStreamSynchronize(stream()), "finish the queued work");
  }

  // Null for no values.
  template <class Values>
  [[nodiscard]] auto upload(const Values& values) const {
    auto array = allocate<typename Values::value_type>(std::size(values));
    if (array) copy_in(array.get(), std::data(values), std::size(values) * sizeof(*array));
    return array;
  }

  template <class T>
  [[nodiscard]] std::vector<T> read(const T* source, std::size_t count) const {
    std::vector<T> values(count);
    copy_out(values.data(), source, count * sizeof(T));
    return values;
  }

  template <class... Parameters, class... Arguments>
  void launch(const char* action, void (*kernel)(Parameters...), Launch shape,
              const Arguments&... arguments) const {
    kernel<<<shape.blocks, shape.threads, shape.shared_bytes, stream()>>>(arguments...);
    check(cudaGetLastError(), action);
  }

  // Whether the kernel may be launched with this much dynamic shared memory.
  template <class... Parameters>
  [[nodiscard]] bool fits_shared(void (*kernel)(Parameters...), std::size_t bytes) const {
    return allow_shared(reinterpret_cast<const void*>(kernel), bytes);
  }

  // What any kernel with little static shared memory may have without asking.
  [[nodiscard]] std::size_t plain_shared_bytes() const { return plain_shared_bytes_; }

 private:
  [[nodiscard]] void* allocate_bytes(std::size_t bytes) const;
  [[nodiscard]] bool allow_shared(const void* kernel, std::size_t bytes) const;

  std::unique_ptr<CUstream_st, Release> stream_;
  std::size_t shared_bytes_limit_;
  std::size_t device_shared_bytes_;
  std::size_t plain_shared_bytes_;
};

}  // namespace swarmtsp::gpu
