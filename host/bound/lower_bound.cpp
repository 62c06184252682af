#include "bound/lower_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "assembly/network.hpp"
#include "bound/clusters.hpp"
#include "bound/one_tree.hpp"

namespace swarmtsp::bound {
namespace {

// Subgradient ascent: a node with too many edges grows dearer, and a leaf cheaper.
class Ascent {
 public:
  Ascent(const Problem& problem, const assembly::Network& network)
      : graph_{problem, network.metric(), std::vector<double>(network.size())},
        drift_(network.size()),
        clusters_(network.size(), lightest_one_tree(graph_)) {
    for (Node node = 0; node < network.size(); ++node) {
      for (const Node other : network.candidates_of(node)) {
        const auto back = network.candidates_of(other);
        if (other < node && std::find(back.begin(), back.end(), node) != back.end()) continue;
        edges_.push_back(graph_.edge(node, other));
      }
    }
    check();
    set_scales(network);
  }

  // The best that was proved on all edges.
  [[nodiscard]] double bound() const { return bound_; }

  void step(double size) {
    std::vector<int> degrees(drift_.size());
    for (const Edge& edge : lightest_one_tree(graph_, edges_)) {
      ++degrees[edge.one];
      ++degrees[edge.other];
    }
    // Momentum damps the zigzag between two trees.
    constexpr double momentum = 0.9;
    for (std::size_t node = 0; node < drift_.size(); ++node) {
      drift_[node] = momentum * drift_[node] + (degrees[node] - 2);
    }
    constexpr double pace_of_clusters = 0.1;
    const std::vector<double> shared = clusters_.spread(drift_);
    for (std::size_t node = 0; node < drift_.size(); ++node) {
      graph_.penalties[node] +=
          size * (scales_[node] * drift_[node] + pace_of_clusters * shared[node]);
    }
  }

  // Takes the bound on all edges. Those that the steps had overlooked count from now on.
  void check() {
    const std::vector<Edge> tree = lightest_one_tree(graph_);
    bound_ = std::max(bound_, graph_.bound_by(tree));
    std::vector<std::pair<Node, Node>> ends;
    for (const Edge& edge : edges_) ends.emplace_back(std::minmax(edge.one, edge.other));
    std::sort(ends.begin(), ends.end());
    for (const Edge& edge : tree) {
      const std::pair<Node, Node> mine = std::minmax(edge.one, edge.other);
      if (!std::binary_search(ends.begin(), ends.end(), mine)) edges_.push_back(edge);
    }
  }

 private:
  // Penalties must be fine where cities are dense, and coarse where they are sparse.
  void set_scales(const assembly::Network& network) {
    for (Node node = 0; node < network.size(); ++node) {
      const auto near = network.candidates_of(node);
      scales_.push_back(graph_.edge(node, near[std::min<std::size_t>(4, near.size() - 1)]).cost);
    }
    const double mean =
        std::accumulate(scales_.begin(), scales_.end(), bound_) / (2.0 * network.size());
    for (double& scale : scales_) scale = std::midpoint(scale, mean);
  }

  PenalisedGraph graph_;
  std::vector<Edge> edges_;
  std::vector<double> scales_;
  std::vector<double> drift_;
  Clusters clusters_;
  double bound_ = 0;
};

}  // namespace

double lower_bound(const Problem& problem, const Deadline& deadline) {
  cpu::Workers workers(1);
  const assembly::Network network(problem, Neighbours(problem, assembly::nearest_candidates),
                                  deadline, workers);
  Ascent ascent(problem, network);

  constexpr int node_steps = 4'000'000;
  const int steps = std::clamp(node_steps / network.size(), 60, 2000);
  const int checks = std::clamp(steps / 50, 2, 20);
  constexpr double first_size = 0.1;
  const double last_size = first_size / steps;
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  double done = 0;
  for (int step = 0, checked = 0; checked < checks && !deadline.reached(); ++step) {
    ascent.step(first_size * std::pow(last_size / first_size, done));
    // With too little time for all steps, they shrink by the clock instead.
    done = std::max((step + 1.0) / steps, deadline.share_spent_since(start) / 0.9);
    if (done * checks < checked + 1) continue;
    checked = static_cast<int>(done * checks);
    ascent.check();
  }
  return problem.least_length_of(network.reduction() +
                                 static_cast<Cost>(std::ceil(ascent.bound())));
}

}  // namespace swarmtsp::bound
