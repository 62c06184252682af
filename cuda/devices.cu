// Which GPUs this process may use, and whether each can run this build.
#include <unistd.h>

#include <atomic>
#include <map>
#include <mutex>

#include "cuda/backend.hpp"
#include "memory.cuh"

namespace swarmtsp {
namespace {

using gpu::take_error;

// Never launched. A GPU that can load it can load the rest of this build.
__global__ void probe() {}

// Among the ranks on this machine. There are none without a launcher.
int own_rank = 0;
int ranks_here = 0;

// The cards of this process.
struct Cards {
  int first = 0;
  int count = 0;
  int users = 1;  // the ranks that share each
  std::string why_none = {};
  bool is_fault = false;  // else a machine with none simply has no GPU
};

// A fork inherits the driver's state without its threads, so any call there may hang.
Cards own_cards() {
  static std::atomic<pid_t> user = 0;
  if (user != 0 && user != getpid()) {
    return {
        .why_none = std::string("CUDA does not work in a fork of a process that has used it: ") +
                    gpu::remedy_after_fork,
        .is_fault = true};
  }
  int count = 0;
  const cudaError_t status = cudaGetDeviceCount(&count);
  if (status != cudaSuccess || count == 0) {
    const cudaError_t cause = status == cudaSuccess ? cudaErrorNoDevice : status;
    const bool has_none = cause == cudaErrorNoDevice || cause == cudaErrorStubLibrary ||
                          (cause == cudaErrorInsufficientDriver && gpu::driver_version() == 0);
    return {.why_none = take_error(cause), .is_fault = !has_none};
  }
  user = getpid();
  if (ranks_here == 0) return {0, count};
  return {own_rank % count, 1, core::divide_up(ranks_here - own_rank % count, count)};
}

DeviceInfo examine(int index) {
  cudaDeviceProp properties{};
  if (const cudaError_t status = cudaGetDeviceProperties(&properties, index);
      status != cudaSuccess) {
    return {"cuda", false, take_error(status)};
  }
  const std::string description =
      std::string(properties.name) + ", compute capability " + std::to_string(properties.major) +
      "." + std::to_string(properties.minor) + ", " + gpu::megabytes(properties.totalGlobalMem);
  cudaFuncAttributes attributes{};
  cudaError_t status = cudaSetDevice(index);
  if (status == cudaSuccess) status = cudaFuncGetAttributes(&attributes, probe);
  if (status != cudaSuccess) return {"cuda", false, description + ": " + take_error(status)};
  return {"cuda", true, description};
}

// Each run of a batch asks, and a GPU's properties can take a millisecond to get.
DeviceInfo describe(int index) {
  static std::mutex mutex;
  static std::map<int, DeviceInfo> usable;
  const std::scoped_lock lock(mutex);
  if (usable.contains(index) && cudaSetDevice(index) == cudaSuccess) return usable[index];
  const DeviceInfo info = examine(index);
  if (info.usable) usable[index] = info;
  return info;
}

// Starts at this one and counts round. If asked to, it stops at a usable GPU and leaves it
// selected.
std::vector<DeviceInfo> list_devices(int start, bool until_usable) {
  const Cards cards = own_cards();
  if (cards.count == 0) return {{"cuda", false, cards.why_none}};
  std::vector<DeviceInfo> found;
  for (int step = 0; step < cards.count; ++step) {
    found.push_back(describe(cards.first + (start + step) % cards.count));
    if (until_usable && found.back().usable) break;
  }
  return found;
}

}  // namespace

bool has_cuda() { return true; }

void keep_to_own_gpu(int rank, int ranks) {
  own_rank = rank;
  ranks_here = ranks;
}

int gpu_count() { return std::max(own_cards().count, 1); }
std::vector<DeviceInfo> cuda_devices() { return list_devices(0, false); }
DeviceInfo chosen_cuda_device(int gpu) { return list_devices(gpu, true).back(); }

int gpu::select_gpu(int gpu) {
  if (const DeviceInfo chosen = chosen_cuda_device(gpu); !chosen.usable)
    throw DeviceError(chosen.description);
  int index = 0;
  check(cudaGetDevice(&index), "name the GPU");
  return index;
}

std::optional<GpuRoom> gpu_room(int gpu) {
  const Cards cards = own_cards();
  if (cards.count == 0 && !cards.is_fault) return std::nullopt;
  const int index = gpu::select_gpu(gpu);
  const int multiprocessors = gpu::device_attribute(cudaDevAttrMultiProcessorCount);
  return GpuRoom{multiprocessors * gpu::device_attribute(cudaDevAttrMaxBlocksPerMultiprocessor),
                 multiprocessors * resident_teams,
                 static_cast<double>(gpu::device_bytes().free) / cards.users, index};
}

}  // namespace swarmtsp
