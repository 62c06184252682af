// `swarmtsp devices --test`: every kernel against the CPU, and what only real hardware can show.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "swarmtsp/devices.hpp"

namespace swarmtsp {

struct DeviceCheck {
  std::string name;
  // Returns a remark, or nothing. Throws an Error that says what is wrong.
  std::function<std::string()> run;
};

// For the GPU of this number, which is `device`. A simulated one gets smaller runs.
std::vector<DeviceCheck> checks_of_gpu(int gpu, const DeviceInfo& device);
// Those that a machine without a GPU can make: `cpu` against `reference`.
std::vector<DeviceCheck> checks_of_cpu();

}  // namespace swarmtsp
