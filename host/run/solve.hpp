// What the rest of the project needs of `solve` beyond the public API.
#pragma once

#include "methods/settings.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// Throws what `solve` would for these options on any instance, so that no file need be read first.
void check_options(const Options& options);

// For a method that need not be in the registry.
Result solve(const Instance& instance, const Options& options, const Method& method);

}  // namespace swarmtsp
