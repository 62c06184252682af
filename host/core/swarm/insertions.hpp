// The improvers of Kiran and Beskirli: each tries one random insertion on the best tour so far.
#pragma once

#include "core/swarm/paths.hpp"

namespace swarmtsp::core {

// A path leaves its position, and comes back in after `passed` of the cities that followed it.
struct Insertion {
  Path path;
  int passed;
  bool reversed;
};

// The paper's RI, RIS and RRIS.
enum class InsertionKind : std::uint8_t { city, segment, reversible_segment };

SWARMTSP_HOST_DEVICE Insertion random_insertion(int size, const DrawBlock& draws) {
  // Of six equal outcomes, two go to each kind, and one of the last two reverses.
  const int outcome = draw_below(6, draws[0]);
  const bool one_city = static_cast<InsertionKind>(outcome / 2) == InsertionKind::city;
  const Path path =
      one_city ? Path{draw_below(size, draws[1]), 1} : random_path(size, draws[1], draws[2]);
  return {path, draw_below(size - path.count, draws[3]), outcome == 5};
}

// How much longer the tour gets.
SWARMTSP_HOST_DEVICE Cost change_by(const Insertion& move, const Metric& metric, const City* tour) {
  const int start = move.path.first;
  const int count = move.path.count;
  Cost change = 0;
  for (int edge = 0; move.reversed && !metric.symmetric && edge < count - 1; ++edge) {
    change += edge_skew(metric, tour, start + edge);
  }
  if (move.passed == 0) return move.reversed ? change + change_at_ends(metric, tour, move.path) : 0;
  const auto at = [&](int offset) { return tour[wrap(start + offset, metric.cities)]; };
  const City first = at(0);
  const City last = at(count - 1);
  const City left = at(count + move.passed - 1);
  const City right = at(count + move.passed);
  return change + metric.cost(at(-1), at(count)) + metric.cost(left, move.reversed ? last : first) +
         metric.cost(move.reversed ? first : last, right) - metric.cost(at(-1), first) -
         metric.cost(last, at(count)) - metric.cost(left, right);
}

template <class Team>
SWARMTSP_HOST_DEVICE void apply(const Team& team, const Insertion& move, City* tour) {
  const auto [start, count] = move.path;
  reverse(team, tour, {start, count + move.passed});
  reverse(team, tour, {start, move.passed});
  if (!move.reversed) reverse(team, tour, {wrap(start + move.passed, team.swarm.cities), count});
}

// One improver a lane. The best of their moves is made, if it shortens the tour.
struct TryInsertions {
  int improvers;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int /*index*/) const {
    const SwarmView& swarm = team.swarm;
    if (swarm.record->finished) return;
    const int row = swarm.row_of(Best::so_far);
    const auto move_of = [&](int improver) {
      return random_insertion(swarm.cities, first_draws(team, improver, Stream::insertion));
    };
    const auto best = least_of(team, improvers, [&](int improver) {
      return change_by(move_of(improver), team.problem.metric, swarm.tour(row));
    });
    if (best.value >= 0) return;
    apply(team, move_of(best.index), swarm.tour(row));
    on_one_lane(team, [&] {
      swarm.lengths[row] += best.value;
      enter_improvement(*swarm.record, swarm.lengths[row], swarm.stop_rule);
    });
  }
};

}  // namespace swarmtsp::core
