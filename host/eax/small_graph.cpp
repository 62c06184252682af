#include "eax/small_graph.hpp"

#include "eax/kernels/find_candidates.hpp"
#include "eax/kernels/work.hpp"
#include "steps/run_teams.hpp"

namespace swarmtsp {

SmallGraph::SmallGraph(Executor& executor, const Problem& problem)
    : flat_points_(problem),
      upload_(executor),
      view_(flat_points_.added_to({.size = problem.cities(), .metric = problem.metric()})) {
  upload_.add(view_);
  upload_.send();

  const int cities = problem.cities();
  const int arcs = cities * core::most_candidates;
  memory_ = {executor, 2 * core::padded(cities + 1) + 3 * core::padded(arcs)};
  core::ScratchAllocator arrays(memory_.get());
  const core::FindCandidates step{view_.metric,
                                  view_.flat_points,
                                  arrays.take<core::Node>(cities),
                                  arrays.take<int>(cities + 1),
                                  arrays.take<core::Node>(arcs),
                                  arrays.take<Cost>(arcs)};
  view_.partners = step.partners;
  view_.starts = step.starts;
  view_.targets = step.targets;
  view_.costs = step.costs;
  run_teams(executor, step,
            {"find candidates", 1, core::FindCandidates::scratch_words(cities),
             core::work_of_a_pair * cities * cities, false});
}

}  // namespace swarmtsp
