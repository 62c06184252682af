#pragma once

#include "io/draft.hpp"
#include "support/deadline.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// Makes the instance: of one draft, or of its stops with the other's costs. Of the options it
// applies `missing`, `directed` and `revisit`. Their time limit counts from `start`.
Instance assemble(Draft draft, std::optional<Draft> costs, const ReadOptions& options,
                  Deadline::Clock::time_point start = Deadline::Clock::now());

}  // namespace swarmtsp
