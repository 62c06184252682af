#pragma once

#include <algorithm>
#include <chrono>
#include <optional>
#include <stop_token>

namespace swarmtsp {

// When a run must end, whatever its iteration count. Long steps look at it too, and leave valid
// tours behind if they give up.
struct Deadline {
  using Clock = std::chrono::steady_clock;

  std::stop_token stop = {};
  Clock::time_point time = Clock::time_point::max();

  // With no seconds, only a stop is left.
  static Deadline after(Clock::time_point start, std::optional<double> seconds,
                        std::stop_token stop) {
    if (!seconds) return {std::move(stop)};
    const std::chrono::duration<double> limit(*seconds);
    return {std::move(stop), start + std::chrono::duration_cast<Clock::duration>(limit)};
  }

  [[nodiscard]] bool timed() const { return time != Clock::time_point::max(); }
  [[nodiscard]] bool out_of_time() const { return timed() && Clock::now() >= time; }
  [[nodiscard]] bool reached() const { return stop.stop_requested() || out_of_time(); }

  // Of the time that was left at `start`.
  [[nodiscard]] double share_spent_since(Clock::time_point start) const {
    if (!timed()) return 0;
    return time <= start ? 1 : std::chrono::duration<double>(Clock::now() - start) / (time - start);
  }
};

inline double seconds_since(Deadline::Clock::time_point start) {
  return std::chrono::duration<double>(Deadline::Clock::now() - start).count();
}

// Ends work that is worth nothing unless it is whole. `solve` then returns the best tour it has.
struct Interrupted {};

// Lets a long loop watch a deadline cheaply. The loop reports its work, and the clock is read after
// every few milliseconds of that, so a short job is never interrupted.
class DeadlinePoller {
 public:
  explicit DeadlinePoller(const Deadline& deadline) : deadline_(deadline) {}

  // The figure is a rough one, for the work that is about to be done.
  bool too_late_for(double nanoseconds) {
    constexpr double nanoseconds_between_looks = 4e6;
    if (late_ || (spent_ += nanoseconds) < nanoseconds_between_looks) return late_;
    spent_ = 0;
    return late_ = deadline_.reached();
  }

  void spend(double nanoseconds) {
    if (too_late_for(nanoseconds)) throw Interrupted{};
  }

  // Even filling a table takes seconds, if it is large.
  template <class Vector>
  void fill(Vector& table, std::size_t size, const typename Vector::value_type& value = {}) {
    constexpr std::size_t piece = 1 << 20;
    table.reserve(size);
    while (table.size() < size) {
      const std::size_t more = std::min(piece, size - table.size());
      spend(static_cast<double>(more * sizeof(value)));
      table.resize(table.size() + more, value);
    }
  }

 private:
  const Deadline& deadline_;
  double spent_ = 0;
  bool late_ = false;
};

}  // namespace swarmtsp
