#include "swarmtsp/devices.hpp"

#include <fmt/core.h>

#include "cli/command.hpp"

namespace swarmtsp::cli {
namespace {

int run_devices(const Arguments& /*arguments*/) {
  for (const DeviceInfo& device : devices()) {
    print(fmt::format("{:<11}{}{}\n", device.backend,
                      device.usable ? "" : "not usable: ", device.description));
  }
  return 0;
}

}  // namespace

Command devices_command() {
  return {"devices", "List the back ends and what each would run on", {}, {}, run_devices};
}

}  // namespace swarmtsp::cli
