// The kernels of k-opt, and of the ants that use it.
#include "core/steps/scouts.hpp"
#include "team.cuh"

SWARMTSP_KERNEL(Scout);
SWARMTSP_KERNEL(Deepen);
