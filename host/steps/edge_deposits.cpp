#include "steps/edge_deposits.hpp"

#include "steps/run_teams.hpp"

namespace swarmtsp {

void deposit_by_edge(Swarm& swarm, const Colony& colony, core::EdgeDeposit rule) {
  run_teams(swarm, core::DepositByEdge{colony.view(), rule},
            {"deposit by edge", 1, 0, 20.0 * swarm.view().agents * swarm.view().cities});
}

}  // namespace swarmtsp
