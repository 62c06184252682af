#include <algorithm>

#include "backend/backends.hpp"
#include "runtime.cuh"

namespace swarmtsp {
namespace {

using gpu::check;

// Never launched. A GPU that can load it can load the rest of this build.
__global__ void probe() {}

std::string megabytes(std::size_t bytes) {
  return std::to_string((bytes + 500'000) / 1'000'000) + " MB";
}

// The runtime would otherwise report this error again at the next launch.
std::string take_error(cudaError_t status) {
  cudaGetLastError();
  if (status == cudaErrorNoDevice) return "no NVIDIA GPU was found";
  if (status == cudaErrorInsufficientDriver) {
    return "there is no NVIDIA driver, or it is too old for CUDA " +
           std::to_string(CUDART_VERSION / 1000);
  }
  return cudaGetErrorString(status);
}

DeviceInfo describe(int index) {
  cudaDeviceProp properties{};
  if (const cudaError_t status = cudaGetDeviceProperties(&properties, index);
      status != cudaSuccess) {
    return {"cuda", false, take_error(status)};
  }
  const std::string description =
      std::string(properties.name) + ", compute capability " + std::to_string(properties.major) +
      "." + std::to_string(properties.minor) + ", " + megabytes(properties.totalGlobalMem);
  cudaFuncAttributes attributes{};
  cudaError_t status = cudaSetDevice(index);
  if (status == cudaSuccess) status = cudaFuncGetAttributes(&attributes, probe);
  if (status != cudaSuccess) return {"cuda", false, description + ": " + take_error(status)};
  return {"cuda", true, description};
}

// Stops at the first usable GPU if asked to, and leaves it selected.
std::vector<DeviceInfo> survey_devices(bool until_usable) {
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) {
    return {{"cuda", false, take_error(status == cudaSuccess ? cudaErrorNoDevice : status)}};
  }
  std::vector<DeviceInfo> found;
  for (int index = 0; index < count; ++index) {
    found.push_back(describe(index));
    if (until_usable && found.back().usable) break;
  }
  return found;
}

}  // namespace

std::vector<DeviceInfo> cuda_devices() { return survey_devices(false); }
DeviceInfo chosen_cuda_device() { return survey_devices(true).back(); }

namespace gpu {

Device::Device(std::size_t shared_bytes_limit) : shared_bytes_limit_(shared_bytes_limit) {
  if (const DeviceInfo chosen = chosen_cuda_device(); !chosen.usable)
    throw Error(chosen.description);
  int index = 0;
  int shared_bytes = 0;
  check(cudaGetDevice(&index), "name the GPU");
  check(cudaDeviceGetAttribute(&shared_bytes, cudaDevAttrMaxSharedMemoryPerBlockOptin, index),
        "ask for the GPU's limits");
  device_shared_bytes_ = shared_bytes;
  check(cudaDeviceGetAttribute(&shared_bytes, cudaDevAttrMaxSharedMemoryPerBlock, index),
        "ask for the GPU's limits");
  constexpr int static_shared_bytes = 1024;
  plain_shared_bytes_ =
      std::min<std::size_t>(shared_bytes - static_shared_bytes, shared_bytes_limit);
  cudaStream_t stream = nullptr;
  check(cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking), "create a stream");
  stream_.reset(stream);
}

void* Device::allocate_bytes(std::size_t bytes) const {
  if (bytes == 0) return nullptr;
  void* memory = nullptr;
  const cudaError_t status = cudaMalloc(&memory, bytes);
  if (status == cudaErrorMemoryAllocation) {
    cudaGetLastError();
    std::size_t free = 0;
    std::size_t total = 0;
    check(cudaMemGetInfo(&free, &total), "ask for the free memory");
    throw DeviceMemoryError("the GPU is out of memory: this run needs at least " +
                            megabytes(total - free + bytes) + " of its " + megabytes(total) +
                            ". Choose fewer agents or candidates, or the cpu back end");
  }
  check(status, "allocate memory");
  return memory;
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

}  // namespace gpu
}  // namespace swarmtsp
