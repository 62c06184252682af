// Edge assembly crossover, EAX (Nagata and Kobayashi, 2013). An offspring of the parents A and B is
// made in three steps:
//   1. Choose an E-set, which is one or a few of their AB-cycles.
//   2. Take A, remove the E-set's edges of A, and add its edges of B. That may leave subtours.
//   3. Join the subtours into one tour.
// An offspring replaces A if it is shorter, and the best is the one that gains most length for the
// entropy that the population loses.
//
// Unlike the original, one mating applies several E-sets one after another, and only those are
// tried whose AB-cycle alone promises most.
#pragma once

#include <algorithm>

#include "eax/kernels/individual.hpp"
#include "eax/kernels/subtours.hpp"

namespace swarmtsp::core {

struct Mating {
  // A takes one E-set for so many AB-cycles, and at least one. The fewer it takes, the longer the
  // population stays diverse.
  int cycles_per_change;
  int tries_per_change;
  bool grows_e_sets;  // else an E-set is a single AB-cycle
};

struct MatingResult {
  Cost gain = 0;
  int changes = 0;
  Cost work = 0;
};

class Crossover {
 public:
  static std::size_t scratch_words(int size) {
    const int cycles = AbCycles::most_cycles(size);
    return AbCycles::scratch_words(size) + Cuts::scratch_words(size) + 3 * padded(2 * cycles) +
           padded(2 * size);
  }

  SWARMTSP_HOST_DEVICE Crossover(const GraphView& graph, const EdgeCounts& counts,
                                 ScratchAllocator scratch)
      : graph_(graph),
        counts_(counts),
        cycles_(graph.size, scratch),
        cuts_(graph.size, scratch),
        gains_(scratch.take<Cost>(AbCycles::most_cycles(graph.size))),
        options_(scratch.take<Option>(AbCycles::most_cycles(graph.size))),
        entropies_(scratch.take<Cost>(AbCycles::most_cycles(graph.size))),
        cycles_at_(scratch.take<int>(2 * graph.size)) {}

  // Replaces `a` by its best offspring with `b`, for as long as there are shorter ones. Joining
  // subtours seldom gains, so an offspring is made only once its AB-cycle alone is the best option.
  template <class Team>
  SWARMTSP_HOST_DEVICE MatingResult improve(const Team& team, const Mating& mating,
                                            const Individual& a, const Pair* b,
                                            const Draws& draws) {
    cycles_.find(team, graph_.size, a.links, b, draws);
    list_options(team, mating.grows_e_sets);
    if (mating.grows_e_sets) list_cycles_at_nodes(team, a.links);

    MatingResult result;
    work_ = graph_.size + Cost{work_of_an_edge} * cycles_.edges();
    const int most_changes = 1 + cycles_.count() / mating.cycles_per_change;
    int tries = most_changes * mating.tries_per_change;
    while (result.changes < most_changes && option_count_ > 0) {
      const Option option = take_option(team);
      if (!option.tried() && tries-- <= 0) continue;
      Offspring offspring(a.tour, cuts_);
      const Cost gain = make(team, offspring, option.cycle(), mating.grows_e_sets);
      if (gain <= 0) continue;
      if (!option.tried() && option_count_ > 0) {
        const float merit = merit_of(gain, entropy_of(team, offspring));
        if (merit < options_[0].merit) {
          put_back(team, {merit, option.tag + 1});
          continue;
        }
      }
      for_each(team, offspring.ends(),
               [&](int end) { team.set_bit(a.touched, offspring.node_at(end)); });
      offspring.replace_parent(team, cycles_.spare());
      result = {result.gain + gain, result.changes + 1};
    }
    result.work = work_;
    return result;
  }

 private:
  static constexpr int largest_e_set = 4;

  // An AB-cycle from which an E-set may start.
  struct alignas(8) Option {
    float merit;
    int tag;

    [[nodiscard]] SWARMTSP_HOST_DEVICE int cycle() const { return tag >> 1; }
    // If not, the merit leaves out the joining of subtours.
    [[nodiscard]] SWARMTSP_HOST_DEVICE bool tried() const { return (tag & 1) != 0; }
    SWARMTSP_HOST_DEVICE bool operator<(const Option& other) const {
      return merit != other.merit ? merit < other.merit : tag > other.tag;
    }
  };

  // An offspring that costs no entropy beats any that does.
  SWARMTSP_HOST_DEVICE static float merit_of(Cost gain, Cost entropy) {
    constexpr auto least_loss = static_cast<Cost>(1e-3F * entropy_per_bit);
    return static_cast<float>(gain) / static_cast<float>(greater(-entropy, least_loss));
  }

  // As a heap. A cycle that gains nothing can only start an E-set that grows.
  template <class Team>
  SWARMTSP_HOST_DEVICE void list_options(const Team& team, bool all) {
    const auto is_option = [&](int cycle) { return all || gains_[cycle] > 0; };
    cycles_.sum(
        team, [](int /*cycle*/) { return true; },
        [&](Node one, Node other, Node next) {
          const std::array<Cost, 2> costs = graph_.costs_from<2>(other, {one, next});
          return costs[0] - costs[1];
        },
        gains_);
    cycles_.sum(
        team, is_option,
        [&](Node one, Node other, Node next) {
          return counts_.entropy_of_removing(one, other) + counts_.entropy_of_adding(other, next);
        },
        entropies_);
    int* listed = cycles_.spare();
    option_count_ = list_if(team, cycles_.count(), listed, is_option);
    for_each(team, option_count_, [&](int index) {
      const int cycle = listed[index];
      options_[index] = {merit_of(gains_[cycle], entropies_[cycle]), 2 * cycle};
    });
    on_one_lane(team, [&] { std::make_heap(options_, options_ + option_count_); });
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE Option take_option(const Team& team) {
    const Option best = options_[0];
    on_one_lane(team, [&] { std::pop_heap(options_, options_ + option_count_); });
    --option_count_;
    return best;
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void put_back(const Team& team, Option option) {
    ++option_count_;
    on_one_lane(team, [&] {
      options_[option_count_ - 1] = option;
      std::push_heap(options_, options_ + option_count_);
    });
  }

  // For each of a node's two edges of A: its cycle, or -1.
  template <class Team>
  SWARMTSP_HOST_DEVICE void list_cycles_at_nodes(const Team& team, const Pair* a) {
    for_each(team, 2 * graph_.size, [&](int slot) { cycles_at_[slot] = -1; });
    cycles_.for_edges(team, [&](int cycle, Pair edge) {
      cycles_at_[2 * edge.one + (a[edge.one].one == edge.other ? 0 : 1)] = cycle;
      cycles_at_[2 * edge.other + (a[edge.other].one == edge.one ? 0 : 1)] = cycle;
    });
  }

  // The paper's block strategy: an AB-cycle that passes through the smallest subtour may connect
  // it. Returns the one that gains most, or -1.
  template <class Team>
  [[nodiscard]] SWARMTSP_HOST_DEVICE int cycle_through(const Team& team, const Offspring& offspring,
                                                       int subtour,
                                                       const int (&e_set)[largest_e_set]) const {
    Cost most = -infinite_cost;
    int best = -1;
    offspring.for_nodes_of(team, subtour, [&](const Offspring::Place& place, int /*index*/) {
      for (int side = 0; side < 2 && place.node != no_node; ++side) {
        const int cycle = cycles_at_[2 * place.node + side];
        bool known = cycle < 0;
        for (const int member : e_set) known |= member == cycle;
        if (known || gains_[cycle] < most || (gains_[cycle] == most && cycle < best)) continue;
        most = gains_[best = cycle];
      }
      return true;
    });
    return team.greatest(most == team.greatest(most) ? best : -1);
  }

  // Returns the offspring's gain. It is finished only if that is above 0.
  template <class Team>
  SWARMTSP_HOST_DEVICE Cost make(const Team& team, Offspring& offspring, int cycle, bool grows) {
    int e_set[largest_e_set] = {-1, -1, -1, -1};
    Cost gain = 0;
    int smallest = -1;
    SWARMTSP_NO_UNROLL
    for (int size = 1; cycle >= 0; ++size) {
      if (!offspring.apply_cycle(team, cycles_[cycle])) return 0;
      gain += gains_[cycle];
      for (int member = largest_e_set - 1; member > 0; --member) e_set[member] = e_set[member - 1];
      e_set[0] = cycle;
      smallest = offspring.find_subtours(team);
      work_ += offspring.ends() * work_of_an_end;
      if (!grows || smallest < 0 || size == largest_e_set) break;
      cycle = cycle_through(team, offspring, smallest, e_set);
    }
    if (gain <= 0) return 0;
    SubtourJoiner joiner(graph_, offspring);
    gain -= joiner.join(team, smallest, gain);
    work_ += joiner.work();
    return gain;
  }

  template <class Team>
  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost entropy_of(const Team& team,
                                                     const Offspring& offspring) const {
    Cost change = 0;
    for (int end = team.lane(); end < offspring.ends(); end += Team::lanes) {
      const Node node = offspring.node_at(end);
      const int mate = offspring.mate_of(end);
      if ((end & 1) == 0) change += counts_.entropy_of_removing(node, offspring.node_at(end + 1));
      if (end < mate) change += counts_.entropy_of_adding(node, offspring.node_at(mate));
    }
    return team.sum(change);
  }

  Graph graph_;
  const EdgeCounts& counts_;
  AbCycles cycles_;
  Cuts cuts_;
  Cost* gains_;  // of each cycle
  Option* options_;
  Cost* entropies_;  // of each cycle
  int* cycles_at_;
  int option_count_ = 0;
  Cost work_ = 0;
};

}  // namespace swarmtsp::core
