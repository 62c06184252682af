// Repeated runs of one method, and their figures.
#pragma once

#include <optional>

#include "study/statistics.hpp"
#include "study/trial.hpp"

namespace swarmtsp {

// The length that gaps count from.
struct Reference {
  double length = 0;
  bool proven = false;  // the optimum, not just the best tour found

  [[nodiscard]] const char* kind() const { return proven ? "optimum" : "best found"; }
  // In percent, to nine decimals, so that two ways of summing the best tour both give 0.
  [[nodiscard]] double gap(double tour_length) const;
};

struct Sample {
  std::vector<Outcome> runs;
  std::vector<Reference> references;  // one for each run

  void add(Outcome outcome, Reference reference);

  [[nodiscard]] Summary lengths() const;
  // Half the width of the 95% confidence interval of the mean length.
  [[nodiscard]] double margin() const {
    return confidence_margin(lengths().deviation, runs.size());
  }
  [[nodiscard]] double gap(std::size_t run) const;
  [[nodiscard]] Summary gaps() const;
  [[nodiscard]] int hits() const;
  [[nodiscard]] double hit_rate() const;
  // Means over the runs. A time is NaN unless each run has given it.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double best_seconds() const;
  [[nodiscard]] double gap_at(double iteration, double TracePoint::*length) const;
  [[nodiscard]] const Outcome& best_run() const;

  template <class Figure>
  [[nodiscard]] Summary over_runs(Figure figure) const {
    std::vector<double> values(runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) values[run] = figure(run);
    return summarise(values);
  }
};

}  // namespace swarmtsp
