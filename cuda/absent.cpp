// Stands in for this folder in a build without CUDA.
#include <dlfcn.h>

#include <cstdlib>

#include "cuda/backend.hpp"

namespace swarmtsp {
namespace {

constexpr const char* remedy = "install nvcc 12 or later and build again, or use the wheel";

bool has_driver() {
  static const bool found = dlopen("libcuda.so.1", RTLD_LAZY | RTLD_LOCAL) != nullptr;
  return found;
}

[[noreturn]] void refuse() { throw DeviceError(chosen_cuda_device().description); }

}  // namespace

bool has_cuda() { return false; }

GpuSeconds gpu_seconds() { return {}; }

std::string cuda_build() { return "no CUDA"; }

std::string cuda_driver() { return has_driver() ? "installed" : "none"; }

void keep_to_own_gpu(int /*rank*/, int /*ranks*/) {}

int gpu_count() { return 1; }

DeviceInfo chosen_cuda_device(int /*gpu*/) {
  const std::string though = has_driver() ? ", though the machine has an NVIDIA driver" : "";
  return {"cuda", false, "this build has no CUDA" + though + "; " + remedy};
}

std::vector<DeviceInfo> cuda_devices() { return {chosen_cuda_device()}; }

std::optional<GpuRoom> gpu_room(int /*gpu*/) {
  const char* visible = std::getenv("CUDA_VISIBLE_DEVICES");
  const bool all_hidden = visible != nullptr && (visible[0] == '\0' || visible[0] == '-');
  if (!all_hidden && has_driver()) refuse();
  return std::nullopt;
}

std::unique_ptr<Swarm> gpu::make_swarm(Executor& /*executor*/, const SwarmPlan& /*plan*/) {
  refuse();
}

std::unique_ptr<Executor> make_cuda_executor(const ExecutorPlan& /*plan*/) { refuse(); }

void run_together(int /*runs*/, int /*batches*/, int /*gpu*/, const std::stop_token& /*stop*/,
                  const std::function<void(int, SharedLaunches&)>& /*work*/) {
  refuse();
}

bool kernels_see_the_stop_flag(int /*gpu*/, std::chrono::milliseconds /*delay*/) { refuse(); }

bool with_full_memory(int /*gpu*/, const std::function<void()>& /*work*/) { refuse(); }

}  // namespace swarmtsp
