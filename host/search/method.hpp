// The description of a method. It drives validation, help, the JSON output and the manual.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "backend/placement.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

class AntSystem;
struct AntRules;
class Run;
class SwarmRun;
struct Settings;

// A number, or a multiple of the number of cities.
struct Amount {
  Amount(double value) : factor(value) {}  // NOLINT(google-explicit-constructor): for the tables

  static Amount per_city(double factor) {
    Amount amount(factor);
    amount.times_cities = true;
    return amount;
  }

  [[nodiscard]] double at(int cities) const { return times_cities ? factor * cities : factor; }

  double factor;
  bool times_cities = false;
};

struct Range {
  double minimum;
  double maximum;
  bool whole = false;
};

struct Default {
  Amount plain;
  Amount with_local_search = plain;
};

struct Parameter {
  std::string name;
  std::string meaning;
  Range range;
  Default value;
  // If other settings leave it without effect, this says when, as in "with order=1". Else null.
  const char* (*unused)(const Settings&) = [](const Settings&) -> const char* { return nullptr; };
};

// A paper's settings. They name every parameter that matters to it, so tuning never moves them.
struct Preset {
  std::string name;  // of the paper, whose citation the registry has
  Amount agents;
  std::uint64_t iterations;  // 0: until the method's own rule ends it
  std::map<std::string, Amount> values;
};

// What must be known of a method before anything is allocated.
struct Needs {
  int neighbours = 0;
  double bytes = 0;            // of tables
  bool small_graph = false;    // where eax/small_graph.hpp suits, it needs no neighbours
  bool true_distances = true;  // else it goes only by the differences between them
  // The rest is for a method on a swarm.
  double bytes_per_agent = 0;  // beside its tour
  int spare_rows = 0;
  std::optional<int> swarm_size = {};  // how many agents hold a tour, if not all do
  double work = 1;  // of an agent's iteration, in tours of an ant with 20 candidates
};

// A method is made of steps on a swarm, or keeps tours of its own and offers them to its run.
using SwarmSearch = void (*)(SwarmRun&, const Settings&);
using OwnSearch = void (*)(Run&, const Settings&);

struct Method {
  std::string name;
  std::string summary;
  Default agents;
  std::vector<Parameter> parameters;
  std::vector<Preset> presets;
  Needs (*needs)(const Settings&);
  std::variant<SwarmSearch, OwnSearch> search;
  // For values that are each in range, but do not go together. Throws an OptionError.
  void (*check)(const Settings&) = nullptr;
  std::string least_local_search = "none";
  bool ends_itself = false;  // by a rule of its own, which replaces the default stop
  // For a method without a swarm, if a GPU may pay. The caller's budget is given in iterations and
  // in seconds of one core, and either may be infinite.
  Load (*load)(const Settings&, bool has_coordinates, double iterations, double seconds) = nullptr;
  // For a method with one colony, which can then be stepped. Its search is `search_by_rules`.
  AntRules (*ant_rules)(AntSystem&, const Settings&) = nullptr;

  [[nodiscard]] bool uses_swarm() const { return std::holds_alternative<SwarmSearch>(search); }
};

// Throws an OptionError that lists the names if there is no such entry.
template <class Entry>
const Entry& find_named(const std::vector<Entry>& entries, const std::string& name,
                        const std::string& kind, const std::string& owner) {
  std::string names;
  for (const Entry& entry : entries) {
    if (entry.name == name) return entry;
    names += (names.empty() ? "" : ", ") + entry.name;
  }
  throw OptionError(owner + " has no " + kind + " '" + name + "'; it has " +
                    (names.empty() ? "none" : names));
}

}  // namespace swarmtsp
