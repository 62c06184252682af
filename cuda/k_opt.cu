// The kernel of k-opt on a swarm's tours.
#include "core/swarm/k_opt_step.hpp"
#include "team.cuh"

namespace swarmtsp::gpu {

template <>
inline constexpr Scratch scratch_of<core::ImproveByKOpt> = Scratch::global;

}  // namespace swarmtsp::gpu

SWARMTSP_KERNEL(Swarm, ImproveByKOpt);
