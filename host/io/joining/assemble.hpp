#pragma once

#include "io/draft.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// Makes the instance: of one draft, or of its stops with the other's costs. Of the options it
// applies `missing`, `directed` and `revisit`.
Instance assemble(Draft draft, std::optional<Draft> costs, const ReadOptions& options);

}  // namespace swarmtsp
