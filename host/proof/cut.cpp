#include "proof/cut.hpp"

#include <algorithm>

namespace swarmtsp::proof {
namespace {

bool are_nested(std::span<const NodeSet> sets) {
  const auto sticks_out = [](const NodeSet& set, const NodeSet& next) {
    return set.nodes_shared_with(next) < set.size();
  };
  return std::ranges::adjacent_find(sets, sticks_out) == sets.end();
}

bool overlap(std::span<const NodeSet> sets) {
  std::vector<NodeSet::Run> runs;
  for (const NodeSet& set : sets) runs.insert(runs.end(), set.runs().begin(), set.runs().end());
  std::sort(runs.begin(), runs.end());
  const auto reaches = [](NodeSet::Run one, NodeSet::Run next) { return one.end > next.begin; };
  return std::ranges::adjacent_find(runs, reaches) != runs.end();
}

// The handles are nested, so those that hold as many of the tooth's nodes hold the same.
int most_parting_alike(const NodeSet& tooth, std::span<const NodeSet> handles) {
  int most = 0;
  int alike = 0;
  int before = 0;
  for (const NodeSet& handle : handles) {
    const int held = tooth.nodes_shared_with(handle);
    alike = held == std::exchange(before, held) ? alike + 1 : 1;
    most = std::max(most, alike);
  }
  return most;
}

}  // namespace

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

int NodeSet::nodes_shared_with(const NodeSet& other) const {
  int shared = 0;
  for (const Run run : runs_) {
    for (const Run its : other.runs_)
      shared += std::max(std::min(run.end, its.end) - std::max(run.begin, its.begin), 0);
  }
  return shared;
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
  Cut cut;
  cut.sets_ = {set.smaller_side(graph_size)};
  return std::make_shared<const Cut>(std::move(cut));
}

SharedCut Cut::star(std::span<const NodeSet> handles, std::vector<NodeSet> teeth, int graph_size) {
  if (handles.empty() || !are_nested(handles)) return nullptr;
  if (teeth.size() < 3 || teeth.size() % 2 == 0 || overlap(teeth)) return nullptr;
  Cut cut;
  cut.handles_ = handles.size();
  for (const NodeSet& handle : handles) cut.sets_.push_back(handle.smaller_side(graph_size));
  std::sort(cut.sets_.begin(), cut.sets_.end());
  std::sort(teeth.begin(), teeth.end());
  for (const NodeSet& tooth : teeth) {
    const bool is_parted = tooth.nodes_shared_with(handles.front()) > 0 &&
                           tooth.nodes_shared_with(handles.back()) < tooth.size();
    if (!is_parted) return nullptr;
    cut.sets_.insert(cut.sets_.end(), most_parting_alike(tooth, handles), tooth);
  }
  cut.least_crossings_ = static_cast<int>(handles.size() * (teeth.size() + 1) +
                                          2 * (cut.sets_.size() - handles.size()));
  return std::make_shared<const Cut>(std::move(cut));
}

std::vector<NodeSet> Cut::teeth() const {
  std::vector<NodeSet> teeth;
  std::ranges::unique_copy(std::span(sets_).subspan(handles_), std::back_inserter(teeth));
  return teeth;
}

}  // namespace swarmtsp::proof
