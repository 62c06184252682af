// What the rest of the project needs of `solve` beyond the public API.
#pragma once

#include "backend/placement.hpp"
#include "methods/registry.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

class Island;

// Throws what `solve` would for these options on any instance, so that no file need be read first.
void check_options(const Options& options);

// What a run among others is told.
struct RunSetup {
  std::string backend = {};  // unless empty, what `auto` has been decided to mean
  int gpu = 0;
  SharedLaunches* batch = nullptr;
  Island* island = nullptr;
  GpuLimits limits = {};
};

// With the agents chosen, if that is automatic. It also checks what depends on the instance.
Settings settings_for(const ReducedInstance& reduced, const Options& options, const Method& method,
                      const RunSetup& setup = {});

// What a result says of a run before it starts.
Result blank_result(const Options& options, const Settings& settings);

// The method need not be in the registry. Runs that share launches would all wait for a proof, so
// their caller calls `prove_if_asked` when all have ended.
Result solve(const Instance& instance, const Options& options, const Method& method,
             RunSetup setup = {});

// The part of `solve` that one island does.
Result search_alone(const Instance& instance, const Options& options, const Method& method,
                    RunSetup setup);

}  // namespace swarmtsp
