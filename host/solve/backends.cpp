#include "solve/backends.hpp"

#include <fmt/format.h>

#include "backend/cpu/backend.hpp"
#include "backend/host/executor.hpp"
#include "backend/reference/backend.hpp"
#include "cuda/backend.hpp"

namespace swarmtsp {

std::vector<DeviceInfo> devices() {
  std::vector<DeviceInfo> found{reference::describe_device(), cpu::describe_device()};
  for (DeviceInfo& gpu : cuda_devices()) found.push_back(std::move(gpu));
  return found;
}

void require_backend(const std::string& name, int gpu) {
  if (name == "auto" || name == "reference" || name == "cpu") return;
  if (name != "cuda") {
    throw OptionError(
        fmt::format("unknown back end '{}': choose auto, reference, cpu or cuda", name));
  }
  if (const DeviceInfo chosen = chosen_cuda_device(gpu); !chosen.usable) {
    throw Error(
        fmt::format("the cuda back end cannot run: {}. The cpu back end gives the same tours",
                    chosen.description));
  }
}

std::unique_ptr<Executor> make_executor(const std::string& name, const ExecutorPlan& plan) {
  if (name == "cuda") return make_cuda_executor(plan);
  return std::make_unique<HostExecutor>(name == "cpu" ? BackendKind::cpu : BackendKind::reference,
                                        plan);
}

std::unique_ptr<Swarm> make_swarm(Executor& executor, const SwarmPlan& plan) {
  if (executor.kind() == BackendKind::cuda) return gpu::make_swarm(executor, plan);
  if (executor.kind() == BackendKind::cpu) return cpu::make_swarm(executor, plan);
  return reference::make_swarm(executor, plan);
}

}  // namespace swarmtsp
