#pragma once

#include "block_space.cuh"
#include "swarm.cuh"

namespace swarmtsp::gpu {

// Builds tours by a colony's trails, one ant a block.
class Construction {
 public:
  Construction(GpuSwarm& swarm, const ColonyTables& tables);

  void run(const core::PheromoneView& trails, core::TourRange ants, core::Chance greed) const;

 private:
  GpuSwarm& swarm_;
  DeviceArray<std::uint16_t> short_lists_;  // the candidates, if their numbers are short enough
  Kernels kernels_;
  BlockSpace unvisited_;
};

}  // namespace swarmtsp::gpu
