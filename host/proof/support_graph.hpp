// The edges that a solution of the relaxation uses, weighted by their values. Cuts are sought in
// this graph, after nodes that no cut needs to part have been merged.
#pragma once

#include <optional>

#include "proof/cut.hpp"

namespace swarmtsp::proof {

// Values that are nearer to each other count as equal.
inline constexpr double epsilon = 1e-6;

class SupportGraph {
 public:
  struct Link {
    int to;
    double weight;
  };

  explicit SupportGraph(int nodes);

  // Before any merge.
  void join(Edge edge, double weight);

  // A vertex is one node or several. One that was merged into another has no nodes and no links.
  [[nodiscard]] int size() const { return static_cast<int>(vertices_.size()); }
  [[nodiscard]] int nodes() const { return static_cast<int>(next_nodes_.size()); }
  [[nodiscard]] bool exists(int vertex) const { return vertices_[vertex].first_node >= 0; }
  [[nodiscard]] std::span<const Link> links(int vertex) const { return vertices_[vertex].links; }
  [[nodiscard]] double degree(int vertex) const { return vertices_[vertex].degree; }
  [[nodiscard]] NodeSet nodes_of(std::span<const int> vertices) const;
  // For each node.
  [[nodiscard]] std::vector<int> vertices_of_nodes() const;

  // Before any merge: the nodes in their order, if the edges are a tour.
  [[nodiscard]] std::optional<std::vector<Node>> tour() const;

  void merge(int kept, int gone);
  // Numbers the vertices that exist from 0 on.
  void renumber();
  // Merges the ends of each edge of weight 1 to which a third vertex has that weight too, and so
  // makes one edge of a path. If any cut is violated, one still is (Padberg and Rinaldi, 1990).
  void shrink_safely();

 private:
  struct Vertex {
    std::vector<Link> links;
    double degree;
    Node first_node;
    Node last_node;
  };

  [[nodiscard]] double weight(int from, int to) const;
  [[nodiscard]] int safe_partner(int vertex) const;

  std::vector<Vertex> vertices_;
  std::vector<Node> next_nodes_;  // of the same vertex, or -1
};

}  // namespace swarmtsp::proof
