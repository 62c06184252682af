#include "eax/context.hpp"

namespace swarmtsp::eax {

Context::Context(Executor& runner, const Problem& searched, const Neighbours& lists,
                 const Parameters& parameters)
    : executor(runner),
      problem(searched),
      neighbours(lists),
      parameters_(parameters),
      costs_(std::make_shared<ReducedCosts>(problem, lists, Tours::with_fixed_edges, deadline())),
      upload_(runner) {
  if (SmallGraph::suits(problem) && parameters.guidance == nullptr) {
    small_.emplace(executor, problem);
  } else {
    candidates_.emplace(problem, lists, costs_, deadline(), executor.pool(), parameters.guidance);
  }
}

PopulationPlan Context::plan(std::uint32_t stage, int built, int given) const {
  const double passing =
      (1 - parameters_.greed) * std::min(1.0, built / tuning().individuals_for_variety);
  const bool by_lanes = parameters_.rough_costs_do && costs().view().partners == nullptr &&
                        built >= tuning().fewest_tours_for_lanes && parameters_.breadths[2] == 0;
  const core::InitialTourRule rule{core::Chance::of(1 - passing), parameters_.breadths, by_lanes};
  return {seed(), stage, rule, tuning(), built, given};
}

const CandidateGraph& Context::candidates() {
  if (candidates_) return *candidates_;
  return candidates_.emplace(problem, Neighbours(problem, core::nearest_candidates), costs_,
                             Deadline{}, executor.pool());
}

const core::GraphView& Context::whole_graph_on_host() {
  if (!whole_) whole_.emplace(candidates());
  return whole_->view();
}

const core::GraphView& Context::whole_graph() {
  if (small_) return small_->view();
  if (uploaded_.size == 0) {
    upload_.add(uploaded_ = whole_graph_on_host());
    upload_.send();
  }
  return uploaded_;
}

}  // namespace swarmtsp::eax
