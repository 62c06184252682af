// The runs of other solvers, which a comparison sets beside its own.
#pragma once

#include <string>
#include <vector>

namespace swarmtsp {

struct IncludedRun {
  std::string instance;
  std::string algorithm;
  double run = 0;
  double length = 0;
  double seconds = 0;
};

// From tables with those five headings, in any order and among others.
std::vector<IncludedRun> read_included_runs(const std::vector<std::string>& files);

}  // namespace swarmtsp
