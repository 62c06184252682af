#include <algorithm>
#include <utility>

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

DeviceMemory::DeviceMemory(Arena& arena)
    : stream_(arena.source.stream_), has_pool_(arena.source.has_pool_), arena_(&arena) {}

DeviceMemory::Block DeviceMemory::reuse(std::size_t bytes) {
  const auto found = spares_.lower_bound(bytes);
  if (found == spares_.end() || found->first > 4 * bytes) return nullptr;
  const auto spare = spares_.extract(found);
  return {spare.mapped(), {this, spare.key()}};
}

DeviceMemory::Block DeviceMemory::allocate(std::size_t bytes) {
  if (arena_ != nullptr && bytes <= Arena::largest_block) {
    const auto [size, cut] = arena_->take(bytes);
    return {cut, {this, size}};
  }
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
  for (const auto& [bytes, block] : spares_) {
    if (arena_ != nullptr && bytes <= Arena::largest_block) {
      arena_->give_back(bytes, block);
    } else {
      has_pool_ ? cudaFreeAsync(block, stream_) : cudaFree(block);
    }
  }
  spares_.clear();
}

// A slab is a quarter of all before it, so the part that is never used fits in what the budget of a
// card leaves free.
std::pair<std::size_t, void*> Arena::take(std::size_t bytes) {
  constexpr std::size_t alignment = 256;  // that of the runtime's own blocks
  bytes = (bytes + alignment - 1) / alignment * alignment;
  if (const auto spare = spares_.lower_bound(bytes);
      spare != spares_.end() && spare->first <= 2 * bytes) {
    const auto taken = spares_.extract(spare);
    return {taken.key(), taken.mapped()};
  }
  if (bytes > bytes_left_) {
    if (bytes_left_ > 0) give_back(std::exchange(bytes_left_, 0), slabs_.back().get());
    const std::size_t size =
        std::max({bytes, smallest_slab_, all_bytes_ / 4 / alignment * alignment});
    slabs_.push_back(source.allocate(size));
    all_bytes_ += bytes_left_ = size;
  }
  return {bytes, static_cast<char*>(slabs_.back().get()) + (bytes_left_ -= bytes)};
}

}  // namespace swarmtsp::gpu
