#pragma once

#include "backend/colony.hpp"
#include "search/run_control.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// The strongest few at each city, between the instance's cities. Several colonies add up.
std::vector<Trail> strong_trails(const std::vector<std::shared_ptr<Colony>>& colonies,
                                 const RunPlan& plan);

}  // namespace swarmtsp
