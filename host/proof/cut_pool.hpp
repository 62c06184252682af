// Cuts that have been of use. Looking through them is quicker than finding them again.
#pragma once

#include <map>
#include <set>

#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

class CutPool {
 public:
  explicit CutPool(int graph_size) : graph_size_(graph_size) {}

  // When it is full, the older half is forgotten.
  void add(std::span<const SharedCut> cuts);
  [[nodiscard]] std::vector<SharedCut> cuts() const;
  // Those that are violated by more than this, in a graph with no merged nodes.
  [[nodiscard]] std::vector<ViolatedCut> violated(const SupportGraph& graph, double by) const;

 private:
  struct ByValue {
    bool operator()(const auto* one, const auto* other) const { return *one < *other; }
  };

  struct Entry {
    SharedCut cut;
    std::vector<int> sets;
  };

  void add(const SharedCut& cut);

  int graph_size_;
  std::vector<Entry> entries_;
  std::set<const Cut*, ByValue> known_;
  // Many cuts share a set, whose border is then weighed once.
  std::vector<const NodeSet*> sets_;
  std::map<const NodeSet*, int, ByValue> set_numbers_;
};

}  // namespace swarmtsp::proof
