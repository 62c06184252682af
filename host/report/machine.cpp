#include "report/machine.hpp"

#include <fmt/format.h>
#include <gnu/libc-version.h>
#include <sys/utsname.h>

#include <fstream>

#include "cuda/backend.hpp"

namespace swarmtsp {

Json machine_json() {
  utsname system{};
  uname(&system);
  std::string module;
  std::getline(std::ifstream("/proc/driver/nvidia/version"), module);
  return {{"version", version()},
          {"cuda", cuda_build()},
          {"compiler", __VERSION__},
          {"system", fmt::format("{} {} {}, glibc {}", system.sysname, system.release,
                                 system.machine, gnu_get_libc_version())},
          {"driver", cuda_driver() + (module.empty() ? "" : "; " + module)}};
}

}  // namespace swarmtsp
