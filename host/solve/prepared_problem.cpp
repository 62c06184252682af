#include "solve/prepared_problem.hpp"

#include "eax/small_graph.hpp"
#include "solve/memory.hpp"

namespace swarmtsp {
namespace {

int list_width(const Problem& problem, const Options& options, const Settings& settings) {
  const bool needs_none =
      settings.needs().small_graph && SmallGraph::suits(problem) && !options.heuristic;
  return needs_none ? 0 : neighbours_needed(settings);
}

}  // namespace

PreparedProblem::PreparedProblem(const ReducedInstance& its_reduced, const Options& options,
                                 const Settings& settings, const std::string& backend,
                                 const Deadline& deadline)
    : reduced(its_reduced),
      problem(reduced, deadline,
              settings.needs().true_distances ? CommonOffset::kept : CommonOffset::removed),
      neighbours(problem, list_width(problem, options, settings), deadline,
                 backend == "reference" ? 1 : options.threads),
      nearest_tour(nearest_neighbour_tour(problem, neighbours, deadline)) {
  if (options.heuristic)
    guidance.emplace(*options.heuristic, reduced, problem, neighbours, deadline);
}

RunPlan PreparedProblem::plan(std::uint64_t seed) const {
  return {.reduced = reduced,
          .problem = problem,
          .neighbours = neighbours,
          .nearest_tour = nearest_tour,
          .seed = seed,
          .guidance = guidance ? &*guidance : nullptr};
}

}  // namespace swarmtsp
