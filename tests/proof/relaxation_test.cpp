#include "proof/relaxation.hpp"

#include <gtest/gtest.h>

#include <numeric>

#include "helpers/matrices.hpp"

namespace swarmtsp::proof {
namespace {

constexpr int relaxed_nodes = 7;

// By trying all tours: the cheapest that crosses the border twice, and the cheapest of the others.
std::array<Exact, 2> cheapest_tours(const Graph& graph, const NodeSet& set) {
  std::array<Exact, 2> cheapest = {INT64_MAX, INT64_MAX};
  std::array<Node, relaxed_nodes> cycle{};
  std::iota(cycle.begin(), cycle.end(), 0);
  do {
    int crossings = 0;
    for (Node from = cycle.back(); const Node to : cycle)
      crossings += set.separates({std::exchange(from, to), to}) ? 1 : 0;
    Exact& least = cheapest[crossings > 2 ? 1 : 0];
    least = std::min(least, graph.cost_of(cycle));
  } while (std::next_permutation(cycle.begin() + 1, cycle.end()));
  return cheapest;
}

// Once the relaxation has all the edges that it wants.
Exact priced_bound(const Graph& graph, Relaxation& relaxation, DeadlinePoller& poller) {
  for (;;) {
    EXPECT_TRUE(relaxation.solve());
    const Prices prices =
        price(graph, relaxation.columns(), relaxation.duals(), relaxation.noise(), poller);
    if (prices.wanted.empty()) return prices.bound;
    relaxation.add_edges(prices.wanted);
  }
}

TEST(Relaxation, EachAnswerOnABorderBoundsTheToursThatGiveIt) {
  const Deadline never;
  DeadlinePoller poller(never);
  std::array<int, 2> reached{};
  for (unsigned seed = 0; seed < 100; ++seed) {
    const ReducedInstance reduced(test::random_costs(relaxed_nodes, true, seed, 100));
    const Graph graph(reduced, test::random_tour(relaxed_nodes, seed), poller);
    const NodeSet set({1, 2, 5});
    const std::array<Exact, 2> cheapest = cheapest_tours(graph, set);
    Relaxation root(graph, Relaxation::State::first(graph), never);
    ASSERT_TRUE(root.solve());
    for (const int yes : {0, 1}) {
      Relaxation branch(graph, root.state().answered(Cut::subtour(set, relaxed_nodes), yes), never);
      const Exact bound = priced_bound(graph, branch, poller);
      EXPECT_TRUE(bound <= cheapest[yes]) << seed;
      // Only the branch's row can lift the bound to the dearer of the two.
      reached[yes] += cheapest[yes] > cheapest[1 - yes] && bound > cheapest[yes] - graph.step();
      branch.drop_slack_cuts(0);
      EXPECT_EQ(branch.state().constraints.size(), 1);
    }
  }
  EXPECT_GT(std::ranges::min(reached), 10);
}

}  // namespace
}  // namespace swarmtsp::proof
