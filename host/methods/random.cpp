// The baselines of Wong, Low and Chong (2008): random tours, as they are or after 2-opt.
#include "search/swarm_run.hpp"
#include "steps/tours.hpp"

namespace swarmtsp {
namespace {

void search_random(SwarmRun& run, const Settings& /*p*/) {
  Swarm& swarm = run.swarm();
  while (run.next_iteration()) {
    tours::shuffle(swarm);
    run.improve(swarm.agents());
    swarm.measure();
    swarm.keep_best(0);
  }
}

}  // namespace

Method random_tours() {
  return {
      .name = "random",
      .summary = "The best of many random tours: a baseline",
      .agents = {256, 32},
      .parameters = {},
      .presets = {{"wong", Amount::per_city(1), 50000, {}}},
      .needs =
          [](const Settings& p) {
            return Needs{.true_distances = false, .work = p.local_search_plan() ? 25.0 : 0.5};
          },
      .search = search_random,
  };
}

Method random_tours_with_two_opt() {
  Method method = random_tours();
  method.name = "random-2opt";
  method.summary = "The best of many random tours after 2-opt: a baseline";
  method.least_local_search = "2opt";
  method.presets = {{"wong", Amount::per_city(1), 10000, {{"neighbours", 0}}}};
  return method;
}

}  // namespace swarmtsp
