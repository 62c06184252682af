// The methods and settings that a comparison sets side by side.
#pragma once

#include <string>
#include <vector>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

struct Entry {
  std::string label;  // as NAME:KEY=VALUE:...
  Options options;
  std::vector<std::pair<std::string, std::string>> swept = {};  // keys and their values
  bool included = false;  // its runs are another solver's, so the options mean nothing
};

// `algorithms` is a list of NAME[:KEY=VALUE]... with commas. Each of `sweeps` is KEY=V1,V2,...
// A KEY is a parameter, or agents, preset, local-search, iterations or tours.
// A parameter of `common` or of a sweep goes to those methods that have it, and one must.
// Throws an OptionError for whatever is wrong with any entry.
std::vector<Entry> make_entries(const std::string& algorithms,
                                const std::vector<std::string>& sweeps, const Options& common);

}  // namespace swarmtsp
