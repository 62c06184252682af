// The first tours of a population on few nodes, made as in initial_tours.hpp but by a lane each.
#pragma once

#include "core/search/small_three_opt.hpp"
#include "eax/kernels/population.hpp"

namespace swarmtsp::core {

// It writes only the orders, and BuildInitialTour does the rest.
struct BuildSmallTours {
  static constexpr int most_nodes = SmallThreeOpt<OneLane>::most_nodes;

  template <int Lanes>
  static std::size_t scratch_words(int size) {
    return CostTable<Lanes>::scratch_words(size) + padded(tour_bytes(size) * Lanes / 4) +
           Lanes * SmallThreeOpt<OneLane>::words;
  }

  PopulationsView all;
  Chance taken;
  int tours_per_team;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    const Population& population = *all.populations;
    ScratchAllocator scratch(team.scratch);
    const CostTable<Team::lanes> table(team, population.graph, scratch);
    const int size = population.graph.size;
    std::uint8_t* bytes = scratch.take<std::uint8_t>(tour_bytes(size) * Team::lanes) + team.lane();
    const SmallTour<Team::lanes> tour{
        size, {bytes + Team::lanes}, {bytes + (size + 2) * Team::lanes}};
    std::uint32_t* active = scratch.take<std::uint32_t>(0) + team.lane();
    const int end = lesser(all.built, (index + 1) * tours_per_team);
    for (int first = index * tours_per_team; first < end; first += Team::lanes) {
      const int ant = first + team.lane();
      if (ant < end) walk(table, tour, all.draws(population, 0, ant, Stream::roulette));
      SmallThreeOpt(team, table, tour, {active}).descend(ant < end);
      for (int position = 0; position < size && ant < end; ++position)
        population.individual(ant).tour.order[position] = tour.order[position];
    }
  }

 private:
  // An order with its two more, and positions, in whole words.
  SWARMTSP_HOST_DEVICE static int tour_bytes(int size) { return round_up(2 * size + 2, 4); }

  // The order holds first the visited nodes and then the others.
  template <int Lanes>
  SWARMTSP_HOST_DEVICE void walk(const CostTable<Lanes>& table, const SmallTour<Lanes>& tour,
                                 const Draws& draws) const {
    const DrawBlock drawn = philox(draws.counter(0), draws.seed);
    Draw draw = drawn[1];
    for (Node node = 0; node < tour.size; ++node) tour.order[node] = tour.positions[node] = node;
    tour.swap(0, draw_below(tour.size, drawn[0]));
    for (int step = 1; step < tour.size; ++step) {
      const Node at = tour.order[step - 1];
      int next = 0;
      SWARMTSP_NO_UNROLL
      for (int rank = 0; rank < table.breadth; ++rank) {
        const Node candidate = table.arc(at, rank).target();
        if (candidate == at) break;
        if (tour.positions[candidate] < step) continue;
        next = tour.positions[candidate];
        if (taken.happens(draw = draw_after(draw))) break;
      }
      if (next < step) {
        float least = table.cost(at, tour.order[next = step]);
        for (int position = step + 1; position < tour.size; ++position) {
          const float cost = table.cost(at, tour.order[position]);
          next = cost < least ? position : next;
          least = lesser(least, cost);
        }
      }
      tour.swap(step, next);
    }
  }
};

}  // namespace swarmtsp::core
