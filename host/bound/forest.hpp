// Borůvka's way to a lightest spanning tree: in each round, each part takes its lightest way out.
#pragma once

#include <numeric>

#include "bound/penalised_graph.hpp"

namespace swarmtsp::bound {

class Forest {
 public:
  explicit Forest(int nodes) : parts_(nodes), parents_(nodes), offers_(nodes) {
    std::iota(parts_.begin(), parts_.end(), 0);
    std::iota(parents_.begin(), parents_.end(), 0);
    edges.reserve(nodes);
  }

  [[nodiscard]] int part_of(Node node) const { return parts_[node]; }
  [[nodiscard]] double lightest_from(Node node) const { return offers_[parts_[node]].weight; }

  // For an edge between two parts.
  void offer(const Edge& edge, double weight) {
    for (const Node end : {edge.one, edge.other}) {
      if (Offer& offer = offers_[parts_[end]]; weight < offer.weight) offer = {weight, edge};
    }
  }

  // Ties can make the offers close a cycle. Its edges then weigh the same, so any may be left out.
  void end_round() {
    for (const auto& [weight, edge] : offers_) {
      if (weight == HUGE_VAL) continue;
      const int one = root(parts_[edge.one]);
      const int other = root(parts_[edge.other]);
      if (one == other) continue;
      parents_[std::max(one, other)] = std::min(one, other);
      edges.push_back(edge);
    }
    // A parent is numbered below its children, so it has its new number first.
    int count = 0;
    for (int part = 0; part < std::ssize(offers_); ++part) {
      parents_[part] = parents_[part] == part ? count++ : parents_[parents_[part]];
    }
    for (int& part : parts_) part = parents_[part];
    std::iota(parents_.begin(), parents_.begin() + count, 0);
    offers_.assign(count, {});
  }

  [[nodiscard]] int parts() const { return static_cast<int>(offers_.size()); }

  std::vector<Edge> edges;

 private:
  struct Offer {
    double weight = HUGE_VAL;
    Edge edge = {};
  };

  int root(int part) {
    while (parents_[part] != part) part = parents_[part] = parents_[parents_[part]];
    return part;
  }

  std::vector<int> parts_;
  std::vector<int> parents_;
  std::vector<Offer> offers_;
};

}  // namespace swarmtsp::bound
