#include "cuda/backend.hpp"
#include "memory.cuh"

namespace swarmtsp::gpu {

int device_attribute(cudaDeviceAttr attribute) {
  int index = 0;
  int value = 0;
  check(cudaGetDevice(&index), "name the GPU");
  check(cudaDeviceGetAttribute(&value, attribute, index), "ask for the GPU's limits");
  return value;
}

DeviceBytes device_bytes() {
  DeviceBytes bytes;
  check(cudaMemGetInfo(&bytes.free, &bytes.total), "ask for the free memory");
  return bytes;
}

std::string megabytes(std::size_t bytes) {
  return std::to_string((bytes + 500'000) / 1'000'000) + " MB";
}

DeviceMemory::DeviceMemory(cudaStream_t stream)
    : stream_(stream), has_pool_(device_attribute(cudaDevAttrMemoryPoolsSupported) != 0) {}

DeviceMemory::Block DeviceMemory::reuse(std::size_t bytes) {
  const auto found = spares_.lower_bound(bytes);
  if (found == spares_.end() || found->first > 4 * bytes) return nullptr;
  const auto spare = spares_.extract(found);
  return {spare.mapped(), {this, spare.key()}};
}

DeviceMemory::Block DeviceMemory::allocate(std::size_t bytes) {
  void* block = nullptr;
  const cudaError_t status =
      has_pool_ ? cudaMallocAsync(&block, bytes, stream_) : cudaMalloc(&block, bytes);
  if (status == cudaErrorMemoryAllocation) {
    cudaGetLastError();
    const auto [free, total] = device_bytes();
    throw DeviceError("the GPU is out of memory: this run needs at least " +
                      megabytes(total - free + bytes) + " of its " + megabytes(total) +
                      ". Choose fewer agents or candidates, or the cpu back end");
  }
  check(status, "allocate memory");
  return {block, {this, bytes}};
}

void DeviceMemory::free_spares() {
  for (const auto& [bytes, block] : spares_)
    has_pool_ ? cudaFreeAsync(block, stream_) : cudaFree(block);
  spares_.clear();
}

}  // namespace swarmtsp::gpu
