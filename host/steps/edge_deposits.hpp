#pragma once

#include "backend/colony.hpp"
#include "core/swarm/edge_deposits.hpp"

namespace swarmtsp {

// Each agent lays trail along its measured tour.
void deposit_by_edge(Swarm& swarm, const Colony& colony, core::EdgeDeposit rule);

}  // namespace swarmtsp
