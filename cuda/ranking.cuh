#pragma once

#include "core/portable.hpp"
#include "device.cuh"

namespace swarmtsp::gpu {

// Sorts the agents by length on the device, in scratch memory that is allocated once.
class Ranking {
 public:
  Ranking(Device& device, int agents);

  void rank(const Cost* lengths);
  [[nodiscard]] int* agents() const { return ranked_.get(); }

 private:
  Device& device_;
  int count_;
  DeviceArray<int> ranked_;
  DeviceArray<int> spare_;
};

}  // namespace swarmtsp::gpu
