#include "methods/particles/particles.hpp"

namespace swarmtsp::particles {

std::vector<Parameter> parameters(const std::vector<Parameter>& own) {
  std::vector<Parameter> all = {
      {"c1", "the chance of each swap towards a particle's own best tour", {0, 1}, {0.8}},
      {"c2", "the chance of each swap towards the swarm's best tour", {0, 1}, {0.4}},
      {"ring",
       "a particle knows the best tours of so many on either side; 0: of all",
       {0, most_cities, true},
       {0}}};
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

std::vector<Parameter> falling_parameters(const std::vector<Parameter>& own) {
  std::vector<Parameter> all =
      parameters({{"random_pulls",
                   "1: each move draws its chances uniformly below c1 and c2",
                   {0, 1, true},
                   {1}},
                  {"first_inertia",
                   "omega at first: the chance of each swap of the last move",
                   {0, 1},
                   {0.99}},
                  {"last_inertia", "omega in the end", {0, 1}, {0.09}},
                  {"inertia_iterations", "how long omega takes to fall", {1, 1e9, true}, {2000}}});
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

Preset cong_preset(std::uint64_t iterations, std::map<std::string, Amount> values) {
  values.insert({{"c1", 0.8},
                 {"c2", 0.4},
                 {"ring", 0},
                 {"random_pulls", 1},
                 {"first_inertia", 0.99},
                 {"last_inertia", 0.09},
                 {"inertia_iterations", 2000}});
  return {"cong", 200, iterations, std::move(values)};
}

core::Flight falling_flight(const Settings& settings) {
  return {.first_inertia = settings["first_inertia"],
          .last_inertia = settings["last_inertia"],
          .inertia_iterations = static_cast<std::uint64_t>(settings["inertia_iterations"]),
          .own_pull = settings.chance("c1"),
          .swarm_pull = settings.chance("c2"),
          .random_pulls = settings["random_pulls"] != 0,
          .ring = settings.whole("ring")};
}

Needs needs(const Settings& settings) {
  return {.bytes_per_agent = Particles::bytes_per_agent_and_city * settings.cities,
          .spare_rows = settings.agents,
          .work = settings.local_search_plan() ? 10.0 : 1.0};  // their tours are far from good
}

Particles make(Swarm& swarm) { return {swarm, swarm.spare(0, swarm.agents().count)}; }

void iterate(SwarmRun& run, Particles& particles, const core::Flight& flight) {
  Swarm& swarm = run.swarm();
  if (run.first_iteration()) {
    particles.scatter();
  } else {
    particles.fly(flight);
  }
  run.improve(swarm.agents());
  swarm.measure();
  particles.remember();
  swarm.keep_best(0);
}

}  // namespace swarmtsp::particles
