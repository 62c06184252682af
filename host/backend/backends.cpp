#include "backend/backends.hpp"

#include <fmt/core.h>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// A GPU runs one ant a warp, each slower than on a core, so it needs many of them to win. These
// figures are not measured, and so err towards the CPU.
constexpr int fewest_gpu_agents = 256;
constexpr int fewest_gpu_cities = 200;

}  // namespace

DeviceInfo reference_device() { return {"reference", true, "plain loops on one thread"}; }

std::vector<DeviceInfo> devices() {
  std::vector<DeviceInfo> found{reference_device(), cpu_device()};
  for (DeviceInfo& gpu : cuda_devices()) found.push_back(std::move(gpu));
  return found;
}

void require_backend(const std::string& name) {
  if (name == "auto" || name == "reference" || name == "cpu") return;
  if (name != "cuda") {
    throw OptionError(
        fmt::format("unknown back end '{}': choose auto, reference, cpu or cuda", name));
  }
  if (const DeviceInfo gpu = chosen_cuda_device(); !gpu.usable) {
    throw Error(
        fmt::format("the cuda back end cannot run: {}. The cpu back end gives the same tours",
                    gpu.description));
  }
}

std::string chosen_backend(const std::string& name, int cities, int agents) {
  if (name != "auto") return name;
  const bool fills_a_gpu = agents >= fewest_gpu_agents && cities >= fewest_gpu_cities;
  return fills_a_gpu && chosen_cuda_device().usable ? "cuda" : "cpu";
}

std::unique_ptr<Backend> make_backend(const std::string& name, const SwarmPlan& plan) {
  if (name == "reference") return make_reference_backend(plan);
  return name == "cuda" ? make_cuda_backend(plan) : make_cpu_backend(plan);
}

}  // namespace swarmtsp
