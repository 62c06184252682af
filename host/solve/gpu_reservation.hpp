// Each GPU's memory is one budget, which all threads of the process share. A run or a batch
// reserves what it expects to need, and waits while the others leave too little.
#pragma once

#include "support/deadline.hpp"

namespace swarmtsp {

class GpuReservation {
 public:
  // More than the whole budget is granted once nobody else holds any. At the deadline it stops
  // waiting. Throws a DeviceError if no GPU can be used.
  GpuReservation(int gpu, double bytes, const Deadline& deadline);
  GpuReservation(const GpuReservation&) = delete;
  GpuReservation& operator=(const GpuReservation&) = delete;
  ~GpuReservation();

 private:
  int card_;
  double bytes_;
};

}  // namespace swarmtsp
