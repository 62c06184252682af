// What the ant systems share: their common parameters, and the colony that these describe.
#pragma once

#include "methods/ants/ant_system.hpp"

namespace swarmtsp::ants {

// For every method that builds tours by trails: the parameters of that choice, then its own.
std::vector<Parameter> choice_parameters(Default beta, const std::vector<Parameter>& own);
// Unless `values` says otherwise: alpha = 1, all cities as candidates, and a trail on every edge.
Preset choice_preset(const std::string& paper, Amount ants, std::uint64_t iterations,
                     std::map<std::string, Amount> values);
Needs choice_needs(const Settings& settings);
std::shared_ptr<Colony> make_colony(SwarmRun& run, const Settings& settings);

// The ant systems also evaporate, restart, and have an order. Presets have order 1 and no restarts.
struct Defaults {
  Default beta;
  Default rho;
  Default restart_after;
};
std::vector<Parameter> parameters(const Defaults& defaults, const std::vector<Parameter>& own);
Preset preset(const std::string& paper, Amount ants, std::uint64_t iterations,
              std::map<std::string, Amount> values);
Needs needs(const Settings& settings);
void check_order(const Settings& settings);

// Q and tau0, for those in which every ant lays Q / L.
std::vector<Parameter> deposit_parameters();
// In units of Q / `divisor`.
core::PheromoneLevel first_trail(const Settings& settings, double divisor);

// The tour that the papers call best-so-far.
core::TourRange elite_tour(const Swarm& swarm, const Settings& settings);

}  // namespace swarmtsp::ants
