// What `swarmtsp devices --test` tries that no ordinary run would.
#include <list>

#include "device.cuh"

namespace swarmtsp::gpu {
namespace {

struct AwaitStop : JobOf<warp_size, false> {
  static constexpr std::uint64_t patience = 800'000'000;  // in ns, and so short of any watchdog

  StopFlag stop;
  int* missed;

  __device__ void operator()(int /*block*/) const {
    const std::uint64_t end = nanoseconds_now() + patience;
    while (!stop.raised()) {
      if (__all_sync(all_lanes, nanoseconds_now() < end)) continue;
      *missed = 1;
      return;
    }
  }
};

}  // namespace
}  // namespace swarmtsp::gpu

namespace swarmtsp {

bool kernels_see_the_stop_flag(int gpu, std::chrono::milliseconds delay) {
  const int blocks = gpu_room(gpu).value().blocks;
  gpu::Device device({gpu}, {.time = Deadline::Clock::now() + delay});
  const gpu::DeviceArray<int> missed = device.upload(std::vector{0});
  device.launch("wait for the stop flag", {dim3(blocks)},
                gpu::AwaitStop{{}, device.stop_flag(), missed.get()});
  return device.read(missed.get(), 1)[0] == 0;
}

bool with_full_memory(int gpu, const std::function<void()>& work) {
  constexpr std::size_t smallest_block = 4 << 20;
  gpu::Device device({gpu}, {});
  if (gpu::device_attribute(cudaDevAttrIntegrated) != 0) return false;
  std::list<gpu::DeviceArray<char>> taken;
  // Some drivers go on in the host's memory, so no more is asked for than is said to be free.
  for (std::size_t left = gpu::device_bytes().free, bytes = left / 2; bytes >= smallest_block;) {
    try {
      taken.push_back(device.allocate<char>(bytes));
      bytes = std::min(bytes, (left -= bytes) / 2);
    } catch (const DeviceError&) {
      bytes /= 2;
    }
  }
  work();
  return true;
}

}  // namespace swarmtsp
