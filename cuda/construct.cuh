#pragma once

#include "swarm.cuh"

namespace swarmtsp::gpu {

// Builds tours by a colony's trails, one ant a block.
class Construction {
 public:
  Construction(GpuSwarm& swarm, const core::TrailView& shape);

  void run(const core::TrailView& trails, core::TourRange ants, core::Chance greed) const;

  struct Job;

 private:
  GpuSwarm& swarm_;
  DeviceArray<std::uint16_t> short_lists_;  // the candidates, if their numbers are short enough
  void (*kernel_)(Job);
  std::size_t shared_bytes_;
  DeviceArray<std::uint32_t> unvisited_;  // only if the bits outgrow shared memory
};

}  // namespace swarmtsp::gpu
