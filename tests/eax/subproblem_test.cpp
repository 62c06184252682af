// Subproblems, against a walk along the whole tour.
#include "eax/partition.hpp"
#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

// A tour of 300 cities, cut into five. Each population has only that tour.
struct Decomposed {
  explicit Decomposed(const Instance& instance)
      : rig(instance),
        problem(rig.rig.problem),
        order(rig.ant_tours(1)[0]),
        links(eax::links_of(order)),
        parts(eax::partition(problem, links, 62, {3, 0, 0, core::Stream::shuffle},
                             rig.rig.executor().pool())),
        wave(rig.rig.executor(), rig.context.plan(1, 0, 1),
             {rig.candidates.view(), links.data(), parts.memberships.data(), parts.members.data()},
             parts.starts, 0) {}

  [[nodiscard]] const core::GraphView& graph(int index) const {
    return wave.population(index).graph;
  }
  [[nodiscard]] std::span<Node> incumbent(int index) const {
    return {wave.population(index).individual(0).tour.order,
            static_cast<std::size_t>(graph(index).size)};
  }
  [[nodiscard]] Node local(City city) const { return parts.memberships[city].local; }
  // The subproblem's cities, by their numbers in it.
  [[nodiscard]] Tour cities_of(int index) const {
    Tour cities(parts.starts[index + 1] - parts.starts[index]);
    for (const City city : std::span(parts.members).subspan(parts.starts[index], cities.size()))
      cities.at(local(city)) = city;
    return cities;
  }

  EaxRig rig;
  const Problem& problem;
  Tour order;
  eax::Links links;
  eax::Partition parts;
  eax::Populations wave;
};

std::vector<Instance> instances_to_cut() {
  return {make_instance("uniform", 300), make_instance("clustered", 300),
          make_instance("space", 300), make_instance("places", 300),
          make_instance("uniform", 300)
              .with_route({.start = 1, .end = 2, .fixed = {{5, 6}}, .forbidden = {{7, 8}}})};
}

TEST(Subproblems, ShareOutEachCityThatHasANeighbourInItsPart) {
  for (const Instance& instance : instances_to_cut()) {
    const Decomposed cut(instance);
    ASSERT_EQ(cut.parts.subproblems(), 5);
    std::set<City> taken;
    for (int index = 0; index < 5; ++index) {
      const Tour cities = cut.cities_of(index);
      EXPECT_THAT(cities.size(), testing::AllOf(testing::Ge(50U), testing::Le(62U)));
      const std::set inside(cities.begin(), cities.end());
      for (const City city : cities) {
        EXPECT_TRUE(taken.insert(city).second);
        EXPECT_TRUE(inside.contains(cut.links[city].one) || inside.contains(cut.links[city].other));
      }
    }
  }
}

TEST(Subproblems, HaveAFixedEdgeForEachPathOutsideAndKeepAllOtherCosts) {
  for (const Instance& instance : instances_to_cut()) {
    const Decomposed cut(instance);
    for (int index = 0; index < 5; ++index) {
      const Tour cities = cut.cities_of(index);
      const std::set inside(cities.begin(), cities.end());
      Tour shortcut = cut.order;
      std::erase_if(shortcut, [&](City city) { return !inside.contains(city); });

      const core::GraphView& graph = cut.graph(index);
      Tour incumbent;
      for (const Node node : cut.incumbent(index)) incumbent.push_back(cities[node]);
      EXPECT_EQ(edges_of(incumbent), edges_of(shortcut));

      Edges fixed;
      for (Node node = 0; node < graph.size; ++node) {
        Tour expected;
        for (const City other : cut.rig.candidates.candidates_of(cities[node])) {
          if (inside.contains(other) && !graph.fixed(node, cut.local(other)))
            expected.push_back(other);
        }
        Tour candidates;
        for (int arc = graph.starts[node]; arc < graph.starts[node + 1]; ++arc) {
          candidates.push_back(cities[graph.targets[arc]]);
          EXPECT_EQ(graph.costs[arc], cut.rig.graph.cost(cities[node], candidates.back()));
        }
        EXPECT_EQ(candidates, expected);
        EXPECT_EQ(graph.flat_points[node].x, cut.rig.graph.flat_points[cities[node]].x);
        if (graph.partners[node] > node)
          fixed.insert(edge_between(cities[node], cities[graph.partners[node]]));
      }
      Edges expected = edges_of(shortcut) - edges_of(cut.order);
      for (const City city : cities) {
        const City partner = cut.problem.partner(city);
        if (partner > city && inside.contains(partner)) expected.insert({city, partner});
      }
      EXPECT_EQ(fixed, expected);
    }
  }
}

TEST(Subproblems, AnyTourOfOneGivesAWholeTourThatIsLongerByAsMuch) {
  for (const Instance& instance : instances_to_cut()) {
    for (int index = 0; index < 5; ++index) {
      Decomposed cut(instance);
      const core::GraphView& graph = cut.graph(index);
      Tour any;
      for (const Node node : random_tour(graph.size, index)) {
        if (std::ranges::count(any, node) != 0) continue;
        any.push_back(node);
        if (graph.partners[node] != core::no_node) any.push_back(graph.partners[node]);
      }
      eax::Links changed = cut.links;
      const Cost before = length_of(graph, edges_of(cut.incumbent(index)));
      std::ranges::copy(any, cut.incumbent(index).begin());
      cut.wave.build_initial_tours();
      eax::Links solutions(cut.parts.members.size());
      cut.wave.read_solutions(solutions.data());
      for (std::size_t member = 0; member < solutions.size(); ++member)
        changed[cut.parts.members[member]] = solutions[member];
      for (City city = 0; city < std::ssize(changed); ++city) {
        for (const City other : changed[city].both()) ASSERT_TRUE(changed[other].has(city));
      }
      const Tour walked = eax::order_of(changed);
      ASSERT_EQ(walked.size(), cut.order.size());
      EXPECT_EQ(cut.problem.cost_of(walked) - cut.problem.cost_of(cut.order),
                length_of(graph, edges_of(any)) - before);
    }
  }
}

}  // namespace
}  // namespace swarmtsp::test
