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

  // In percent. Two ways of summing one tour give exactly one gap.
  [[nodiscard]] double gap(double tour_length) const;
};

struct Sample {
  std::vector<Outcome> runs;
  std::vector<Reference> references;  // one for each run

  void add(Outcome outcome, Reference reference);

  [[nodiscard]] Summary lengths() const;
  [[nodiscard]] double gap(std::size_t run) const;
  [[nodiscard]] Summary gaps() const;
  [[nodiscard]] int hits() const;
  [[nodiscard]] double hit_rate() const;
  // Means over the runs.
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double best_seconds() const;
  [[nodiscard]] double gap_at(double iteration, double TracePoint::*length) const;
  [[nodiscard]] const Outcome& best_run() const;

  template <class Figure>
  [[nodiscard]] Summary over_runs(Figure figure) const {
    std::vector<double> values(runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) values[run] = figure(run);
    return summarise(std::move(values));
  }
};

// Rounded to nine decimals, so that equal figures are tied in a rank test.
double without_noise(double percent);

}  // namespace swarmtsp
