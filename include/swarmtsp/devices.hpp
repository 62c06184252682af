#pragma once

#include <string>
#include <vector>

namespace swarmtsp {

struct DeviceInfo {
  std::string backend;
  bool usable = false;
  std::string description;  ///< what it is, or why it cannot be used
};

/// One entry for each back end, and for `cuda` one for each GPU.
std::vector<DeviceInfo> devices();

}  // namespace swarmtsp
