// The runs of other solvers, which a comparison sets beside its own.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace swarmtsp {

struct IncludedRun {
  std::string instance;
  std::string algorithm;
  double run = 0;
  double length = 0;
  std::optional<double> seconds = {};
};

// From tables with those five headings, in any order and among others. The last may be missing.
std::vector<IncludedRun> read_included_runs(const std::vector<std::string>& files,
                                            const std::string& encoding = {});

}  // namespace swarmtsp
