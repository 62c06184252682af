// The method `auto`: the ant system that does best at each size, with Or-opt.
#include <algorithm>

#include "methods/registry.hpp"

namespace swarmtsp {
namespace {

// Above this, MMAS cannot settle within seconds, and the greedier ACS wins.
constexpr int most_cities_for_mmas = 2000;
// How many steps of a tour ACS leaves to chance, at any size. Each is work for local search.
constexpr double drawn_steps = 150;

}  // namespace

Options automatic_choice(Options options, int cities) {
  if (!options.preset.empty() || !options.parameters.empty()) {
    throw OptionError("auto takes no preset or parameter: name an algorithm too, such as mmas");
  }
  if (options.local_search.empty()) options.local_search = "oropt";
  if (!options.agents) options.agents = std::clamp(700'000 / cities, 2, 16);
  options.algorithm = cities <= most_cities_for_mmas ? "mmas" : "acs";
  if (options.algorithm == "acs") options.parameters["q0"] = 1 - drawn_steps / cities;
  return options;
}

}  // namespace swarmtsp
