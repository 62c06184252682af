// The edges of a tour that are far longer than is usual at their ends, as between clusters. No
// subproblem of neighbouring cities holds enough of them to reorder the clusters, so their ends get
// subproblems of their own.
#pragma once

#include "candidates/candidate_graph.hpp"
#include "eax/links.hpp"

namespace swarmtsp::eax {

// In ascending order. For instances with coordinates.
std::vector<City> ends_of_long_edges(const Problem& problem, const CandidateGraph& candidates,
                                     const Links& tour, ThreadPool& pool);

}  // namespace swarmtsp::eax
