#include "swarmtsp/devices.hpp"

#include <fmt/format.h>
#include <gnu/libc-version.h>
#include <sys/utsname.h>

#include <chrono>
#include <fstream>

#include "cli/command.hpp"
#include "cuda/backend.hpp"
#include "study/device_test.hpp"
#include "study/speed.hpp"

namespace swarmtsp::cli {
namespace {

void print_line(std::string_view name, std::string_view text) {
  print(fmt::format("{:<11}{}\n", name, text));
}

std::string state_of(const DeviceInfo& device) {
  return (device.usable ? "" : "not usable: ") + device.description;
}

void print_versions() {
  utsname system{};
  uname(&system);
  std::string module;
  std::getline(std::ifstream("/proc/driver/nvidia/version"), module);
  print_line("swarmtsp", version());
  print_line("build", fmt::format("{}; compiler {}", cuda_build(), __VERSION__));
  print_line("system", fmt::format("{} {} {}, glibc {}", system.sysname, system.release,
                                   system.machine, gnu_get_libc_version()));
  print_line("driver", cuda_driver() + (module.empty() ? "" : "; " + module));
}

// Returns how many failed. A name is printed first, so that a crash shows where it happened.
int run_checks(const std::vector<DeviceCheck>& checks) {
  int failures = 0;
  for (const DeviceCheck& check : checks) {
    print(fmt::format("  {:<24}", check.name));
    const auto start = std::chrono::steady_clock::now();
    try {
      const std::string remark = check.run();
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      print(fmt::format("ok  {:.2f} s{}\n", time.count(), remark.empty() ? "" : "  " + remark));
    } catch (const Error& error) {
      ++failures;
      print(fmt::format("FAILED: {}\n", error.what()));
    }
  }
  return failures;
}

int test_devices() {
  print_versions();
  int gpu = 0;
  int tested = 0;
  int failures = 0;
  for (const DeviceInfo& device : devices()) {
    if (device.backend == "cpu") {
      print_line("cpu", hardware_of(device));
      failures += run_checks(checks_of_cpu());
    } else if (device.backend == "cuda") {
      print_line(fmt::format("gpu {}", gpu), state_of(device));
      if (device.usable) failures += run_checks(checks_of_gpu(gpu, device));
      tested += device.usable ? 1 : 0;
      ++gpu;
    }
  }
  const std::string verdict = failures > 0  ? fmt::format("{} FAILED", failures)
                              : tested == 0 ? "no GPU was tested"
                                            : "all passed";
  print_line("result", verdict);
  return failures == 0 && tested > 0 ? 0 : 1;
}

int run_devices(const Arguments& arguments) {
  if (arguments.is_set("test")) return test_devices();
  for (const DeviceInfo& device : devices()) print_line(device.backend, state_of(device));
  return 0;
}

}  // namespace

Command devices_command() {
  return {"devices",
          "List the back ends and what each would run on",
          {},
          {{"test", "", "run every kernel against the CPU, and print a report"}},
          run_devices};
}

}  // namespace swarmtsp::cli
