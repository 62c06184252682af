// The constants of the default solver that were found by trial. bench/stages.cpp changes any of
// them without a rebuild, and tests/eax/quality_test.cpp fails if a change does harm.
#pragma once

namespace swarmtsp::core {

// What the steps on a population go by.
struct GenerationRules {
  // A mating applies one E-set for so many AB-cycles. A population that is cut off has gained
  // little, so it takes larger steps when it has spent most of its time or work, and at last all.
  int cycles_per_change = 30;
  int hurried_cycles_per_change = 6;
  float hurries_from = 0.75F;
  float takes_all_from = 0.9F;
  float cut_off_at = 1.5F;
  int tries_per_change = 10;
  // A given tour is far ahead, and would pull the others to itself. So many can do better on their
  // own, and then it is nobody's second parent until they stall.
  int individuals_on_their_own = 24;
  // A generation is idle if at most one individual in so many changes. A population ends after
  // `patience` of those. A small one belongs to an early pass, where the next pass gains more.
  int idle_one_in = 20;
  int patience = 4;
  int small_patience = 2;
  int small_below = 16;
  int idle_rounds_of_adopting = 4;
};

struct Tuning {
  // Up to this, a population on all cities takes about a second, and needs no passes before it.
  double most_cities_without_passes = 5000;
  double first_subproblem_cities = 2000;  // of the pass that builds a first tour
  double agents_per_individual_in_passes = 25;
  double small_passes = 3;  // at first, new borders gain more than larger populations do
  double fewest_individuals = 4;
  double most_individuals = 2000;
  double most_individuals_in_passes = 300;
  double most_population_nodes = 1.2e7;  // cities times individuals, at 20 bytes each
  double cities_per_individual = 100;    // in a subproblem
  double most_widening = 4;              // of those, where the clock plans a run on a CPU
  double most_multiplier = 8;            // of the individuals, where it plans one on a GPU
  double fewest_subproblems = 2.5;       // else a pass is mostly borders
  // A smaller population converges before it can use variety, so its first tours are greedier.
  double individuals_for_variety = 16;

  // A run with no budget may spend the lesser of these two, in seconds of a typical core.
  double small_work_per_city = 2e-3;
  double least_small_work = 0.3;
  double large_work_per_city = 60e-6;
  double least_large_work = 2;  // times the fourth root of the cities
  // Of that work: with less left, another stage could hardly gain.
  double least_share_left = 1.0 / 8;
  double share_after_simplified = 1.0 / 3;  // for the real problem, if a simpler one came first
  double most_overrun = 1.25;               // of the work that is left, by one population
  // The first stage has no crossover, so its pace is trusted less. A population that is too large
  // for the time loses more than one that is too small.
  double trust_in_first_pace = 0.8;

  // Long edges join distant clusters, so a subproblem around them needs many cities and a full
  // population.
  double long_edge_subproblem_cities = 4000;
  double fewest_long_edge_individuals = 16;
  double fewest_long_edge_ends = 16;
  double nodes_per_iteration = 1e6;  // of a pass: cities times individuals

  double fewest_cities_to_branch = 120;  // with fewer, one population solves any kind of matrix
  double most_branching_steps = 2000;    // for each individual and city

  // A wave of subproblems lasts as long as its slowest, so it fills a GPU several times over. It is
  // no larger, since a deadline wastes much of one.
  double fillings_of_a_gpu = 4;
  double most_wave_bytes = 3e9;
  // In a block, a warp with more matings idles less at the barriers, but holds the launch up
  // longer.
  double most_individuals_for_a_warp = 20;
  double fewest_tours_for_lanes = 8;  // else a warp builds each first tour

  GenerationRules generation = {};
};

}  // namespace swarmtsp::core
