// What the ant systems share: their common parameters, and the colony that these describe.
#pragma once

#include "backend/colony.hpp"
#include "methods/settings.hpp"
#include "run/run.hpp"

namespace swarmtsp::ants {

struct Defaults {
  Default beta;
  Default rho;
  Default restart_after;
};

// The common parameters, then the method's own.
std::vector<Parameter> parameters(const Defaults& defaults, const std::vector<Parameter>& own);

// Unless `values` says otherwise: alpha = 1, all cities as candidates, a trail on every edge, and
// no restarts.
Preset preset(const std::string& paper, Amount ants, std::uint64_t iterations,
              std::map<std::string, Amount> values);

Needs needs(const Settings& settings);
std::unique_ptr<Colony> make_colony(Backend& swarm, const Settings& settings);

// The tour that the papers call best-so-far.
core::TourRange elite_tour(const Backend& swarm, const Settings& settings);

}  // namespace swarmtsp::ants
