// The step that finds the candidates of a small instance, with the host's trees as its oracle.
#include "eax/small_graph.hpp"

#include <gmock/gmock.h>

#include "candidates/whole_graph.hpp"
#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

// For each node, the costs and the ends of its candidate edges.
using Lists = std::vector<std::vector<std::pair<Cost, core::Node>>>;

Lists read_lists(Executor& executor, const core::GraphView& graph) {
  EXPECT_THAT(executor.read(graph.partners, graph.size), testing::Each(core::no_node));
  const std::vector<int> starts = executor.read(graph.starts, graph.size + 1);
  const std::vector<core::Node> targets = executor.read(graph.targets, starts.back());
  const std::vector<Cost> costs = executor.read(graph.costs, starts.back());
  Lists lists(graph.size);
  for (core::Node node = 0; node < graph.size; ++node) {
    for (int arc = starts[node]; arc < starts[node + 1]; ++arc)
      lists[node].emplace_back(costs[arc], targets[arc]);
  }
  return lists;
}

Lists by_the_step(const Variant& variant, const Instance& instance) {
  const Rig rig(variant, instance, 1, 1);
  EXPECT_TRUE(SmallGraph::suits(rig.problem));
  return read_lists(rig.executor(), SmallGraph(rig.executor(), rig.problem).view());
}

Lists by_trees(const Instance& instance) {
  const Rig rig(reference_variant(), instance, 1, core::nearest_candidates);
  const CandidateGraph candidates(rig.problem, rig.neighbours, {}, rig.executor().pool());
  return read_lists(rig.executor(), WholeGraph(candidates).view());
}

class SmallGraphs : public OnVariant {};

TEST_P(SmallGraphs, HaveTheCandidatesThatTheTreesGive) {
  for (const char* kind : {"uniform", "clustered", "real", "places", "att"}) {
    for (const int cities : {4, 9, 10, 31, 32, 33, 192}) {
      const Instance instance = make_instance(kind, cities);
      EXPECT_EQ(by_the_step(GetParam(), instance), by_trees(instance)) << kind << cities;
    }
  }
}

// Among cities that are equally far, the trees may choose others.
TEST_P(SmallGraphs, BreakTiesAlikeOnEveryBackEnd) {
  for (const char* kind :
       {"small_grid", "repeated", "one_point", "line", "ceiling", "geo", "space", "huge"}) {
    const Instance instance = make_instance(kind, 70);
    const Lists lists = by_the_step(GetParam(), instance);
    EXPECT_EQ(lists, by_the_step(reference_variant(), instance)) << kind;
    EXPECT_THAT(lists, testing::Each(testing::SizeIs(testing::Ge(core::nearest_candidates))));
  }
}

// The lone city is the nearest in some empty cone of each city in the row.
TEST_P(SmallGraphs, KeepTheCheapestOfTooManyCandidates) {
  std::vector<Point> points{{30.3, 500}};
  for (int city = 0; city < 60; ++city) points.push_back({city + 1e-3 * city * city, 0});
  const Instance instance = Instance::from_points(points);
  const Lists lists = by_the_step(GetParam(), instance);
  EXPECT_THAT(lists, testing::Contains(testing::SizeIs(core::most_candidates)));
  EXPECT_EQ(lists, by_trees(instance));
}

INSTANTIATE_ON(SmallGraphs, all_variants());

}  // namespace
}  // namespace swarmtsp::test
