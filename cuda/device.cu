#include <algorithm>
#include <thread>

#include "backend/backends.hpp"
#include "device.cuh"

namespace swarmtsp::gpu {
namespace {

Owned<cudaStream_t> stream_on_chosen_device() {
  if (const DeviceInfo chosen = chosen_cuda_device(); !chosen.usable)
    throw Error(chosen.description);
  return make_stream();
}

}  // namespace

Device::Device(std::size_t shared_bytes_limit, Deadline deadline)
    : stream_(stream_on_chosen_device()),
      memory_(stream_.get()),
      deadline_(std::move(deadline)),
      shared_bytes_limit_(shared_bytes_limit),
      device_shared_bytes_(device_attribute(cudaDevAttrMaxSharedMemoryPerBlockOptin)) {
  constexpr int static_shared_bytes = 1024;
  plain_shared_bytes_ = std::min<std::size_t>(
      device_attribute(cudaDevAttrMaxSharedMemoryPerBlock) - static_shared_bytes,
      shared_bytes_limit);
  stop_word_ = allocate<int>(1);
  check(cudaMemsetAsync(stop_word_.get(), 0, sizeof(int), stream_.get()), "clear a flag");
  // Another stream will raise it, and must come second.
  check(cudaStreamSynchronize(stream_.get()), "clear a flag");
}

cudaStream_t Device::stream() {
  submit();
  return stream_.get();
}

void Device::submit() {
  if (launches_.size() == 0) return;
  stop_kernels_if_due();
  launches_.submit(stream_.get());
}

void Device::copy_in(void* target, const void* source, std::size_t bytes) {
  check(cudaMemcpyAsync(target, source, bytes, cudaMemcpyHostToDevice, stream()),
        "copy to the GPU");
}

void Device::copy_out(void* target, const void* source, std::size_t bytes) {
  wait();
  check(cudaMemcpy(target, source, bytes, cudaMemcpyDeviceToHost), "copy from the GPU");
}

// It polls, since a thread inside cudaStreamSynchronize could not watch the deadline.
void Device::wait() {
  using namespace std::chrono_literals;
  submit();
  const Deadline::Clock::time_point patient_from = Deadline::Clock::now() + 5ms;
  cudaError_t status = cudaSuccess;
  while ((status = cudaStreamQuery(stream_.get())) == cudaErrorNotReady) {
    cudaGetLastError();
    stop_kernels_if_due();
    if (Deadline::Clock::now() < patient_from) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(100us);
    }
  }
  check(status, "finish the queued work");
}

// A copy needs no multiprocessor, so on a stream of its own it overtakes the kernels.
void Device::stop_kernels_if_due() {
  if (stopped_ || !deadline_.reached()) return;
  stopped_ = true;
  const int raised = 1;
  const Owned<cudaStream_t> beside = make_stream();
  check(cudaMemcpyAsync(stop_word_.get(), &raised, sizeof(raised), cudaMemcpyHostToDevice,
                        beside.get()),
        "stop the kernels");
  check(cudaStreamSynchronize(beside.get()), "stop the kernels");
}

DeviceMemory::Block Device::allocate_bytes(std::size_t bytes) {
  if (bytes == 0) return nullptr;
  if (DeviceMemory::Block block = memory_.reuse(bytes)) return block;
  submit();
  return memory_.allocate(bytes);
}

bool Device::allow_shared(const void* kernel, std::size_t bytes) const {
  cudaFuncAttributes attributes{};
  check(cudaFuncGetAttributes(&attributes, kernel), "load a kernel");
  const std::size_t room = device_shared_bytes_ - attributes.sharedSizeBytes;
  if (bytes > std::min(room, shared_bytes_limit_)) return false;
  // All of it, since runs on other threads share the kernel's setting.
  check(cudaFuncSetAttribute(kernel, cudaFuncAttributeMaxDynamicSharedMemorySize,
                             static_cast<int>(room)),
        "reserve shared memory");
  return true;
}

}  // namespace swarmtsp::gpu
