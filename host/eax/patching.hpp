// Subproblems that each keep the tour whole may together split it into subtours. This joins them by
// exchanges of two edges, as in Karp's patching (1979). They are large, so they touch at many
// cities, and joining them costs next to nothing.
#pragma once

#include "candidates/candidate_graph.hpp"
#include "eax/links.hpp"

namespace swarmtsp::eax {

// For symmetric distances.
void patch_subtours(const CandidateGraph& candidates, Links& links, ThreadPool& pool);

}  // namespace swarmtsp::eax
