#pragma once

#include "swarm.cuh"

namespace swarmtsp::gpu {

// Builds tours by a colony's trails, one ant a block.
class Construction {
 public:
  Construction(const GpuSwarm& swarm, int candidates);

  void run(const core::TrailView& trails, core::TourRange ants, core::Chance greed) const;

  struct Job;

 private:
  const GpuSwarm& swarm_;
  void (*kernel_)(Job);
  std::size_t shared_bytes_;
  DeviceArray<std::uint32_t> unvisited_;  // only if the bits outgrow shared memory
};

}  // namespace swarmtsp::gpu
