// The tours with which a population of the default solver starts. An ant walks a graph by a
// randomised nearest-neighbour rule, and improves its tour by k-opt. It lays no pheromone.
#pragma once

#include "core/search/k_opt.hpp"
#include "eax/kernels/population.hpp"
#include "eax/kernels/work.hpp"

namespace swarmtsp::core {

// A team for each population.
struct ClearEdgeCounts {
  PopulationsView all;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    const Population& population = all.populations[index];
    std::uint32_t* words = population.counts.words;
    for_each(team, population.graph.size * EdgeCounts::words_per_node,
             [=](int word) { words[word] = 0; });
  }
};

struct InitialTourRule {
  Chance taken;  // that an ant takes an open candidate, rather than look at the next
  Breadths breadths;
  bool by_lanes = false;  // BuildSmallTours comes first
};

// A team for each individual, which builds its tour unless that is given.
struct BuildInitialTour {
  static std::size_t scratch_words(int size) { return padded(size) + KOpt::scratch_words(size); }

  PopulationsView all;
  InitialTourRule rule;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    const Population& population = all.populations[index / all.individuals];
    const GraphView& graph = population.graph;
    const int ant = index % all.individuals;
    const Individual individual = population.individual(ant);
    if (ant < all.built && !rule.by_lanes) {
      ScratchAllocator scratch(team.scratch);
      Node* order = scratch.take<Node>(graph.size);
      walk(team, graph, all.draws(population, 0, ant, Stream::roulette), order, scratch);
      improve_by_k_opt(team, graph, rule.breadths, order, scratch);
      copy(team, order, individual.tour.order, graph.size);
    }
    const Cost length = individual.link(team, graph);
    for_each(team, graph.size, [&, tour = individual.tour](int position) {
      population.counts.add(tour.order[position], tour.at(position + 1), 1);
    });
    if (!team.leads()) return;
    population.lengths[ant] = length;
    population.changes[ant] = 0;
    population.work[ant] = Cost{work_of_a_first_tour} * graph.size;
  }

 private:
  // `order` holds first the visited nodes and then the others.
  template <class Team>
  SWARMTSP_HOST_DEVICE void walk(const Team& team, const GraphView& graph, const Draws& stream,
                                 Node* order, ScratchAllocator scratch) const {
    int* positions = scratch.take<int>(graph.size);
    Draw* draws = scratch.take<Draw>(graph.size);
    team.draw(stream, 0, graph.size, draws);
    Node at = draw_below(graph.size, draws[0]);
    team.sync();
    for_each(team, graph.size, [&](Node node) {
      order[node] = positions[node] = node;
      draws[node] = candidates_passed(draws[node]);
    });
    const Graph held(graph);
    bool hurried = false;
    for (int step = 1;; ++step) {
      if (step % 1024 == 1) hurried = team.interrupted();
      const Node displaced = order[step - 1];
      const int position = positions[at];
      team.sync();
      // All lanes store the same.
      order[positions[displaced] = position] = displaced;
      order[positions[at] = step - 1] = at;
      team.sync();
      if (step == held.size) return;
      const Node listed = choose(team, held, at, positions, step, static_cast<int>(draws[step]));
      if (listed != no_node) {
        at = listed;
      } else {
        const int looked_at = hurried && graph.metric.symmetric ? 1 : graph.size - step;
        at = nearest(team, graph, at, order + step, looked_at);
      }
    }
  }

  [[nodiscard]] SWARMTSP_HOST_DEVICE Draw candidates_passed(Draw draw) const {
    constexpr Draw most = 20;
    Draw passed = 0;
    for (; passed < most && !rule.taken.happens(draw); ++passed) draw *= philox_multiplier_0;
    return passed;
  }

  // The open candidate after so many others, or else the last. A lane looks at each.
  template <class Team>
  SWARMTSP_HOST_DEVICE static Node choose(const Team& team, const Graph& graph, Node at,
                                          const int* positions, int visited, int passed) {
    const Node partner = graph.partners[at];
    const int begin = graph.starts[at];
    const int end = graph.starts[at + 1];
    if (partner != no_node && positions[partner] >= visited) return partner;
    Node chosen = no_node;
    for (int first = begin; first < end && passed >= 0; first += Team::lanes) {
      const Node target = first + team.lane() < end ? graph.targets[first + team.lane()] : at;
      const bool open = positions[target] >= visited;
      int count = 0;
      const int below = team.count_below(open, count);
      const Node last =
          team.greatest(open && below == lesser(passed, count - 1) ? target : no_node);
      chosen = count == 0 ? chosen : last;
      passed -= count;
    }
    return chosen;
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE static Node nearest(const Team& team, const GraphView& graph, Node at,
                                           const Node* open, int count) {
    if (graph.flat_points != nullptr && graph.metric.heights == nullptr) {
      const FlatPoint* points = graph.flat_points;
      // Positive floats order as their bits do.
      return open[least_of(team, count, [=, here = points[at]](int index) {
                    return Cost{std::bit_cast<int>(square_between(here, points[open[index]]))};
                  }).index];
    }
    const bool by_squares = graph.metric.kind != MetricKind::matrix;
    return open[least_of(team, count, [&](int index) {
                  if (by_squares) return graph.metric.farness(at, open[index]);
                  return graph.joinable(at, open[index]) ? graph.cost(at, open[index])
                                                         : infinite_cost;
                }).index];
  }
};

}  // namespace swarmtsp::core
