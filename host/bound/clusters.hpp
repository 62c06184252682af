// The nested clusters into which a spanning tree falls as its longest edges are taken out.
// Node by node, the penalties of a far cluster would take for ever to grow as large as its
// distance.
#pragma once

#include <algorithm>
#include <numeric>

#include "bound/penalised_graph.hpp"

namespace swarmtsp::bound {

class Clusters {
 public:
  // The first clusters are the nodes themselves, and each comes before the one that holds it.
  Clusters(int nodes, std::vector<Edge> tree) : clusters_(nodes) {
    std::stable_sort(tree.begin(), tree.end(),
                     [](const Edge& a, const Edge& b) { return a.cost < b.cost; });
    std::vector<int> tops(2 * nodes);
    std::iota(tops.begin(), tops.end(), 0);
    const auto top = [&](int cluster) {
      while (tops[cluster] != cluster) cluster = tops[cluster] = tops[tops[cluster]];
      return cluster;
    };
    for (const Edge& edge : tree) {
      if (top(edge.one) == top(edge.other)) continue;
      const auto joined = static_cast<int>(clusters_.size());
      for (const int part : {top(edge.one), top(edge.other)}) {
        tops[part] = clusters_[part].parent = joined;
      }
      clusters_.push_back({.longest_edge = std::max(edge.cost, 0.0)});
    }
  }

  // Each node gets, from each cluster that it is in, the cluster's sum of `values` times the width
  // of the empty space round it.
  [[nodiscard]] std::vector<double> spread(std::vector<double> values) const {
    const auto nodes = static_cast<int>(values.size());
    const auto root = static_cast<int>(clusters_.size()) - 1;
    values.resize(clusters_.size());
    for (int index = 0; index < root; ++index) values[clusters_[index].parent] += values[index];
    values[root] = 0;
    for (int index = root - 1; index >= 0; --index) {
      const auto [parent, longest_edge] = clusters_[index];
      const double width = index < nodes ? 0 : clusters_[parent].longest_edge - longest_edge;
      values[index] = values[parent] + width * values[index];
    }
    values.resize(nodes);
    return values;
  }

 private:
  struct Cluster {
    int parent = 0;
    double longest_edge = 0;
  };

  std::vector<Cluster> clusters_;
};

}  // namespace swarmtsp::bound
