// The kernels of both kinds of bee.
#include "core/steps/foraging.hpp"
#include "core/steps/passes.hpp"
#include "team.cuh"

SWARMTSP_KERNEL(Forage);
SWARMTSP_KERNEL(ReviewCycle);
SWARMTSP_KERNEL(WaggleDance);

SWARMTSP_KERNEL(StartPasses);
SWARMTSP_KERNEL(Pass);
SWARMTSP_KERNEL(OpenMarket);
