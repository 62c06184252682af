#pragma once

#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

// Sets whose border weighs less than 2. If there is any, at least one is found.
std::vector<ViolatedCut> violated_subtours(SupportGraph graph, DeadlinePoller& poller);

}  // namespace swarmtsp::proof
