#pragma once

#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

// Sets of vertices that may be the handle of a violated comb. If a blossom is violated, which is a
// comb whose teeth are edges, the handle of one is among them.
std::vector<std::vector<int>> likely_handles(const SupportGraph& graph, DeadlinePoller& poller);

}  // namespace swarmtsp::proof
