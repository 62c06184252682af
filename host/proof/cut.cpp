#include "proof/cut.hpp"

#include <algorithm>

namespace swarmtsp::proof {

NodeSet::NodeSet(std::vector<Node> nodes) {
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  size_ = static_cast<int>(nodes.size());
  for (const Node node : nodes) {
    if (runs_.empty() || runs_.back().end != node) runs_.push_back({node, node});
    ++runs_.back().end;
  }
}

bool NodeSet::contains(Node node) const {
  for (const Run run : runs_) {
    if (node < run.end) return node >= run.begin;
  }
  return false;
}

NodeSet NodeSet::smaller_side(int graph_size) const {
  if (2 * size_ < graph_size + (contains(0) ? 0 : 1)) return *this;
  NodeSet rest;
  rest.size_ = graph_size - size_;
  Node begin = 0;
  for (const Run run : runs_) {
    if (begin < run.begin) rest.runs_.push_back({begin, run.begin});
    begin = run.end;
  }
  if (begin < graph_size) rest.runs_.push_back({begin, graph_size});
  return rest;
}

SharedCut Cut::subtour(const NodeSet& set, int graph_size) {
  if (set.size() == 0 || set.size() == graph_size) return nullptr;
  return std::make_shared<const Cut>(Cut({set.smaller_side(graph_size)}));
}

SharedCut Cut::comb(const NodeSet& handle, std::vector<NodeSet> teeth, int graph_size) {
  if (teeth.size() < 3 || teeth.size() % 2 == 0) return nullptr;
  std::vector<NodeSet::Run> runs;
  for (const NodeSet& tooth : teeth) {
    int in_handle = 0;
    tooth.for_each([&](Node node) { in_handle += handle.contains(node) ? 1 : 0; });
    if (in_handle == 0 || in_handle == tooth.size()) return nullptr;
    runs.insert(runs.end(), tooth.runs().begin(), tooth.runs().end());
  }
  std::sort(runs.begin(), runs.end());
  const auto overlap = [](NodeSet::Run one, NodeSet::Run next) { return one.end > next.begin; };
  if (std::adjacent_find(runs.begin(), runs.end(), overlap) != runs.end()) return nullptr;
  std::sort(teeth.begin(), teeth.end());
  teeth.insert(teeth.begin(), handle.smaller_side(graph_size));
  return std::make_shared<const Cut>(Cut(std::move(teeth)));
}

}  // namespace swarmtsp::proof
