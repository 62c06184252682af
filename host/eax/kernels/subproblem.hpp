// Some of a tour's cities, as a problem of their own. Each path of the tour outside the subproblem
// becomes one fixed edge between its ends, so any tour of the subproblem gives a whole tour again,
// which is shorter by as much. The idea is that of POPMUSIC (Taillard and Voss, 2002) and of the
// partitioning in LKH (Helsgaun, 2009).
#pragma once

#include "eax/kernels/population.hpp"

namespace swarmtsp::core {

// Which subproblem has a city, and under which number.
struct alignas(8) Membership {
  int label;  // -1 for none
  Node local;
};

// What all subproblems of a pass are cut from.
struct PassView {
  GraphView whole;   // it has no costs, and partners only if some edge is fixed
  const Pair* tour;  // without links in the first pass, where each subproblem makes a subtour
  const Membership* memberships;
  const City* members;  // subproblem by subproblem, each in the tour's order
};

// What a population's graph does not have.
struct Subproblem {
  int first_member;
  City* cities;    // for each node
  City* outside;   // where a node's fixed edge really leads
  Pair* solution;  // for each member, its neighbours in the whole tour
};

// A team for each population. It fills the arrays of the population's graph, and gives its last
// individual the order of the present tour.
struct CutSubproblem {
  PopulationsView all;
  PassView pass;
  const Subproblem* subproblems;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    Population& population = all.populations[index];
    const Subproblem& subproblem = subproblems[index];
    const City* members = pass.members + subproblem.first_member;
    GraphView& graph = population.graph;
    const int size = graph.size;
    const int label = pass.memberships[members[0]].label;
    Node* incumbent = population.individual(all.individuals - 1).tour.order;
    bool marked = false;
    for_each(team, size, [&](int position) {
      const City city = members[position];
      const Node node = incumbent[position] = pass.memberships[city].local;
      subproblem.cities[node] = city;
      marked |= copy_city(city, graph, node);
      writable(graph.partners)[node] = no_node;
      const Pair links = pass.tour[city];
      if (links.one == no_node) return;
      // A member has at most one edge that is fixed or leads outside.
      const City partner = pass.whole.partners == nullptr ? no_node : pass.whole.partners[city];
      const auto stays = [&](City other) {
        return other == partner || pass.memberships[other].label != label;
      };
      if (!stays(links.one) && !stays(links.other)) return;
      const City far = subproblem.outside[node] = stays(links.one) ? links.one : links.other;
      const City before = members[wrap(position - 1, size)];
      const City beside = before == links.beside(far) ? members[wrap(position + 1, size)] : before;
      writable(graph.partners)[node] = pass.memberships[beside].local;
    });
    if (team.first(marked) < 0) on_one_lane(team, [&] { graph.metric.constraints = {}; });
    list_candidates(team, subproblem.cities, label, graph);
  }

 private:
  // The arrays of a subproblem's graph are its own.
  template <class T>
  SWARMTSP_HOST_DEVICE static T* writable(const T* array) {
    return const_cast<T*>(array);
  }

  // Returns whether a constraint is about the city.
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool copy_city(City city, const GraphView& graph,
                                                    Node node) const {
    const auto copy_entry = [=](const auto* from, const auto* to) {
      if (from != nullptr) writable(to)[node] = from[city];
    };
    const Metric& whole = pass.whole.metric;
    copy_entry(pass.whole.flat_points, graph.flat_points);
    copy_entry(whole.points, graph.metric.points);
    copy_entry(whole.grid, graph.metric.grid);
    copy_entry(whole.heights, graph.metric.heights);
    copy_entry(whole.constraints.marks, graph.metric.constraints.marks);
    return whole.constraints.marks != nullptr && whole.constraints.marks[city] != unmarked;
  }

  // Those that stay inside. A lane counts them for one node, and then writes them.
  template <class Team>
  SWARMTSP_HOST_DEVICE void list_candidates(const Team& team, const City* cities, int label,
                                            const GraphView& graph) const {
    int listed = 0;
    for (int first = 0; first < graph.size; first += Team::lanes) {
      const Node node = first + team.lane();
      const auto for_candidates = [&](auto act) {
        if (node >= graph.size) return;
        const GraphView& whole = pass.whole;
        for (int arc = whole.starts[cities[node]]; arc < whole.starts[cities[node] + 1]; ++arc) {
          const Membership other = pass.memberships[whole.targets[arc]];
          if (other.label == label && !graph.fixed(node, other.local)) act(other.local);
        }
      };
      Cost total = 0;
      int arc = listed;
      if constexpr (Team::lanes > 1) {
        int mine = 0;
        for_candidates([&](Node /*target*/) { ++mine; });
        arc += static_cast<int>(team.running_sum(mine, total)) - mine;
      }
      if (node < graph.size) writable(graph.starts)[node] = arc;
      for_candidates([&](Node target) {
        writable(graph.targets)[arc] = target;
        writable(graph.costs)[arc++] = graph.cost(node, target);
      });
      listed = team.greatest(arc);
    }
    if (team.leads()) writable(graph.starts)[graph.size] = listed;
  }
};

// A team for each population. It turns the best individual into links of the whole tour.
struct WriteSubproblem {
  PopulationsView all;
  PassView pass;
  const Subproblem* subproblems;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    const Population& population = all.populations[index];
    const Subproblem& subproblem = subproblems[index];
    const ArrayTour best = population.individual(population.state.best).tour;
    for_each(team, best.size, [&](int member) {
      const Node node = pass.memberships[pass.members[subproblem.first_member + member]].local;
      const auto city_at = [&](int position) {
        const Node other = best.at(position);
        return population.graph.fixed(node, other) ? subproblem.outside[node]
                                                   : subproblem.cities[other];
      };
      const int position = best.positions[node];
      subproblem.solution[member] = {city_at(position - 1), city_at(position + 1)};
    });
  }
};

}  // namespace swarmtsp::core
