#pragma once

#include <optional>

#include "proof/relaxation.hpp"

namespace swarmtsp::proof {

// The question whose two answers raise the bound most, by strong branching. There is none if all
// edges of the solution are fixed. The relaxation keeps its basis, but not its solution.
std::optional<Question> choose_branch(Relaxation& relaxation, Cost cutoff);

}  // namespace swarmtsp::proof
