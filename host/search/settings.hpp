// A call's options, checked and completed from the preset and the defaults.
#pragma once

#include "backend/local_search.hpp"
#include "search/method.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

struct Settings {
  const Method* method = nullptr;
  int cities = 0;
  int agents = 0;
  bool agents_given = false;  // by the caller, and not by a default or a preset
  bool has_budget = false;    // the caller gave iterations, tours or a time limit
  std::string local_search;
  std::map<std::string, double> values;
  std::optional<std::uint64_t> preset_iterations;

  [[nodiscard]] double operator[](const std::string& name) const { return values.at(name); }
  [[nodiscard]] int whole(const std::string& name) const {
    return static_cast<int>(values.at(name));
  }
  // For a parameter that counts neighbours, of which 0 means all.
  [[nodiscard]] int neighbour_count(const std::string& name) const;
  [[nodiscard]] core::Chance chance(const std::string& name) const {
    return core::Chance::of(values.at(name));
  }
  [[nodiscard]] Needs needs() const { return method->needs(*this); }
  [[nodiscard]] int swarm_size() const { return needs().swarm_size.value_or(agents); }
  // Unless `local_search` is none.
  [[nodiscard]] Moves moves() const;
  // The local search that a swarm's run applies, if any.
  [[nodiscard]] std::optional<LocalSearchPlan> local_search_plan() const;
};

// A number, or "auto". `name` is for the error.
int parse_agents(const std::string& name, const std::string& text);

// Throws an OptionError for whatever is wrong with the options, which never depends on `cities`.
Settings resolve_settings(const Method& method, const Options& options, int cities);

}  // namespace swarmtsp
