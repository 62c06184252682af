#include <fmt/format.h>

#include "methods/registry.hpp"
#include "solve/backend_choice.hpp"

namespace swarmtsp {

std::vector<std::string> option_warnings(const Options& options) {
  const Settings settings = resolve_settings(options, 1);
  const Method& method = *settings.method;
  std::vector<std::string> warnings;
  if (options.backend == "reference" && options.threads > options.islands)
    warnings.emplace_back("threads has no effect on the reference back end, which has one");

  // A default that is spelt out, as when a result's parameters are given again, asks for nothing.
  Options usual = options;
  for (const Parameter& parameter : method.parameters) {
    const char* when = parameter.unused(settings);
    if (when == nullptr || usual.parameters.erase(parameter.name) == 0) continue;
    if (settings[parameter.name] != resolve_settings(usual, 1)[parameter.name])
      warnings.push_back(fmt::format("{} has no effect {}", parameter.name, when));
  }
  return warnings;
}

std::vector<std::string> run_warnings(const Instance& instance, const Options& options) {
  const std::optional<std::string> idle = idle_gpu_warning(
      InstanceData::of(instance), options, resolve_settings(options, instance.cities()));
  return idle ? std::vector{*idle} : std::vector<std::string>();
}

}  // namespace swarmtsp
