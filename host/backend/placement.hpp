// Where a run on the cuda back end goes.
#pragma once

namespace swarmtsp {

inline constexpr int largest_convoy = 64;

// By the counts of docs/gpu.md, at six cycles an instruction, a warp is this much slower than a
// core.
inline constexpr double warps_per_core = 64;

// A run's place in a convoy: runs, each on a thread of its own, that share their launches. The
// others wait for this one until its seat is destroyed.
class Seat {
 public:
  Seat() = default;
  Seat(const Seat&) = delete;
  Seat& operator=(const Seat&) = delete;
  virtual ~Seat() = default;
};

struct Placement {
  int gpu = 0;  // counts round the visible ones
  Seat* seat = nullptr;
};

}  // namespace swarmtsp
