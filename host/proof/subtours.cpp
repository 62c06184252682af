// A minimum cut by merging vertices until one is left, and looking at each that is made. A merge
// never loses the last light cut: it is of a vertex with the neighbour that has half its weight
// (Padberg and Rinaldi, 1990), or of the last two in an order of maximum adjacency (Nagamochi and
// Ibaraki, 1992).
#include "proof/subtours.hpp"

#include <queue>

#include "support/disjoint_sets.hpp"

namespace swarmtsp::proof {
namespace {

class MinimumCut {
 public:
  explicit MinimumCut(SupportGraph graph) : graph_(std::move(graph)) {}

  std::vector<ViolatedCut> search(DeadlinePoller& poller) {
    for (int vertex = 0; vertex < graph_.size(); ++vertex) look_at(vertex);
    for (merge_heavy_links(); graph_.size() > 2; merge_heavy_links()) {
      poller.spend(300.0 * graph_.size());
      merge_by_adjacency();
    }
    return std::move(found_);
  }

 private:
  void look_at(int vertex) {
    const double violation = 2 - graph_.degree(vertex);
    if (violation < least_violation) return;
    if (SharedCut cut = Cut::subtour(graph_.nodes_of({&vertex, 1}), graph_.nodes()))
      found_.push_back({std::move(cut), violation});
  }

  void merge(int kept, int gone) {
    const double before = std::min(graph_.degree(kept), graph_.degree(gone));
    graph_.merge(kept, gone);
    // A set that is no lighter than its part would be much the same cut again.
    if (graph_.degree(kept) < before - epsilon) look_at(kept);
  }

  [[nodiscard]] int heavy_neighbour(int vertex) const {
    for (const auto [to, weight] : graph_.links(vertex)) {
      if (2 * weight > graph_.degree(vertex) - epsilon) return to;
    }
    return -1;
  }

  void merge_heavy_links() {
    for (bool merged = true; std::exchange(merged, false);) {
      for (int vertex = 0; vertex < graph_.size(); ++vertex) {
        for (int other = 0; (other = heavy_neighbour(vertex)) >= 0; merged = true)
          merge(vertex, other);
      }
    }
    graph_.renumber();
  }

  // When a vertex is reached with a weight of 2 to those before it, no light cut parts it from the
  // one that completed this weight.
  void merge_by_adjacency() {
    std::vector<double> attached(graph_.size());
    std::vector<bool> taken(graph_.size());
    std::priority_queue<std::pair<double, int>> queue;
    for (int vertex = 0; vertex < graph_.size(); ++vertex) queue.emplace(0, vertex);
    DisjointSets together(graph_.size());
    int last = -1;
    int before_last = -1;
    while (!queue.empty()) {
      const int vertex = queue.top().second;
      queue.pop();
      if (taken[vertex]) continue;
      taken[vertex] = true;
      before_last = std::exchange(last, vertex);
      for (const auto [to, weight] : graph_.links(vertex)) {
        if (taken[to]) continue;
        queue.emplace(attached[to] += weight, to);
        if (attached[to] > 2 - least_violation) together.unite(vertex, to);
      }
    }
    together.unite(before_last, last);
    for (int vertex = 0; vertex < graph_.size(); ++vertex) {
      if (together.name_of(vertex) != vertex) merge(together.name_of(vertex), vertex);
    }
  }

  SupportGraph graph_;
  std::vector<ViolatedCut> found_;
};

}  // namespace

std::vector<ViolatedCut> violated_subtours(SupportGraph graph, DeadlinePoller& poller) {
  return MinimumCut(std::move(graph)).search(poller);
}

}  // namespace swarmtsp::proof
