// The first usable GPU, and the one stream that orders all of a run's work on it.
#pragma once

#include <iterator>
#include <vector>

#include "instance/deadline.hpp"
#include "launch_queue.cuh"
#include "memory.cuh"

namespace swarmtsp::gpu {

// Raised at the deadline, also while kernels run. Long ones then give up, and leave valid tours.
struct StopFlag {
  int* word;

  // All lanes of a warp ask together, and get one answer.
  [[nodiscard]] __device__ bool raised() const {
    return __any_sync(0xFFFFFFFF, *static_cast<volatile int*>(word)) != 0;
  }
};

class Device {
 public:
  Device(std::size_t shared_bytes_limit, Deadline deadline);

  // For a library's own launches. All of ours are on it by then.
  [[nodiscard]] cudaStream_t stream();
  [[nodiscard]] StopFlag stop_flag() const { return {stop_word_.get()}; }

  template <class T>
  [[nodiscard]] DeviceArray<T> allocate(std::size_t count) {
    DeviceMemory::Block block = allocate_bytes(count * sizeof(T));
    const DeviceMemory::GiveBack give_back = block.get_deleter();
    return {static_cast<T*>(block.release()), give_back};
  }

  // The runtime stages pageable memory before it returns, so `source` need not outlive the call.
  void copy_in(void* target, const void* source, std::size_t bytes);
  // Waits for all queued work.
  void copy_out(void* target, const void* source, std::size_t bytes);

  // Null for no values.
  template <class Values>
  [[nodiscard]] auto upload(const Values& values) {
    auto array = allocate<typename Values::value_type>(std::size(values));
    if (array) copy_in(array.get(), std::data(values), std::size(values) * sizeof(*array));
    return array;
  }

  template <class T>
  [[nodiscard]] std::vector<T> read(const T* source, std::size_t count) {
    std::vector<T> values(count);
    copy_out(values.data(), source, count * sizeof(T));
    return values;
  }

  // It starts at the next `submit` or copy.
  template <class... Parameters>
  void launch(const char* action, void (*kernel)(Parameters...), Launch shape,
              const std::type_identity_t<Parameters>&... arguments) {
    constexpr std::size_t longest_graph = 4096;
    launches_.add(action, kernel, shape, arguments...);
    if (launches_.size() == longest_graph) submit();
  }
  void submit();

  // Whether the kernel may be launched with this much dynamic shared memory.
  template <class... Parameters>
  [[nodiscard]] bool fits_shared(void (*kernel)(Parameters...), std::size_t bytes) const {
    return allow_shared(reinterpret_cast<const void*>(kernel), bytes);
  }

  // What any kernel with little static shared memory may have without asking.
  [[nodiscard]] std::size_t plain_shared_bytes() const { return plain_shared_bytes_; }

 private:
  [[nodiscard]] DeviceMemory::Block allocate_bytes(std::size_t bytes);
  [[nodiscard]] bool allow_shared(const void* kernel, std::size_t bytes) const;
  void wait();
  void stop_kernels_if_due();

  Owned<cudaStream_t> stream_;
  DeviceMemory memory_;
  LaunchQueue launches_;
  Deadline deadline_;
  DeviceArray<int> stop_word_;
  bool stopped_ = false;
  std::size_t shared_bytes_limit_;
  std::size_t device_shared_bytes_;
  std::size_t plain_shared_bytes_;
};

}  // namespace swarmtsp::gpu
