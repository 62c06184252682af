// The kernels of the steps that other families take on a colony's trails.
#include "core/swarm/coevolution.hpp"
#include "core/swarm/edge_deposits.hpp"
#include "core/swarm/genetics.hpp"
#include "core/swarm/pheromone_memory.hpp"
#include "team.cuh"

SWARMTSP_KERNEL(Swarm, WeighMembers);
SWARMTSP_KERNEL(Swarm, Breed);

SWARMTSP_KERNEL(Swarm, Diffuse);
SWARMTSP_KERNEL(Swarm, Reinforce);

SWARMTSP_KERNEL(Swarm, RememberTrails);
SWARMTSP_KERNEL(Swarm, RecallTrails);

SWARMTSP_KERNEL(Swarm, DepositByEdge);
