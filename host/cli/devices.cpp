#include "swarmtsp/devices.hpp"

#include <fmt/format.h>

#include <iostream>

#include "cli/command.hpp"
#include "cli/warnings.hpp"
#include "report/machine.hpp"
#include "study/device_test.hpp"
#include "study/speed.hpp"
#include "support/deadline.hpp"

namespace swarmtsp::cli {
namespace {

// The text is printed as it comes, so that a crash shows where it happened. Beside JSON, which can
// come only at the end, a test prints it to standard error.
class DeviceReport {
 public:
  explicit DeviceReport(const Arguments& arguments)
      : tests_(arguments.is_set("test")), as_json_(arguments.is_set("json")) {}

  int run() {
    if (tests_) show_machine();
    int gpu = 0;
    for (const DeviceInfo& device : devices()) add(device, device.backend == "cuda" ? gpu++ : -1);
    const bool passed = failures_ == 0 && tested_gpus_ > 0;
    if (tests_) {
      json_["passed"] = passed;
      show_line("result", failures_ > 0 ? fmt::format("{} FAILED", failures_)
                          : passed      ? "all passed"
                                        : "no GPU was tested");
    }
    if (as_json_) print(with_warnings(json_line(json_)));
    return !tests_ || passed ? 0 : 1;
  }

 private:
  void show(std::string_view text) const {
    if (!as_json_) return print(text);
    if (tests_) std::cerr << text;
  }
  void show_line(std::string_view name, std::string_view text) const {
    show(fmt::format("{:<11}{}\n", name, text));
  }
  void show_machine() const {
    const auto text = [&](const char* key) { return json_[key].get<std::string>(); };
    show_line("swarmtsp", text("version"));
    show_line("build", text("cuda") + "; compiler " + text("compiler"));
    show_line("system", text("system"));
    show_line("driver", text("driver"));
  }

  // `gpu` is -1 for the CPU's back ends.
  void add(const DeviceInfo& device, int gpu) {
    Json& entry = json_["devices"].emplace_back(Json{
        {"backend", device.backend}, {"usable", device.usable}, {"hardware", hardware_of(device)}});
    const std::string state = (device.usable ? "" : "not usable: ") + device.description;
    if (!tests_) {
      show_line(device.backend, state);
    } else if (device.backend == "cpu") {
      show_line("cpu", hardware_of(device));
      entry["checks"] = run_checks(checks_of_cpu());
    } else if (gpu >= 0) {
      show_line(fmt::format("gpu {}", gpu), state);
      if (!device.usable) return;
      entry["checks"] = run_checks(checks_of_gpu(gpu, device));
      ++tested_gpus_;
    }
  }

  Json run_checks(const std::vector<DeviceCheck>& checks) {
    Json results = Json::array();
    for (const DeviceCheck& check : checks) {
      show(fmt::format("  {:<24}", check.name));
      const Deadline::Clock::time_point start = Deadline::Clock::now();
      bool passed = true;
      std::string remark;
      try {
        remark = check.run();
      } catch (const Error& error) {
        passed = false;
        remark = error.what();
        ++failures_;
      }
      const double seconds = seconds_since(start);
      show(passed ? fmt::format("ok  {:.2f} s{}{}\n", seconds, remark.empty() ? "" : "  ", remark)
                  : fmt::format("FAILED: {}\n", remark));
      results.push_back(
          {{"check", check.name}, {"passed", passed}, {"seconds", seconds}, {"remark", remark}});
    }
    return results;
  }

  bool tests_;
  bool as_json_;
  Json json_ = tests_ || as_json_ ? machine_json() : Json();
  int tested_gpus_ = 0;
  int failures_ = 0;
};

}  // namespace

Command devices_command() {
  return {"devices",
          "List the back ends and what each would run on",
          {},
          {{"test", "", "run every kernel against the CPU, and print a report"},
           {"json", "", "print one JSON object"}},
          [](const Arguments& arguments) { return DeviceReport(arguments).run(); }};
}

}  // namespace swarmtsp::cli
