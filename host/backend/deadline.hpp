#pragma once

#include <chrono>
#include <stop_token>

namespace swarmtsp {

// When a run must end, whatever its iteration count. Long steps look at it too, and leave valid
// tours behind if they give up.
struct Deadline {
  using Clock = std::chrono::steady_clock;

  std::stop_token stop = {};
  Clock::time_point time = Clock::time_point::max();

  [[nodiscard]] bool timed() const { return time != Clock::time_point::max(); }
  [[nodiscard]] bool out_of_time() const { return timed() && Clock::now() >= time; }
  [[nodiscard]] bool reached() const { return stop.stop_requested() || out_of_time(); }

  // Of the time that was left at `start`.
  [[nodiscard]] double share_spent_since(Clock::time_point start) const {
    if (!timed()) return 0;
    return time <= start ? 1 : std::chrono::duration<double>(Clock::now() - start) / (time - start);
  }
};

}  // namespace swarmtsp
