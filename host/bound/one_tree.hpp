// A 1-tree spans all nodes but the first, and has two edges at that one. Every tour is a 1-tree.
#pragma once

#include "bound/penalised_graph.hpp"

namespace swarmtsp::bound {

// Of the complete graph.
std::vector<Edge> lightest_one_tree(const PenalisedGraph& graph);

// Of these edges, and all at the first node. They must include some 1-tree.
std::vector<Edge> lightest_one_tree(const PenalisedGraph& graph, std::span<const Edge> edges);

}  // namespace swarmtsp::bound
