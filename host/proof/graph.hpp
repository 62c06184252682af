// An instance as the proof sees it: a symmetric graph with whole costs that are never negative.
//
// Nodes are numbered along a short tour, so that a set of near nodes is a few runs of numbers. On
// one-way distances a stop is two nodes, its entrance and its exit, which a fixed edge joins
// (Jonker and Volgenant, 1983). Distances are rounded down, so a bound on costs holds for lengths
// too.
#pragma once

#include <compare>
#include <span>
#include <vector>

#include "constraints/reduced_instance.hpp"
#include "support/deadline.hpp"

namespace swarmtsp::proof {

using Node = int;
// For sums of costs and of duals, which must not round or overflow.
__extension__ using Exact = __int128;

struct Edge {
  Node low;
  Node high;

  friend auto operator<=>(Edge, Edge) = default;
};

// An edge as its lower node lists it.
struct Arc {
  Node to;
  Cost cost;
};

// Where a proof is not exact: by how much a tour may be shorter, as a share of the magnitude.
inline constexpr double tolerance = 1e-9;

// The sum of a tour's distances, each without its sign.
double magnitude_of(const Instance& instance, const Tour& tour);

class Graph {
 public:
  // For at least four stops. The tour must keep the route. Throws Interrupted at the deadline.
  Graph(const ReducedInstance& reduced, const Tour& tour, DeadlinePoller& poller);

  [[nodiscard]] int size() const { return static_cast<int>(stops_.size()); }
  // Whether every tour has this edge. It costs nothing.
  [[nodiscard]] bool fixed(Edge edge) const;
  // For an edge that is not forbidden.
  [[nodiscard]] Cost cost(Edge edge) const;
  [[nodiscard]] Exact cost_of(std::span<const Node> cycle) const;
  // Of the tour 0, 1, 2 and so on.
  [[nodiscard]] Cost tour_cost() const { return tour_cost_; }
  // That tour's edges, and the cheapest few at each node.
  [[nodiscard]] const std::vector<Edge>& first_edges() const { return first_edges_; }

  // The edges to higher nodes that are not fixed, forbidden or eliminated. `scratch` may hold them.
  [[nodiscard]] std::span<const Arc> arcs_from(Node node, std::vector<Arc>& scratch) const;
  // Eliminates all other edges. There is a list for each node, and `most_arcs` in all at most.
  void keep_only(std::vector<std::vector<Arc>> arcs) { arcs_ = std::move(arcs); }
  static constexpr std::size_t most_arcs = 2'000'000;

  // Whether the costs tell any two lengths apart, so that no tolerance is needed.
  [[nodiscard]] bool exact() const { return step_ > 0; }
  // Whether the tour is of whole numbers that a double holds, so that no tolerance is allowed.
  [[nodiscard]] bool must_be_exact() const { return must_be_exact_; }
  // If it is exact, the least by which the costs of two tours can differ. Otherwise 0.
  [[nodiscard]] Cost step() const { return step_; }
  // A bound of this much shows that no tour beats one of that cost.
  [[nodiscard]] Cost cutoff_for(Cost cost) const { return cost - slack_; }
  // No tour that costs this much or more is shorter.
  [[nodiscard]] double least_length_of(Cost bound) const;
  // Whether costs are fine enough to prove this tour too.
  [[nodiscard]] bool suits(const Tour& tour) const;
  [[nodiscard]] Tour tour_of(std::span<const Node> cycle) const;

 private:
  // The stop that the edge leaves, and the one that it enters.
  [[nodiscard]] std::pair<Stop, Stop> way_of(Edge edge) const;
  // Magnified. Infinite if the edge is forbidden or fixed, and the offset at the dummy.
  [[nodiscard]] double distance(Edge edge) const;
  [[nodiscard]] Cost scaled(double distance) const;
  [[nodiscard]] Cost rounded_down(double length) const;
  [[nodiscard]] std::vector<double> tour_distances() const;
  [[nodiscard]] Cost cost(Edge edge, double distance) const;
  [[nodiscard]] Edge tour_edge(Node node) const;
  void choose_scale(DeadlinePoller& poller);
  void list_edges(DeadlinePoller& poller);

  const ReducedInstance& reduced_;
  bool one_way_;
  std::vector<Stop> stops_;  // for each node
  double magnitude_;
  bool whole_ = false;  // all distances are whole numbers
  bool must_be_exact_ = false;
  double offset_ = 0;        // taken off each distance, so that the scale fits their differences
  long double offsets_ = 0;  // of any tour
  double longest_ =
      0;  // an edge further above the offset is in no short tour, and costs only as much
  double per_unit_ = 1;
  std::vector<Cost> prices_;  // taken off each edge at a node
  Exact prices_paid_ = 0;     // by any tour
  Cost tour_cost_ = 0;
  Cost step_ = 0;
  Cost slack_ = 0;
  std::vector<Edge> first_edges_;
  std::vector<std::vector<Arc>> arcs_;  // empty while there are too many
};

}  // namespace swarmtsp::proof
