#include "steps/annealing.hpp"

#include "steps/run_teams.hpp"

namespace swarmtsp {

Chains::Chains(Swarm& swarm, core::TourRange tours, int first_best, const core::Schedule& schedule,
               Start start)
    : swarm_(swarm),
      state_(swarm.executor(),
             std::vector{core::CoolingState{start == Start::hot ? schedule.start : 0}}),
      skews_(swarm.executor(), swarm.plan().problem.metric().symmetric
                                   ? 0
                                   : core::row_start(tours.count, swarm.view().cities)),
      view_{tours, first_best, schedule, state_.get(), skews_.get()} {}

// A hot chain accepts most proposals. Each then reverses a part of the tour, and on one-way
// distances measures all of it.
void Chains::anneal() {
  const int cities = swarm_.view().cities;
  const double per_proposal = 15 + cities * (view_.skews == nullptr ? 0.04 : 0.5);
  run_teams(swarm_, core::Anneal{view_},
            {"anneal", view_.tours.count, core::Anneal::scratch_words(cities),
             per_proposal * view_.schedule.proposals});
}

void Chains::cool() { run_teams(swarm_, core::Cool{view_}, {"cool the chains"}); }

void Chains::alternate_with(const core::ParticlesView& particles, std::uint64_t patience,
                            std::uint64_t longest_flight) {
  run_teams(swarm_, core::Alternate{view_, particles, patience, longest_flight},
            {"pass between particles and chains", 1, 0,
             0.2 * swarm_.view().cities * view_.tours.count, false});
}

}  // namespace swarmtsp
