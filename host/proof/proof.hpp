// Proves a tour shortest, or finds a shorter one, by branch and cut (Padberg and Rinaldi, 1991).
// docs/proofs.md tells how.
#pragma once

#include <cmath>
#include <functional>

#include "constraints/incumbent.hpp"

namespace swarmtsp::proof {

// Each round of pricing takes the square of this, and the linear programmes of more take hours.
inline constexpr int most_provable_cities = 10'000;

struct Standing {
  MeasuredTour best;
  double lower_bound = -HUGE_VAL;
  bool proved = false;
};

struct Plan {
  int threads = 1;
  Deadline deadline = {};
  // On the caller's thread, when the tour or the bound may have changed.
  std::function<void(const Standing&)> on_progress = {};
};

// Whether the bound reaches the tour's length, and that has not been rounded down to it.
bool is_proved_by(double lower_bound, const Instance& instance, const MeasuredTour& best);

// Improves the standing until it is proved. It needs four stops or more, and a tour that keeps the
// route. Unless the deadline ends it, the result is the same for any number of threads.
void prove(const ReducedInstance& reduced, const Plan& plan, Standing& standing);

}  // namespace swarmtsp::proof
