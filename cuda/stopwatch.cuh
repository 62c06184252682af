// Keeps the totals of `gpu_seconds`. One lives for as long as its thread waits.
#pragma once

#include <array>
#include <mutex>

#include "cuda/backend.hpp"

namespace swarmtsp::gpu {

class Stopwatch {
 public:
  enum For : std::uint8_t { kernels, copies };

  explicit Stopwatch(For what) : what_(what) { add(what_, 1); }
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() { add(what_, -1); }

  static GpuSeconds totals() { return add(kernels, 0); }

 private:
  static GpuSeconds add(For what, int threads) {
    static std::mutex mutex;
    static std::array<int, 2> waiting{};
    static Deadline::Clock::time_point last;
    static GpuSeconds seconds;
    const std::scoped_lock lock(mutex);
    if (waiting[kernels] + waiting[copies] > 0)
      (waiting[kernels] > 0 ? seconds.kernels : seconds.copies) += seconds_since(last);
    last = Deadline::Clock::now();
    waiting[what] += threads;
    return seconds;
  }

  For what_;
};

}  // namespace swarmtsp::gpu
