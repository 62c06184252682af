#pragma once

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// Throws what `solve` would for these options on any instance, so that no file need be read first.
void check_options(const Options& options);

}  // namespace swarmtsp
