// The kernels of the steps that other families take on a colony's trails.
#include "core/steps/coevolution.hpp"
#include "core/steps/genetics.hpp"
#include "core/steps/trail_memory.hpp"
#include "team.cuh"

SWARMTSP_KERNEL(WeighMembers);
SWARMTSP_KERNEL(Breed);

SWARMTSP_KERNEL(Diffuse);
SWARMTSP_KERNEL(Reinforce);

SWARMTSP_KERNEL(RememberTrails);
SWARMTSP_KERNEL(RecallTrails);
