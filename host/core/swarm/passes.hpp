// Bees that build their tours in stages (Lučić and Teodorović, as in Kuehner, 2020). In a forward
// pass each bee adds a piece of a few random cities. In the backward pass the pieces are compared:
// a bee stays loyal to a short one, or is recruited to another bee's.
#pragma once

#include "core/swarm/swarm_team.hpp"
#include "core/swarm/weight.hpp"

namespace swarmtsp::core {

// A piece that is advertised in the hive.
struct PartialSolution {
  Cost length;        // with the edge into it
  Draw loyalty_draw;  // decides whether its bee stays loyal
};

// The range of the pieces of one stage.
struct PassSummary {
  int solutions;  // the bees', and from the second iteration on the best tour's
  int shortest;
  Cost least;
  Cost greatest;
  int best_start;  // where the best tour has the first city

  // Teodorović's O: 1 for the shortest piece and 0 for the longest.
  [[nodiscard]] SWARMTSP_HOST_DEVICE float merit(const PartialSolution& solution) const {
    if (greatest == least) return 1;
    return static_cast<float>(greatest - solution.length) / static_cast<float>(greatest - least);
  }

  // True with the chance exp(-(1 - O) / u), in stage u = 1, 2 and so on.
  [[nodiscard]] SWARMTSP_HOST_DEVICE bool loyal(const PartialSolution& solution, int stage) const {
    const float shortfall = (1 - merit(solution)) / static_cast<float>(stage + 1);
    // -ln U >= 1 - U settles most cases without the logarithm.
    return shortfall <= 0.99F * (1 - uniform(solution.loyalty_draw)) ||
           shortfall <= exponential(solution.loyalty_draw);
  }
};

struct PassesView {
  int cities;
  int agents;
  int piece;  // s
  City start;
  Draw* draws;  // a padded row for each bee: one for each position, then one for each stage
  // Stages use two sets in turn, so that a bee can write its next piece while others read its last.
  PartialSolution* solutions;
  City* pieces;
  PassSummary* summary;

  [[nodiscard]] SWARMTSP_HOST_DEVICE int stages() const { return divide_up(cities - 1, piece); }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int first_position(int stage) const {
    return 1 + stage * piece;
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE int piece_size(int stage) const {
    return lesser(piece, cities - first_position(stage));
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE Draw* draws_of(int bee) const {
    return draws + bee * padded(cities + stages());
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE PartialSolution* solutions_in(int stage) const {
    return solutions + row_start(stage % 2, agents + 1);
  }
  [[nodiscard]] SWARMTSP_HOST_DEVICE City* piece_of(int stage, int bee) const {
    return pieces + row_start(stage % 2 * (agents + 1) + bee, piece);
  }
};

// A bee's row is always a whole tour: first the cities it has visited, then the others.
struct StartPasses {
  PassesView passes;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int bee) const {
    City* tour = team.swarm.tour(bee);
    for_each(team, passes.cities, [=, start = passes.start](int position) {
      tour[position] = position == 0 ? start : position == start ? 0 : position;
    });
    team.draw(team.swarm.draws(bee, Stream::shuffle), 0, passes.cities + passes.stages(),
              passes.draws_of(bee));
    team.count_tour();
  }
};

// The backward pass of the stage before, and the forward pass of this one.
struct Pass {
  static constexpr int recruitment_blocks = 16;

  PassesView passes;
  int stage;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int bee) const {
    if (stage > 0) backward(team, bee, stage - 1);
    if (stage < passes.stages()) forward(team, bee);
  }

 private:
  // The position of an unvisited city, or -1. A bee is disloyal only about ln n times a tour, so a
  // search is cheaper than keeping a table of positions.
  template <class Team>
  SWARMTSP_HOST_DEVICE int position_of(const Team& team, const City* tour, int first,
                                       City city) const {
    int found = -1;
    for (int position = first + team.lane(); position < passes.cities; position += Team::lanes) {
      found += tour[position] == city ? position + 1 : 0;
    }
    return team.greatest(found);
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void forward(const Team& team, int bee) const {
    City* tour = team.swarm.tour(bee);
    const Draw* draws = passes.draws_of(bee);
    const int first = passes.first_position(stage);
    const int count = passes.piece_size(stage);
    on_one_lane(team, [&] {
      for (int position = first; position < first + count; ++position) {
        exchange(tour[position],
                 tour[position + draw_below(passes.cities - position, draws[position])]);
      }
    });
    City* piece = passes.piece_of(stage, bee);
    const Cost length = sum_of(team, count, [&](int index) {
      piece[index] = tour[first + index];
      return team.problem.metric.cost(tour[first + index - 1], tour[first + index]);
    });
    on_one_lane(team, [&] {
      passes.solutions_in(stage)[bee] = {length, draws[passes.cities + stage]};
    });
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void backward(const Team& team, int bee, int past) const {
    if (passes.summary->loyal(passes.solutions_in(past)[bee], past)) return;
    const City* piece =
        passes.piece_of(past, recruiter(team.swarm.draws(bee, Stream::choice), past));
    City* tour = team.swarm.tour(bee);
    const int first = passes.first_position(past);
    const int count = passes.piece_size(past);
    for (int index = 0; index < count; ++index) {
      if (position_of(team, tour, first, piece[index]) < 0) return;
    }
    for (int index = 0; index < count; ++index) {
      const int position = position_of(team, tour, first, piece[index]);
      on_one_lane(team, [&] { exchange(tour[first + index], tour[position]); });
    }
  }

  // A loyal bee in proportion to its piece's merit, by rejection, so that no team sums over all
  // bees. If all tries fail, as they may where few pieces are good, it is the bee with the
  // shortest.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int recruiter(const Draws& draws, int past) const {
    const PassSummary& summary = *passes.summary;
    for (int block = 0; block < recruitment_blocks; ++block) {
      const DrawBlock drawn = philox(draws.counter(past * recruitment_blocks + block), draws.seed);
      for (int pair = 0; pair < 2; ++pair) {
        const int tried = draw_below(summary.solutions, pair == 0 ? drawn[0] : drawn[2]);
        const PartialSolution& solution = passes.solutions_in(past)[tried];
        if (uniform(pair == 0 ? drawn[1] : drawn[3]) <= summary.merit(solution) &&
            summary.loyal(solution, past)) {
          return tried;
        }
      }
    }
    return summary.shortest;
  }
};

// One team adds the best tour's piece to those of a stage, and finds their range.
struct ComparePieces {
  PassesView passes;
  int stage;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int /*index*/) const {
    PassSummary summary{};
    summary.solutions = passes.agents;
    if (team.swarm.record->iterations > 0) {
      const City* best = team.swarm.tour(team.swarm.row_of(Best::so_far));
      const auto not_start = [&](int position) { return best[position] == passes.start ? 0 : 1; };
      summary.best_start =
          stage > 0 ? passes.summary->best_start : least_of(team, passes.cities, not_start).index;
      add_best_piece(team, best, summary.best_start + passes.first_position(stage));
      ++summary.solutions;
    }
    const PartialSolution* solutions = passes.solutions_in(stage);
    const auto least =
        least_of(team, summary.solutions, [=](int bee) { return solutions[bee].length; });
    summary.shortest = least.index;
    summary.least = least.value;
    summary.greatest =
        -least_of(team, summary.solutions, [=](int bee) { return -solutions[bee].length; }).value;
    on_one_lane(team, [&] { *passes.summary = summary; });
  }

 private:
  // No bee holds this piece, so it is never given up.
  template <class Team>
  SWARMTSP_HOST_DEVICE void add_best_piece(const Team& team, const City* best, int first) const {
    City* piece = passes.piece_of(stage, passes.agents);
    const Cost length = sum_of(team, passes.piece_size(stage), [&](int index) {
      piece[index] = best[wrap(first + index, passes.cities)];
      return team.problem.metric.cost(best[wrap(first + index - 1, passes.cities)], piece[index]);
    });
    on_one_lane(team, [&] { passes.solutions_in(stage)[passes.agents] = {length, 0}; });
  }
};

}  // namespace swarmtsp::core
