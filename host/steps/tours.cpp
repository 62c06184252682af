#include "steps/tours.hpp"

#include "core/swarm/insertions.hpp"
#include "core/swarm/tours.hpp"
#include "steps/run_teams.hpp"

namespace swarmtsp::tours {

void shuffle(Swarm& swarm) {
  const int cities = swarm.view().cities;
  run_teams(swarm, core::Shuffle{},
            {"shuffle", swarm.view().agents, core::Shuffle::scratch_words(cities), 4.0 * cities});
}

void copy(Swarm& swarm, core::TourRange from, core::TourRange to, When when) {
  const core::CopyShortest step{
      {from.first, 1}, from.count == 1 ? 0 : 1, to.first, when == When::shorter};
  run_teams(swarm, step, {"copy tours", to.count, 0, 0.1 * swarm.view().cities});
}

void copy_shortest(Swarm& swarm, core::TourRange from, int to) {
  run_teams(swarm, core::CopyShortest{from, 0, to, false}, {"copy the shortest tour"});
}

void sweep_shortest(Swarm& swarm) {
  run_teams(swarm, core::SweepShortest{},
            {"sweep a tour", 1, core::SweepShortest::scratch_words(swarm.view().cities),
             5.0 * swarm.view().cities});
}

void try_insertions(Swarm& swarm, int improvers) {
  run_teams(swarm, core::TryInsertions{improvers},
            {"try insertions", 1, 0, 2.0 * improvers + 0.2 * swarm.view().cities, false});
}

}  // namespace swarmtsp::tours
