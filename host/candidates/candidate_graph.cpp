#include "candidates/candidate_graph.hpp"

#include <algorithm>
#include <numeric>

#include "candidates/cones.hpp"
#include "candidates/matrix_edges.hpp"
#include "core/search/moves.hpp"

namespace swarmtsp {
namespace {

using core::Node;

// Nearest neighbours never leave a cluster, or a row of holes.
std::vector<Edge> edges_into_empty_cones(const Problem& problem, core::NeighbourView nearest,
                                         const Deadline& deadline, ThreadPool& pool) {
  return pool.gather<Edge>(problem.cities(), 200, [&](City first, City end, auto& edges) {
    DeadlinePoller poller(deadline);
    for (City city = first; city < end; ++city) {
      poller.spend(1000);
      if (city == problem.dummy()) continue;
      for (const City other : beyond_the_nearest(
               problem.tree(), city, {nearest.of(city), static_cast<std::size_t>(nearest.width)})) {
        if (other >= 0 && other != problem.dummy()) edges.emplace_back(city, other);
      }
    }
  });
}

void add_promising_edges(const Problem& problem, const Guidance& guidance,
                         std::vector<Edge>& edges) {
  const int width =
      std::min({guidance.lists.width, guidance.given_width, core::nearest_candidates});
  for (City from = 0; from < problem.cities(); ++from) {
    for (const City to : std::span(guidance.lists.view().of(from), width)) {
      edges.push_back(problem.metric().symmetric
                          ? Edge{from, to}
                          : Edge{core::exit_of(from), core::entrance_of(to)});
    }
  }
}

}  // namespace

CandidateGraph::CandidateGraph(const Problem& problem, const Neighbours& neighbours,
                               const Deadline& deadline, ThreadPool& pool, Tours tours)
    : CandidateGraph(problem, neighbours,
                     std::make_shared<ReducedCosts>(problem, neighbours, tours, deadline), deadline,
                     pool) {}

CandidateGraph::CandidateGraph(const Problem& problem, const Neighbours& neighbours,
                               std::shared_ptr<const ReducedCosts> costs, const Deadline& deadline,
                               ThreadPool& pool, const Guidance* guidance)
    : costs_(std::move(costs)), flat_points_(problem) {
  DeadlinePoller poller(deadline);
  core::NeighbourView nearest = neighbours.view();
  nearest.width = std::min(nearest.width, core::nearest_candidates);
  if (guidance != nullptr) {
    std::vector<Edge> edges = problem.has_coordinates()
                                  ? edges_into_empty_cones(problem, nearest, deadline, pool)
                                  : matrix_edges(*costs_, nearest.width, poller).at_both;
    add_promising_edges(problem, *guidance, edges);
    list_candidates([](auto /*act*/) {}, edges, poller);
  } else if (problem.has_coordinates()) {
    const auto for_nearest = [&](auto act) {
      for (Node node = 0; node < problem.cities(); ++node) {
        for (int slot = 0; slot < nearest.width; ++slot) act(node, nearest.of(node)[slot]);
      }
    };
    list_candidates(for_nearest, edges_into_empty_cones(problem, nearest, deadline, pool), poller);
  } else {
    const MatrixEdges edges = matrix_edges(*costs_, nearest.width, poller);
    const auto for_cheapest = [&](auto act) {
      for (const auto& [node, other] : edges.at_first) act(node, other);
    };
    list_candidates(for_cheapest, edges.at_both, poller);
  }
}

CandidateGraph::CandidateGraph(const Problem& problem, const CandidateGraph& all,
                               const std::vector<City>& among, const Deadline& deadline,
                               ThreadPool& pool)
    : costs_(all.costs_), flat_points_(problem), starts_(problem.cities() + 1) {
  const Problem few(problem, among, deadline);
  const CandidateGraph theirs(few, Neighbours(few, core::nearest_candidates, deadline), deadline,
                              pool, Tours::with_fixed_edges);
  for (City city = 0; city < few.cities(); ++city) {
    starts_[few.source_city(city) + 1] = static_cast<int>(theirs.candidates_of(city).size());
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  targets_.resize(starts_.back());
  for (City city = 0; city < few.cities(); ++city) {
    int arc = starts_[few.source_city(city)];
    for (const City other : theirs.candidates_of(city)) targets_[arc++] = few.source_city(other);
  }
}

// A node gets the arcs from it, and the edges at it in either direction.
template <class ForArcs>
void CandidateGraph::list_candidates(ForArcs for_own_arcs, const std::vector<Edge>& edges,
                                     DeadlinePoller& poller) {
  const int size = this->size();
  const auto for_arcs = [&](auto act) {
    for_own_arcs(act);
    for (const auto& [one, other] : edges) {
      act(one, other);
      act(other, one);
    }
  };
  std::vector<std::uint32_t> ends(size + 1);
  for_arcs([&](Node from, Node /*to*/) { ++ends[from + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  targets_.resize(ends.back());
  for_arcs([&](Node from, Node to) { targets_[ends[from]++] = to; });

  const core::GraphView& graph = costs_->view();
  std::vector<std::pair<Cost, Node>> row;
  starts_.assign(1, 0);
  for (Node node = 0; node < size; ++node) {
    poller.spend(200);
    row.clear();
    for (std::uint32_t arc = node == 0 ? 0 : ends[node - 1]; arc < ends[node]; ++arc) {
      const Node other = targets_[arc];
      if (other != node && !fixed(node, other))
        row.emplace_back(graph.cost(node, other), core::wrap(other - node, size));
    }
    std::sort(row.begin(), row.end());
    row.erase(std::unique(row.begin(), row.end()), row.end());
    int end = starts_.back();
    for (int slot = 0; slot < std::min<int>(row.size(), core::most_candidates); ++slot) {
      targets_[end++] = core::wrap(node + row[slot].second, size);
    }
    starts_.push_back(end);
  }
  targets_.resize(starts_.back());
}

}  // namespace swarmtsp
