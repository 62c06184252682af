// Parents for the tests of the default solver, and tours as plain sets of edges for their oracles.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "backend/reference/team.hpp"
#include "eax/kernels/crossover.hpp"
#include "eax/solver.hpp"
#include "helpers/rig.hpp"
#include "steps/k_opt.hpp"

namespace swarmtsp::test {

using core::Node;
using Edges = std::multiset<Edge>;  // each with its lower node first

inline Edge edge_between(Node a, Node b) { return std::minmax(a, b); }

// With a step of 2, every other edge from this one on.
inline Edges edges_of(std::span<const Node> cycle, std::size_t first = 0, std::size_t step = 1) {
  Edges edges;
  for (std::size_t index = first; index < cycle.size(); index += step)
    edges.insert(edge_between(cycle[index], cycle[(index + 1) % cycle.size()]));
  return edges;
}

inline Edges operator-(const Edges& these, const Edges& those) {
  Edges rest;
  std::ranges::set_difference(these, those, std::inserter(rest, rest.end()));
  return rest;
}

inline Edges operator+(Edges these, const Edges& those) {
  these.insert(those.begin(), those.end());
  return these;
}

// The nodes of each subtour, the smallest subtour first.
inline std::vector<std::set<Node>> subtours_of(const Edges& edges) {
  std::vector<Node> labels = tour_in_order(static_cast<int>(edges.size()));
  for (const auto& [a, b] : edges) std::ranges::replace(labels, Node{labels[a]}, Node{labels[b]});
  std::vector<std::set<Node>> subtours(labels.size());
  for (Node node = 0; node < std::ssize(labels); ++node) subtours[labels[node]].insert(node);
  std::erase(subtours, std::set<Node>{});
  std::ranges::sort(subtours, {}, &std::set<Node>::size);
  return subtours;
}

inline Cost length_of(const core::GraphView& graph, const Edges& edges) {
  Cost length = 0;
  for (const auto& [a, b] : edges) length += graph.fixed(a, b) ? 0 : graph.cost(a, b);
  return length;
}

inline core::Draws crossover_draws(std::uint64_t seed) {
  return {seed, 0, 0, core::Stream::crossover};
}

// One lane, with room for a crossover of so many nodes.
struct LoneTeam {
  explicit LoneTeam(int nodes)
      : words(core::Crossover::scratch_words(nodes)), team(deadline, words.data()) {}

  Deadline deadline;
  std::vector<std::uint32_t> words;
  reference::Team team;
};

// An individual with its own memory.
struct OwnTour {
  OwnTour(const core::GraphView& graph, std::span<const Node> nodes)
      : size(graph.size), row(core::Individual::words(size)) {
    std::ranges::copy(nodes, view().tour.order);
    length = view().link(LoneTeam(0).team, graph);
  }

  [[nodiscard]] core::Individual view() { return {size, row.data()}; }
  [[nodiscard]] Tour order() { return {view().tour.order, view().tour.order + size}; }

  int size;
  std::vector<std::uint32_t> row;
  Cost length;
};

// Edge counts with their own memory.
struct OwnCounts {
  OwnCounts(int nodes, int tours)
      : words(core::row_start(nodes, core::EdgeCounts::words_per_node)) {
    for (int count = 0; count <= tours; ++count) steps.push_back(core::entropy_step(count, tours));
    view = {words.data(), steps.data(), tours};
  }

  std::vector<std::uint32_t> words;
  std::vector<int> steps;
  core::EdgeCounts view{};
};

// An instance as the default solver sees it on a back end. Its ants build poor tours, so that
// crossover has much to do.
struct EaxRig {
  explicit EaxRig(const Instance& instance, const Variant& variant = reference_variant())
      : rig(variant, instance, 1, core::nearest_candidates),
        context(rig.executor(), rig.problem, rig.neighbours, {7, 0.3, {2, 1}}),
        candidates(context.candidates()),
        graph(context.whole_graph_on_host()) {}

  // A population of ants and of tours that are given, with its initial tours.
  [[nodiscard]] std::unique_ptr<eax::Populations> wave(int ants,
                                                       const std::vector<Tour>& given = {}) {
    Tour all;
    for (const Tour& tour : given) all.insert(all.end(), tour.begin(), tour.end());
    auto made = std::make_unique<eax::Populations>(
        rig.executor(), context.plan(1, ants, static_cast<int>(given.size())),
        context.whole_graph(), all);
    made->build_initial_tours();
    return made;
  }
  [[nodiscard]] std::vector<Tour> ant_tours(int ants) { return tours_of(*wave(ants)); }
  static std::vector<Tour> tours_of(eax::Populations& wave) {
    std::vector<Tour> tours(wave.size());
    for (int index = 0; index < wave.size(); ++index) tours[index] = wave.tour(index);
    return tours;
  }

  // It is one tour, of the length that is claimed.
  void expect_sound(const Tour& order, Cost length) const {
    EXPECT_EQ(length, length_of(graph, edges_of(order)));
    EXPECT_THAT(order, testing::WhenSorted(tour_in_order(graph.size)));
    const eax::Links links = eax::links_of(order);
    for (Node node = 0; node < graph.size && !graph.metric.symmetric; ++node) {
      EXPECT_TRUE(links[node].has(node ^ 1)) << "a city was torn apart";
      EXPECT_TRUE(graph.joinable(node, links[node].other));
    }
  }
  void expect_sound(OwnTour& tour) const {
    expect_sound(tour.order(), tour.length);
    for (int position = 0; position < graph.size; ++position)
      ASSERT_EQ(tour.view().tour.positions[tour.view().tour.order[position]], position);
  }

  Rig rig;
  eax::Context context;
  const CandidateGraph& candidates;
  core::GraphView graph;
};

// The run's best tour after each iteration of these stages.
inline std::vector<Tour> run_stages(Executor& executor, RunPlan plan,
                                    const std::vector<eax::Stage>& stages,
                                    double most_work = HUGE_VAL) {
  std::vector<Tour> tours;
  plan.observer = [&](RunControl& run, const core::Record& record) {
    const Tour& tour = tours.emplace_back(run.best_tour());
    EXPECT_THAT(tour, testing::WhenSorted(tour_in_order(plan.problem.cities())));
    EXPECT_EQ(plan.problem.cost_of(tour), record.best);
    EXPECT_EQ(record.mean, record.best) << "a longer tour was offered";
  };
  Run run(executor, plan);
  eax::Solver solver(run, {7, 0.5, breadths_of(Moves::three_opt)}, false);
  for (const eax::Stage stage : stages) {
    if (run.next_iteration()) solver.run_stage(stage, most_work);
  }
  run.next_iteration();
  return tours;
}

// Each as its nodes: A's edges join nodes 0 and 1, 2 and 3, and so on.
inline std::vector<Tour> cycles_between(const Tour& a, const Tour& b, std::uint64_t seed = 1) {
  const auto size = static_cast<int>(a.size());
  const LoneTeam lone(size);
  core::ScratchAllocator scratch(lone.team.scratch);
  core::AbCycles cycles(size, scratch);
  cycles.find(lone.team, size, eax::links_of(a).data(), eax::links_of(b).data(),
              crossover_draws(seed));
  std::vector<Tour> all(cycles.count());
  for (int cycle = 0; cycle < cycles.count(); ++cycle) {
    for (const core::Pair edge : std::span(cycles[cycle].edges, cycles[cycle].size))
      all[cycle].insert(all[cycle].end(), {edge.one, edge.other});
  }
  return all;
}

// This tour's pairs of nodes, in reverse order. For an odd number of pairs the two tours have one
// AB-cycle with an edge of each for every pair, and for an even number two of half that.
inline Tour with_pairs_reversed(const Tour& tour) {
  Tour other;
  for (std::size_t end = tour.size(); end > 0; end -= 2)
    other.insert(other.end(), {tour[end - 2], tour[end - 1]});
  return other;
}

inline Instance circle_of(int cities) {
  std::vector<Point> points(cities);
  for (int city = 0; city < cities; ++city) {
    const double angle = 2 * std::numbers::pi * city / cities;
    points[city] = {std::cos(angle), std::sin(angle)};
  }
  return Instance::from_points(points);
}

}  // namespace swarmtsp::test
