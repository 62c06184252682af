// Turns the duals of a linear programme into a bound that can be trusted.
//
// Take any number for each node, and any that is not negative for each constraint. An edge's
// reduced cost is its cost less the numbers of its two nodes, and less that of a constraint, with
// its sign, for each border that it crosses. A tour then costs at least what the nodes and
// constraints demand, plus all the negative reduced costs. That holds whatever the numbers are, and
// it is summed here in whole numbers over all edges, so no error of the solver's can make the bound
// false.
#pragma once

#include "proof/cut.hpp"

namespace swarmtsp::proof {

// An edge of the linear programme, whose value is between these bounds.
struct Column {
  [[nodiscard]] bool is_fixed() const { return lower == upper; }

  Edge edge;
  Cost cost;
  std::int8_t lower;
  std::int8_t upper;
};

struct Duals {
  std::vector<Exact> nodes;
  std::vector<std::pair<Constraint, Exact>> constraints;  // those that are not positive are ignored
};

struct Prices {
  Exact bound;  // for all tours that keep the constraints and the columns' bounds
  // Edges that have no column but could lower the objective, the most promising first.
  std::vector<Edge> wanted;
};

// These throw Interrupted at the deadline. A reduced cost must be below `-noise` to be wanted.
Prices price(const Graph& graph, std::span<const Column> columns, const Duals& duals, Cost noise,
             DeadlinePoller& poller);
// Eliminates each edge whose reduced cost is `gap` or more, unless too many would be left.
void eliminate_edges(Graph& graph, const Duals& duals, Exact gap, DeadlinePoller& poller);

}  // namespace swarmtsp::proof
