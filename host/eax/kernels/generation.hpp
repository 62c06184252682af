// A generation of a population. Each individual is the parent A of one mating and
// the parent B of another, and an offspring replaces only its own parent A, which keeps a
// population diverse (Nagata and Kobayashi, 2013). All matings see the links and the edge counts as
// the last generation left them, so they can run in any order.
#pragma once

#include "eax/kernels/crossover.hpp"
#include "eax/kernels/population.hpp"

namespace swarmtsp::core {

// A team for each individual.
struct Mate {
  PopulationsView all;
  float share_of_time_spent;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    const GenerationRules& rules = all.rules;
    const Population& population = all.populations[index / all.individuals];
    const PopulationState& state = population.state;
    if (state.converged || team.interrupted()) return;
    const int a = index % all.individuals;
    int b = wrap(a + shift_in(state.generations), all.individuals);
    if (b >= all.built && all.built >= rules.individuals_on_their_own &&
        state.idle_generations == 0)
      b = a == 0 ? 1 : 0;
    const float spent =
        greater(share_of_time_spent, static_cast<float>(state.work) / all.most_work);
    const int cycles_per_change = spent > rules.takes_all_from ? 1
                                  : spent > rules.hurries_from ? rules.hurried_cycles_per_change
                                                               : rules.cycles_per_change;
    const MatingResult result =
        Crossover(population.graph, population.counts, ScratchAllocator(team.scratch))
            .improve(team, {cycles_per_change, rules.tries_per_change, state.grows_e_sets},
                     population.individual(a), population.individual(b).links,
                     all.draws(population, state.generations, a, Stream::crossover));
    if (!team.leads()) return;
    population.lengths[a] -= result.gain;
    population.changes[a] = result.changes;
    population.work[a] = result.work;
  }

 private:
  // How far each A is from its B. Steps of the golden ratio bring a pair together again as late as
  // can be, and need no shuffle.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int shift_in(int generation) const {
    return 1 +
           draw_below(all.individuals - 1, static_cast<Draw>(generation + 1) * philox_key_step_0);
  }
};

// A team for each individual, which commits its changes. The first of a population also decides
// whether that has converged.
struct EndGeneration {
  PopulationsView all;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int index) const {
    Population& population = all.populations[index / all.individuals];
    const int individual = index % all.individuals;
    if (population.changes[individual] != 0)
      population.individual(individual).relink(team, population.counts);
    if (individual == 0 && !population.state.converged) judge(team, population);
  }

 private:
  template <class Team>
  SWARMTSP_HOST_DEVICE void judge(const Team& team, Population& population) const {
    const int size = all.individuals;
    const Cost* lengths = population.lengths;
    const auto best = least_of(team, size, [=](int index) { return lengths[index]; });
    const Cost longer = sum_of(team, size, [=](int index) { return lengths[index] != best.value; });
    const Cost changed =
        sum_of(team, size, [&](int index) { return population.changes[index] != 0; });
    const Cost work = sum_of(team, size, [&](int index) { return population.work[index]; });
    on_one_lane(team, [&] {
      const GenerationRules& rules = all.rules;
      PopulationState& state = population.state;
      state.work += work;
      if (best.value < lengths[state.best]) state.best = best.index;
      state.best_after(++state.generations) = best.value;
      const bool bred = state.generations > 0;
      state.idle_generations =
          bred && changed * rules.idle_one_in <= size ? state.idle_generations + 1 : 0;
      const int patience = size < rules.small_below ? rules.small_patience : rules.patience;
      state.converged = longer == 0 || state.idle_generations >= patience ||
                        best.value <= all.target ||
                        static_cast<float>(state.work) > rules.cut_off_at * all.most_work;
      if (state.converged) atomic_add(all.converged, 1);
      // E-sets of several AB-cycles cost more, so they wait until single ones begin to fail.
      state.grows_e_sets = bred && changed * 2 < size && state.generations % 2 == 0;
    });
  }
};

// Crosses the best individual of the one population with another tour, again and again, until
// the shorter of them gains no more. That one then takes the other tour's place. It ends the
// population.
struct Adopt {
  PopulationsView all;
  std::uint32_t* row;  // of an Individual, which has only its order

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int /*index*/) const {
    const Population& population = *all.populations;
    const GraphView& graph = population.graph;
    const Individual other(graph.size, row);
    Individual shorter = population.individual(population.state.best);
    Individual longer = other;
    if (longer.link(team, graph) < shorter.link(team, graph)) exchange(shorter, longer);
    Crossover crossover(graph, population.counts, ScratchAllocator(team.scratch));
    // Each round draws other AB-cycles, and after one that fails, E-sets grow.
    for (int round = 0, idle = 0; idle < all.rules.idle_rounds_of_adopting; ++round) {
      const Draws draws = all.draws(population, round, 0, Stream::insertion);
      const bool changed =
          crossover.improve(team, {1, 1, idle % 2 != 0}, shorter, longer.links, draws).changes != 0;
      idle = changed ? 0 : idle + 1;
      shorter.relink(team, population.counts);
    }
    copy(team, shorter.tour.order, other.tour.order, graph.size);
  }
};

}  // namespace swarmtsp::core
