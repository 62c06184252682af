// The few edges at each node that a short tour is likely to use. The nodes are those of
// core/tour/graph_view.hpp.
//
// A city gets its nearest neighbours, and edges that lead out of its cluster: by direction where
// there are coordinates, and else as matrix_edges.hpp has them. They are ranked by their reduced
// costs. A caller's heuristic replaces the nearest neighbours by its most promising edges.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "candidates/flat_points.hpp"
#include "candidates/reduced_costs.hpp"
#include "problem/guidance.hpp"
#include "support/deadline.hpp"
#include "support/thread_pool.hpp"

namespace swarmtsp {

class CandidateGraph {
 public:
  // These throw Interrupted at the deadline. The lists must have the nearest candidates.
  CandidateGraph(const Problem& problem, const Neighbours& neighbours, const Deadline& deadline,
                 ThreadPool& pool, Tours tours = Tours::any);
  CandidateGraph(const Problem& problem, const Neighbours& neighbours,
                 std::shared_ptr<const ReducedCosts> costs, const Deadline& deadline,
                 ThreadPool& pool, const Guidance* guidance = nullptr);
  // Only the cities `among` have candidates, and only each other. For instances with coordinates.
  CandidateGraph(const Problem& problem, const CandidateGraph& all, const std::vector<City>& among,
                 const Deadline& deadline, ThreadPool& pool);
  CandidateGraph(const CandidateGraph&) = delete;
  CandidateGraph& operator=(const CandidateGraph&) = delete;

  [[nodiscard]] int size() const { return costs_->view().size; }
  // Every tour is cheaper by the reduction than in the problem.
  [[nodiscard]] const core::Metric& metric() const { return costs_->view().metric; }
  [[nodiscard]] Cost reduction() const { return costs_->reduction(); }
  [[nodiscard]] bool fixed(core::Node a, core::Node b) const { return costs_->fixed(a, b); }

  // It has no costs, and no partners unless some edge is fixed.
  [[nodiscard]] core::GraphView view() const {
    core::GraphView graph = flat_points_.added_to(costs_->view());
    graph.starts = starts_.data();
    graph.targets = targets_.data();
    return graph;
  }

  // The cheapest first.
  [[nodiscard]] std::span<const core::Node> candidates_of(core::Node node) const {
    return {targets_.data() + starts_[node], targets_.data() + starts_[node + 1]};
  }

 private:
  template <class ForArcs>
  void list_candidates(ForArcs for_own_arcs, const std::vector<Edge>& edges,
                       DeadlinePoller& poller);

  std::shared_ptr<const ReducedCosts> costs_;
  FlatPoints flat_points_;
  std::vector<int> starts_;
  std::vector<core::Node> targets_;
};

}  // namespace swarmtsp
