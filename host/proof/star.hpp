// Makes a star of a comb whose teeth are long, as along a street or a row of drill holes. There a
// solution escapes each comb by a slight change, but not one cut with a handle for each step along
// the teeth.
#pragma once

#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

// The comb's teeth with several handles, which differ from its own only within the teeth. There is
// none unless that is violated, and by more than the comb for its length. No nodes may be merged.
std::optional<ViolatedCut> star_of(const Cut& comb, const SupportGraph& graph);

}  // namespace swarmtsp::proof
