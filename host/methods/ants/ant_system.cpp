#include "methods/ants/ant_system.hpp"

#include <cmath>

#include "methods/ants/ants.hpp"

namespace swarmtsp {
namespace {

// For a parameter that some of these methods lack.
double value_or(const Settings& settings, const std::string& name, double otherwise) {
  return settings.values.contains(name) ? settings[name] : otherwise;
}

}  // namespace

AntSystem::AntSystem(SwarmRun& its_run, const Settings& settings)
    : run(its_run),
      swarm(run.swarm()),
      colony(*ants::make_colony(run, settings)),
      memory(swarm, colony, value_or(settings, "order", 1),
             static_cast<int>(value_or(settings, "order_terms", 0)), value_or(settings, "rho", 0)),
      restart_after_(static_cast<std::uint64_t>(value_or(settings, "restart_after", 0))),
      rules_(settings.method->ant_rules(*this, settings)) {
  colony.reset(rules_.first_trail);
}

void AntSystem::construct() {
  rules_.walk ? rules_.walk() : colony.construct(swarm.agents(), {});
  run.improve(swarm.agents());
  swarm.measure();
  if (rules_.after_measure) rules_.after_measure();
  swarm.keep_best(restart_after_);
}

void AntSystem::update() {
  rules_.update();
  if (restart_after_ != 0) colony.reset_if_restart_due(rules_.first_trail);
}

double AntSystem::nearest_tour_length() const {
  return swarm.plan().problem.scale().length_of(swarm.nearest_tour_length());
}

double AntSystem::trail_unit() const {
  const double unit = rules_.trail_unit != 0 ? rules_.trail_unit : 1 / nearest_tour_length();
  return unit > 0 && std::isfinite(unit) ? unit : 1;
}

void search_by_rules(SwarmRun& run, const Settings& settings) {
  AntSystem system(run, settings);
  while (run.next_iteration()) {
    system.construct();
    system.update();
  }
}

}  // namespace swarmtsp
