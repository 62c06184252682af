// One run of a study, and what is kept of it.
#pragma once

#include <string>
#include <vector>

#include "solve/solve.hpp"

namespace swarmtsp {

struct Trial {
  Instance instance;
  Options options;
  std::string label;      // for errors. Trials with one label take about equally long
  bool traced = true;     // otherwise its trace has only the last point
  bool may_fail = false;  // its error is then its outcome, and the study goes on
};

struct TracePoint {
  std::uint64_t iteration = 0;
  double seconds = 0;
  double best = 0;
  double mean = 0;  // of the swarm
};

struct Outcome {
  Result result;
  double best_seconds = 0;        // when the best tour was first seen
  std::vector<TracePoint> trace;  // never empty; the later, the sparser
  std::string error = {};         // of a trial that may fail, and has

  static Outcome failure(std::string why);

  // The last point up to this iteration, or else the first.
  [[nodiscard]] const TracePoint& at_iteration(double iteration) const;
  [[nodiscard]] const TracePoint& at_seconds(double seconds) const;
};

Outcome run_trial(const Trial& trial, RunSetup setup = {});

}  // namespace swarmtsp
