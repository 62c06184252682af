// What is left of a run's budget, in the units of StageSchedule::work_of.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "eax/kernels/tuning.hpp"
#include "support/deadline.hpp"

namespace swarmtsp::eax {

class WorkBudget {
 public:
  // `work` counts only if the deadline has no time. It may be infinite.
  WorkBudget(Deadline deadline, double work, const core::Tuning& tuning)
      : tuning_(tuning), deadline_(std::move(deadline)), work_(work) {}

  // Time is turned into work at the pace of the last stage. So is counted work, where that stage
  // has counted more than was expected of it.
  [[nodiscard]] double work_left() const {
    const std::chrono::duration<double> time = deadline_.time - Deadline::Clock::now();
    return deadline_.timed() ? time.count() * work_per_second_ : work_ / excess_;
  }
  // Whether another stage could hardly gain.
  [[nodiscard]] bool spent(double whole) const {
    return (deadline_.timed() ? work_left() : work_) < whole * tuning_.least_share_left;
  }
  // What a stage may count, if the clock does not bound it.
  [[nodiscard]] double most_counted_work(double expected) const {
    return deadline_.timed() ? HUGE_VAL : tuning_.most_overrun * std::max(work_, expected);
  }

  void spend(double expected, double counted, double seconds) {
    excess_ = std::max(1.0, counted / expected);
    work_ -= expected * excess_;
    const double trust = std::exchange(paced_, true) ? 1 : tuning_.trust_in_first_pace;
    work_per_second_ = trust * expected / std::max(seconds, 1e-6);
  }

 private:
  const core::Tuning& tuning_;
  Deadline deadline_;
  double work_;
  double excess_ = 1;
  double work_per_second_ = 1;
  bool paced_ = false;
};

}  // namespace swarmtsp::eax
