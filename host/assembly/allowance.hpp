// What is left of a run's budget, in the ladder's units of work.
#pragma once

#include <algorithm>

#include "instance/deadline.hpp"

namespace swarmtsp::assembly {

class Allowance {
 public:
  // `work` counts only if the deadline has no time. It may be infinite.
  Allowance(const Deadline& deadline, double work) : deadline_(deadline), work_(work) {}

  // Time is turned into work at the pace of the last stage.
  [[nodiscard]] double work_left() const {
    return deadline_.timed() ? seconds(deadline_.time - Clock::now()) * work_per_second_ : work_;
  }

  void begin_stage() { start_ = Clock::now(); }
  void end_stage(double work) {
    work_ -= work;
    work_per_second_ = work / std::max(seconds(Clock::now() - start_), 1e-6);
  }

  // Of the time that this stage began with.
  [[nodiscard]] double share_spent() const { return deadline_.share_spent_since(start_); }

 private:
  using Clock = Deadline::Clock;

  static double seconds(std::chrono::duration<double> time) { return time.count(); }

  const Deadline& deadline_;
  Clock::time_point start_;
  double work_;
  double work_per_second_ = 1;
};

}  // namespace swarmtsp::assembly
