#include "proof/pricing.hpp"

#include <gtest/gtest.h>

#include "helpers/matrices.hpp"

namespace swarmtsp::proof {
namespace {

constexpr int priced_nodes = 8;

// Of any sign, and for sets that are several runs.
Duals random_duals(const Graph& graph, std::mt19937& random) {
  const auto draw = [&] {
    return graph.tour_cost() / 1000 * (static_cast<int>(random() % 100) - 30);
  };
  Duals duals;
  for (Node node = 0; node < priced_nodes; ++node) duals.nodes.push_back(draw());
  for (int cut = 0; cut < 3; ++cut) {
    const Tour order = test::random_tour(priced_nodes, random());
    const NodeSet handle({order[0], order[1], order[2]});
    const auto kind = std::array{Constraint::keeping, Constraint::at_most_twice,
                                 Constraint::at_least_four_times}[cut];
    duals.constraints.emplace_back(kind(Cut::subtour(handle, priced_nodes)), draw());
    const std::vector teeth = {NodeSet({order[0], order[3]}), NodeSet({order[1], order[4]}),
                               NodeSet({order[2], order[5], order[6]})};
    duals.constraints.emplace_back(Constraint::keeping(Cut::comb(handle, teeth, priced_nodes)),
                                   draw());
  }
  return duals;
}

Exact plain_reduced_cost(const Graph& graph, const Duals& duals, Edge edge) {
  Exact reduced = graph.cost(edge) - duals.nodes[edge.low] - duals.nodes[edge.high];
  for (const auto& [constraint, dual] : duals.constraints) {
    for (const NodeSet& set : constraint.cut->sets())
      reduced -= dual > 0 && set.separates(edge) ? constraint.sign * dual : 0;
  }
  return reduced;
}

TEST(Pricing, AnyDualsGiveThePlainSumAndEliminateOnlyDearEdges) {
  const Deadline never;
  DeadlinePoller poller(never);
  std::mt19937 random(1);
  for (unsigned seed = 0; seed < 100; ++seed) {
    const ReducedInstance reduced(test::random_costs(priced_nodes, true, seed, 100));
    Graph graph(reduced, test::random_tour(priced_nodes, seed), poller);
    const Duals duals = random_duals(graph, random);
    const Edge taken{0, 3};
    const Edge barred{1, 2};
    const std::vector<Column> columns = {{barred, graph.cost(barred), 0, 0},
                                         {taken, graph.cost(taken), 1, 1}};
    const Exact gap = graph.tour_cost() / 20;
    Exact sum = 0;
    std::vector<Edge> cheap;
    for (const auto& [constraint, dual] : duals.constraints)
      sum += std::max<Exact>(dual, 0) * constraint.least;
    for (Node low = 0; low < priced_nodes; ++low) {
      sum += 2 * duals.nodes[low];
      for (Node high = low + 1; high < priced_nodes; ++high) {
        const Edge edge{low, high};
        const Exact cost = plain_reduced_cost(graph, duals, edge);
        if (edge == taken || (edge != barred && cost < 0)) sum += cost;
        if (cost < gap) cheap.push_back(edge);
      }
    }
    EXPECT_TRUE(price(graph, columns, duals, 0, poller).bound == sum) << seed;

    eliminate_edges(graph, duals, gap, poller);
    std::vector<Edge> kept;
    std::vector<Arc> scratch;
    for (Node node = 0; node < priced_nodes; ++node) {
      for (const Arc arc : graph.arcs_from(node, scratch)) kept.push_back({node, arc.to});
    }
    EXPECT_TRUE(kept == cheap) << seed;
  }
}

}  // namespace
}  // namespace swarmtsp::proof
