// The candidates of a small instance of points, found by looking at every pair. The rule is that of
// candidates/candidate_graph.hpp: a city gets its nearest neighbours, and where those leave a wide
// angle empty, the nearest in each empty cone, who gets it too. A GPU solves a batch of such
// instances so fast that the host's search of trees would be most of the time.
#pragma once

#include "core/team.hpp"
#include "core/tour/cones.hpp"
#include "core/tour/graph_view.hpp"

namespace swarmtsp::core {

// One team, with a lane for each city in turn. There are no constraints.
struct FindCandidates {
  // A row of bits for each city, which tells its candidates.
  SWARMTSP_HOST_DEVICE static int row_words(int cities) { return divide_up(cities, 32); }
  static std::size_t scratch_words(int cities) {
    return padded(row_start(cities, row_words(cities)));
  }

  Metric metric;
  const FlatPoint* flat_points;
  // What it fills, as GraphView has them.
  Node* partners;
  int* starts;
  Node* targets;
  Cost* costs;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int /*index*/) const {
    const int cities = metric.cities;
    const int words = row_words(cities);
    std::uint32_t* rows = team.scratch;
    for_each(team, cities * words, [=](int word) { rows[word] = 0; });
    const auto add = [&](City from, City to) { team.set_bit(rows + row_start(from, words), to); };
    for_each(team, cities, [&](City city) {
      partners[city] = no_node;
      unsigned taken = 0;
      for_nearest(city, [&](City other) {
        add(city, other);
        taken |= cone_between(city, other);
      });
      for_nearest_in_cones(city, cones_to_fill(taken), [&](City other) {
        add(city, other);
        add(other, city);
      });
    });

    int listed = 0;
    for (int first = 0; first < cities; first += Team::lanes) {
      const City city = first + team.lane();
      const std::uint32_t* row = rows + row_start(lesser(city, cities - 1), words);
      int count = 0;
      for (int word = 0; word < words && city < cities; ++word) count += count_bits(row[word]);
      count = lesser(count, most_candidates);
      Cost total = 0;
      const int start = listed + static_cast<int>(team.running_sum(count, total)) - count;
      if (city < cities) list_cheapest(city, row, starts[city] = start);
      listed += static_cast<int>(total);
    }
    if (team.leads()) starts[cities] = listed;
  }

 private:
  // Of two that are as far, the lower city is the nearer.
  struct Near {
    Cost farness = infinite_cost;
    City city = no_node;
  };

  [[nodiscard]] SWARMTSP_HOST_DEVICE unsigned cone_between(City from, City to) const {
    return cone_of(flat_points[to].x - flat_points[from].x,
                   flat_points[to].y - flat_points[from].y);
  }

  // The arrays here and below have no index that varies, so that they stay in registers.
  template <class Act>
  SWARMTSP_HOST_DEVICE void for_nearest(City city, Act act) const {
    Near nearest[nearest_candidates];
    SWARMTSP_NO_UNROLL
    for (City other = 0; other < metric.cities; ++other) {
      Near moving{metric.farness(city, other), other};
      if (moving.farness >= nearest[nearest_candidates - 1].farness || other == city) continue;
      bool placed = false;
      SWARMTSP_UNROLL
      for (Near& kept : nearest) {
        placed |= moving.farness < kept.farness;
        if (placed) exchange(moving, kept);
      }
    }
    SWARMTSP_UNROLL
    for (const Near& kept : nearest) {
      if (kept.city != no_node) act(kept.city);
    }
  }

  template <class Act>
  SWARMTSP_HOST_DEVICE void for_nearest_in_cones(City city, unsigned wanted, Act act) const {
    if (wanted == 0) return;
    Near nearest[cones];
    SWARMTSP_NO_UNROLL
    for (City other = 0; other < metric.cities; ++other) {
      const unsigned bit = wanted & cone_between(city, other);
      if (bit == 0) continue;
      const Cost farness = metric.farness(city, other);
      SWARMTSP_UNROLL
      for (int cone = 0; cone < cones; ++cone) {
        if (bit == 1U << cone && farness < nearest[cone].farness) nearest[cone] = {farness, other};
      }
    }
    SWARMTSP_UNROLL
    for (const Near& kept : nearest) {
      if (kept.city != no_node) act(kept.city);
    }
  }

  // By insertion. Of equal costs, the city that comes sooner after this one goes first.
  SWARMTSP_HOST_DEVICE void list_cheapest(City city, const std::uint32_t* row, int start) const {
    const auto after = [&](City other) { return wrap(other - city, metric.cities); };
    int count = 0;
    for (int word = 0; word < row_words(metric.cities); ++word) {
      for (std::uint32_t bits = row[word]; bits != 0; bits &= bits - 1) {
        const City other = 32 * word + lowest_bit(bits);
        const Cost cost = metric.unconstrained_cost(city, other);
        const auto put = [&](int slot, City target, Cost its_cost) {
          if (slot == most_candidates) return;
          targets[start + slot] = target;
          costs[start + slot] = its_cost;
        };
        int slot = count;
        for (; slot > 0; --slot) {
          const int arc = start + slot - 1;
          if (costs[arc] < cost || (costs[arc] == cost && after(targets[arc]) < after(other)))
            break;
          put(slot, targets[arc], costs[arc]);
        }
        put(slot, other, cost);
        count = lesser(count + 1, most_candidates);
      }
    }
  }
};

}  // namespace swarmtsp::core
