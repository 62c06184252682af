#include "search/settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/words.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

void check(const std::string& name, double value, Range range) {
  const bool inside = value >= range.minimum && value <= range.maximum;
  if (inside && (!range.whole || value == std::floor(value))) return;
  throw OptionError(fmt::format("{} must be a {}number from {} to {}, not {}", name,
                                range.whole ? "whole " : "", range.minimum, range.maximum, value));
}

void check_budgets(const Options& options) {
  if (options.agents && options.agents != automatic_agents)
    check("agents", *options.agents, {1, most_cities, true});
  check("threads", options.threads, {0, 1024, true});
  check("islands", options.islands, {1, 1024, true});
  if (options.time_limit) check("the time limit", *options.time_limit, {0, 1e9});
  if (options.target) check("the target", *options.target, {-1e300, 1e300});
  if (options.iterations == 0U) throw OptionError("iterations must be at least 1");
  if (options.tours == 0U) throw OptionError("tours must be at least 1");
}

// From the weakest to the strongest; after the first, as `Moves` has them.
constexpr std::array<std::string_view, 5> local_searches = {"none", "2opt", "oropt", "3opt",
                                                            "5opt"};

std::size_t strength_of(std::string_view name) {
  return std::find(local_searches.begin(), local_searches.end(), name) - local_searches.begin();
}

// A method that has local search in its definition cannot run with less.
std::string checked_local_search(const std::string& name, const Method& method) {
  if (name.empty()) return method.least_local_search;
  if (strength_of(name) == local_searches.size()) {
    throw OptionError(
        fmt::format("unknown local search '{}': choose none, 2opt, oropt, 3opt or 5opt", name));
  }
  if (strength_of(name) < strength_of(method.least_local_search)) {
    throw OptionError(
        fmt::format("{} needs at least the local search {}, not {}: leave that out, or choose "
                    "another algorithm, such as mmas",
                    method.name, method.least_local_search, name));
  }
  return name;
}

}  // namespace

int Settings::neighbour_count(const std::string& name) const {
  return whole(name) == 0 ? cities - 1 : std::min(whole(name), cities - 1);
}

Moves Settings::moves() const { return static_cast<Moves>(strength_of(local_search) - 1); }

std::optional<LocalSearchPlan> Settings::local_search_plan() const {
  if (local_search == "none" || !method->uses_swarm()) return std::nullopt;
  return LocalSearchPlan{moves(), neighbour_count("neighbours")};
}

int parse_agents(const std::string& name, const std::string& text) {
  if (text == "auto") return automatic_agents;
  const int agents = parse_number<int>(name, text);
  check("agents", agents, {1, most_cities, true});
  return agents;
}

Settings resolve_settings(const Method& method, const Options& options, int cities) {
  check_budgets(options);
  Settings settings;
  settings.method = &method;
  settings.cities = cities;
  settings.local_search = checked_local_search(options.local_search, method);

  const auto usual = [&](const Default& value) {
    return (settings.local_search == "none" ? value.plain : value.with_local_search).at(cities);
  };
  settings.agents = static_cast<int>(usual(method.agents));
  for (const Parameter& parameter : method.parameters)
    settings.values[parameter.name] = usual(parameter.value);

  if (!options.preset.empty()) {
    const Preset& preset = find_named(method.presets, options.preset, "preset", method.name);
    settings.agents = static_cast<int>(preset.agents.at(cities));
    if (preset.iterations != 0) settings.preset_iterations = preset.iterations;
    for (const auto& [name, amount] : preset.values) settings.values.at(name) = amount.at(cities);
  }

  settings.agents_given = options.agents && options.agents != automatic_agents;
  if (settings.agents_given) settings.agents = options.agents.value_or(0);
  // Before a proof, a search stops by itself even if it has time left.
  settings.has_budget =
      options.iterations || options.tours || (options.time_limit && !options.prove);
  for (const auto& [name, value] : options.parameters) {
    check(name, value, find_named(method.parameters, name, "parameter", method.name).range);
    const std::optional<LocalSearchPlan> plan = settings.local_search_plan();
    if (name == "neighbours" && plan && plan->is_k_opt() && value != settings[name])
      throw OptionError("neighbours is for 2opt and oropt: " + settings.local_search +
                        " has candidates of its own");
    settings.values[name] = value;
  }
  if (options.trails && !settings.values.contains("all_trails"))
    throw OptionError(
        fmt::format("{} lays no trails: choose an ant method, such as mmas", method.name));
  if (options.heuristic && method.uses_swarm() && !settings.values.contains("all_trails"))
    throw OptionError(fmt::format(
        "{} takes no heuristic: choose an ant method, or the default solver", method.name));
  if (method.check != nullptr) method.check(settings);
  return settings;
}

}  // namespace swarmtsp
