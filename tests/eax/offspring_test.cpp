// Applying an E-set and joining its subtours, against the same on plain sets of edges.
#include "eax/kernels/offspring.hpp"

#include <optional>

#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

// A parent, and its offspring in the making.
struct Child {
  Child(const core::GraphView& view, const Tour& order)
      : lone(view.size), graph(view), parent(view, order), offspring(parent.view().tour, cuts) {}

  bool apply(const Tour& cycle) {
    std::vector<core::Pair> edges;
    for (std::size_t step = 0; step < cycle.size(); step += 2)
      edges.push_back({cycle[step], cycle[step + 1]});
    return offspring.apply_cycle(lone.team, {edges.data(), static_cast<int>(edges.size())});
  }
  Cost join_subtours(Cost limit = Cost{1} << 60) {
    return core::SubtourJoiner(graph, offspring)
        .join(lone.team, offspring.find_subtours(lone.team), limit);
  }

  LoneTeam lone;
  core::ScratchAllocator scratch{lone.team.scratch};
  core::Graph graph;
  OwnTour parent;
  core::Cuts cuts{graph.size, scratch};
  core::Offspring offspring;
};

// For each E-set of one to three AB-cycles, calls `check` with a function that makes its offspring,
// and with the edges that this must have.
template <class Check>
void for_e_sets(EaxRig& rig, const std::vector<Tour>& parents, Check check) {
  const std::vector<Tour> cycles = cycles_between(parents[0], parents[1]);
  for (std::size_t first = 0; first < cycles.size(); ++first) {
    Edges edges = edges_of(parents[0]);
    for (std::size_t last = first; last < std::min(first + 3, cycles.size()); ++last) {
      edges = edges - edges_of(cycles[last], 0, 2) + edges_of(cycles[last], 1, 2);
      const auto make = [&] {
        auto child = std::make_unique<Child>(rig.graph, parents[0]);
        for (std::size_t cycle = first; cycle <= last; ++cycle)
          EXPECT_TRUE(child->apply(cycles[cycle]));
        return child;
      };
      check(make, edges);
    }
  }
}

TEST(ESets, ReplaceTheirEdgesOfAByTheirEdgesOfB) {
  int with_subtours = 0;
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    EaxRig rig(make_instance(kind, 90));
    for_e_sets(rig, rig.ant_tours(2), [&](const auto& make, const Edges& expected) {
      const std::unique_ptr<Child> child = make();
      core::Offspring& offspring = child->offspring;
      Edges twice;
      for (Node node = 0; node < rig.graph.size; ++node) {
        for (const int side : {0, 1})
          twice.insert(edge_between(node, offspring.neighbour(offspring.place_of(node), side)));
      }
      EXPECT_EQ(twice, expected + expected);

      const std::vector<std::set<Node>> subtours = subtours_of(expected);
      const int label = offspring.find_subtours(child->lone.team);
      ASSERT_EQ(label >= 0, subtours.size() > 1);
      if (label < 0) return;
      ++with_subtours;
      std::set<Node> smallest;
      offspring.for_nodes_of(child->lone.team, label, [&](const auto& place, int /*index*/) {
        return smallest.insert(place.node).second;
      });
      EXPECT_THAT(subtours, testing::Contains(smallest));
      EXPECT_EQ(smallest.size(), subtours[0].size());
    });
  }
  EXPECT_GT(with_subtours, 50);
}

TEST(ESets, ACycleIsRefusedIfOneOfItsEdgesOfAHasGone) {
  const EaxRig rig(make_instance("uniform", 8));
  EXPECT_FALSE(Child(rig.graph, tour_in_order(8)).apply({0, 2, 5, 4}));
  EXPECT_TRUE(Child(rig.graph, tour_in_order(8)).apply({0, 1, 5, 4}));
}

// So many cuts are ranked in another way than a few.
TEST(ESets, MayCutHalfOfAllEdges) {
  const EaxRig rig(make_instance("uniform", 302));
  const Tour a = random_tour(302, 1);
  const Tour b = with_pairs_reversed(a);
  Child child(rig.graph, a);
  ASSERT_TRUE(child.apply(cycles_between(a, b).at(0)));
  EXPECT_EQ(child.offspring.find_subtours(child.lone.team), -1);
  child.offspring.replace_parent(child.lone.team, Tour(302).data());
  EXPECT_EQ(edges_of(child.parent.order()), edges_of(b));
}

// Each way to exchange an edge of the subtour and one outside, with one of its 8 best candidates.
// None if so many of those lead out that the search may leave some untried.
std::set<std::pair<Cost, Edges>> exchanges_of(const core::GraphView& graph, const Edges& edges,
                                              const std::set<Node>& subtour) {
  std::vector<std::vector<Node>> neighbours(graph.size);
  for (const auto& [a, b] : edges) {
    if (graph.fixed(a, b)) continue;
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
  }
  std::set<std::pair<Cost, Edges>> exchanges;
  int leading_out = 0;
  for (const Node inner : subtour) {
    const int end = std::min(graph.starts[inner + 1], graph.starts[inner] + 8);
    for (const Node outer : std::span(graph.targets + graph.starts[inner], graph.targets + end)) {
      if (!subtour.contains(outer) && ++leading_out == 128 && subtour.size() > 32) return {};
      for (const Node inner_far : neighbours[inner]) {
        for (const Node outer_far : subtour.contains(outer) ? Tour{} : neighbours[outer]) {
          const Edges removed{edge_between(inner, inner_far), edge_between(outer, outer_far)};
          const Edges added{edge_between(inner, outer), edge_between(inner_far, outer_far)};
          const Cost change = length_of(graph, added) - length_of(graph, removed);
          if (exchanges.empty() || change <= exchanges.begin()->first)
            exchanges.emplace(change, edges - removed + added);
        }
      }
    }
  }
  return exchanges;
}

// Nothing if a tie leaves the result open.
std::optional<Edges> joined_plainly(const core::GraphView& graph, Edges edges) {
  for (auto subtours = subtours_of(edges); subtours.size() > 1; subtours = subtours_of(edges)) {
    const auto exchanges = exchanges_of(graph, edges, subtours[0]);
    if (exchanges.empty() || subtours[0].size() == subtours[1].size()) return std::nullopt;
    const auto second = std::next(exchanges.begin());
    if (second != exchanges.end() && second->first == exchanges.begin()->first) return std::nullopt;
    edges = exchanges.begin()->second;
  }
  return edges;
}

TEST(Subtours, AreJoinedSmallestFirstByTheCheapestExchange) {
  std::map<std::size_t, int> compared;  // by the number of subtours
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    EaxRig rig(make_instance(kind, 120));
    for_e_sets(rig, rig.ant_tours(2), [&](const auto& make, const Edges& edges) {
      const std::unique_ptr<Child> child = make();
      OwnTour& a = child->parent;
      a.length = length_of(rig.graph, edges) + child->join_subtours();
      child->offspring.replace_parent(child->lone.team, Tour(rig.graph.size).data());
      rig.expect_sound(a);
      if (const std::optional<Edges> expected = joined_plainly(rig.graph, edges)) {
        EXPECT_EQ(edges_of(a.order()), *expected);
        ++compared[subtours_of(edges).size()];
      }
    });
  }
  EXPECT_GT(compared[2], 50);
  EXPECT_GT(compared[3], 10);
}

TEST(Subtours, AreNotJoinedAtACostOfTheLimitOrMore) {
  EaxRig rig(make_instance("real", 200));
  int compared = 0;
  for_e_sets(rig, rig.ant_tours(2), [&](const auto& make, const Edges& edges) {
    if (subtours_of(edges).size() != 2) return;
    const Cost cost = make()->join_subtours();
    EXPECT_EQ(make()->join_subtours(cost + 1), cost);
    EXPECT_EQ(make()->join_subtours(cost - 1), cost - 1);
    ++compared;
  });
  EXPECT_GT(compared, 5);
}

// Two rows of 12, far apart: all 8 best candidates of a city are in its own row.
TEST(Subtours, OneThatNoCandidateLeavesIsJoinedAllTheSame) {
  std::vector<Point> points;
  for (const double y : {0.0, 1000.0}) {
    for (int x = 0; x < 12; ++x) points.push_back({1.0 * x, y});
  }
  const EaxRig rig(Instance::from_points(points));
  const Tour a = rig.rig.problem.own_tour(tour_in_order(24));
  Child child(rig.graph, a);
  ASSERT_TRUE(child.apply({a[11], a[12], a[23], a[0]}));
  const Edges rows = edges_of(std::span(a).first(12)) + edges_of(std::span(a).last(12));
  const Cost before = child.parent.length;
  child.parent.length = length_of(rig.graph, rows) + child.join_subtours();
  child.offspring.replace_parent(child.lone.team, Tour(24).data());
  rig.expect_sound(child.parent);
  EXPECT_LE(child.parent.length, before);
}

}  // namespace
}  // namespace swarmtsp::test
