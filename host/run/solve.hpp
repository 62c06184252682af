// What the rest of the project needs of `solve` beyond the public API.
#pragma once

#include <memory>

#include "backend/placement.hpp"
#include "methods/settings.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// Throws what `solve` would for these options on any instance, so that no file need be read first.
void check_options(const Options& options);

// What a run among others is told.
struct Posting {
  std::string backend = {};  // unless empty, what `auto` has been decided to mean
  int gpu = 0;
  std::unique_ptr<Seat> seat = {};
};

// The method need not be in the registry.
Result solve(const Instance& instance, const Options& options, const Method& method,
             Posting posting = {});

}  // namespace swarmtsp
