// A run's device memory. All its work is on one stream, so a block that is given back can be handed
// out again at once: work on the old contents comes first.
#pragma once

#include <map>
#include <vector>

#include "checked.cuh"

namespace swarmtsp::gpu {

class Arena;

class DeviceMemory {
 public:
  explicit DeviceMemory(cudaStream_t stream);
  // For a run of a batch, whose small blocks come from the arena.
  explicit DeviceMemory(Arena& arena);
  DeviceMemory(const DeviceMemory&) = delete;
  DeviceMemory& operator=(const DeviceMemory&) = delete;
  ~DeviceMemory() { free_spares(); }

  struct GiveBack {
    DeviceMemory* owner = nullptr;
    std::size_t bytes = 0;

    void operator()(void* block) const { owner->spares_.emplace(bytes, block); }
  };
  using Block = std::unique_ptr<void, GiveBack>;

  // Null if no spare block is about that large.
  Block reuse(std::size_t bytes);
  // Throws a DeviceError.
  Block allocate(std::size_t bytes);
  // All work on them must be on the stream.
  void free_spares();

 private:
  cudaStream_t stream_;
  bool has_pool_;  // cudaFree would wait for every other run on the device too
  Arena* arena_ = nullptr;
  std::multimap<std::size_t, void*> spares_;
};

// The small blocks of all the runs of a batch, cut from a few large ones. So a batch's calls to the
// allocator do not grow with its runs.
class Arena {
 public:
  static constexpr std::size_t largest_block = 1 << 20;

  Arena(DeviceMemory& slabs, int runs)
      : source(slabs), smallest_slab_(runs * std::size_t{128 << 10}) {}

  // A block of at least this size, after its true size.
  std::pair<std::size_t, void*> take(std::size_t bytes);
  void give_back(std::size_t bytes, void* block) { spares_.emplace(bytes, block); }

  DeviceMemory& source;

 private:
  std::size_t smallest_slab_;
  std::vector<DeviceMemory::Block> slabs_;
  std::size_t all_bytes_ = 0;
  std::size_t bytes_left_ = 0;  // at the start of the last slab
  std::multimap<std::size_t, void*> spares_;
};

template <class T>
using DeviceArray = std::unique_ptr<T, DeviceMemory::GiveBack>;

// For this thread: the first usable GPU from this one on, counting round. Throws a DeviceError if
// none is, and else returns its index.
int select_gpu(int gpu);

// Of the GPU that this thread has selected.
int device_attribute(cudaDeviceAttr attribute);
struct DeviceBytes {
  std::size_t free = 0;
  std::size_t total = 0;
};
DeviceBytes device_bytes();

std::string megabytes(std::size_t bytes);

}  // namespace swarmtsp::gpu
