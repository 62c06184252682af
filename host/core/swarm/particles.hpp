// Particles whose velocities are swap sequences (Wang, Huang, Zhou and Pang, 2003).
#pragma once

#include "core/swarm/tours.hpp"

namespace swarmtsp::core {

// Of the cities at two positions.
struct Swap {
  int one;
  int other;
};

// The basic swap sequence `target` - `order`. Returns its length, below `size`. The positions of
// each swap go to `ones` and to `order`, whose start is no longer needed by then.
SWARMTSP_HOST_DEVICE int difference(const City* target, City* order, int* positions, int size,
                                    int* ones) {
  int count = 0;
  for (int position = 0; position < size; ++position) {
    // Where nothing is to swap these stores change nothing, which is cheaper than a branch.
    const int found = positions[target[position]];
    const City displaced = order[position];
    order[found] = displaced;
    positions[displaced] = found;
    ones[count] = position;
    order[count] = found;
    count += found != position ? 1 : 0;
  }
  return count;
}

// While it is on, the particles stand still.
struct Pause {
  bool on = false;
  std::uint64_t iterations = 0;  // spent in pauses
};

struct Flight {
  double first_inertia = 0;  // omega
  double last_inertia = 0;
  std::uint64_t inertia_iterations = 1;
  Chance own_pull;            // c1
  Chance swarm_pull;          // c2
  bool random_pulls = false;  // each flight takes a uniform share of c1, and another of c2
  bool mutate = false;
  int ring = 0;  // G is the best P of so many particles on either side; 0: of the whole swarm

  [[nodiscard]] SWARMTSP_HOST_DEVICE Chance inertia(std::uint64_t flights) const {
    const double done = static_cast<double>(lesser(flights, inertia_iterations)) /
                        static_cast<double>(inertia_iterations);
    return Chance::of(first_inertia + (last_inertia - first_inertia) * done);
  }
};

struct ParticlesView {
  int first_own_best;  // a row for each particle
  Swap* velocities;    // a row for each particle
  int* speeds;         // how many swaps each velocity has
  Pause* pause;
};

// Its arrays each serve twice, since their size decides how many particles a GPU holds at once.
template <class Team>
class SwapScratch {
 public:
  SWARMTSP_HOST_DEVICE explicit SwapScratch(const Team& team)
      : team_(team), size_(team.swarm.cities) {
    ScratchAllocator scratch(team.scratch);
    tour = scratch.take<City>(size_);
    draws = scratch.take<Draw>(size_);
    order_ = scratch.take<City>(size_);
    ones_ = scratch.take<int>(size_);
  }

  // Keeps the swaps of `target` - `from` until the next call, and returns how many they are.
  SWARMTSP_HOST_DEVICE int subtract(const City* target, const City* from) const {
    auto* positions = reinterpret_cast<int*>(draws);
    for_each(team_, size_, [=, order = order_](int position) {
      order[position] = from[position];
      positions[from[position]] = position;
    });
    int count = 0;
    on_one_lane(team_, [&] { count = difference(target, order_, positions, size_, ones_); });
    return team_.from(count, 0);
  }
  // Those swaps, by their index.
  [[nodiscard]] SWARMTSP_HOST_DEVICE auto swaps() const {
    return [ones = ones_, others = order_](int index) { return Swap{ones[index], others[index]}; };
  }
  // Writes the swaps of `target` - `from` to `velocity`, and their number to `speed`.
  SWARMTSP_HOST_DEVICE void store(const City* target, const City* from, Swap* velocity,
                                  int& speed) const {
    const int count = subtract(target, from);
    for_each(team_, count, [=, swap_at = swaps()](int index) { velocity[index] = swap_at(index); });
    if (team_.leads()) speed = count;
  }

  // Applies each of the first `count` swaps to `tour`, with this chance.
  template <class Swaps>
  SWARMTSP_HOST_DEVICE void add(Swaps swap_at, int count, Chance chance, const Draws& coins) const {
    if (!chance.possible()) return;
    team_.draw(coins, 0, count, draws);
    on_one_lane(team_, [=, order = tour, drawn = draws] {
      for (int index = 0; index < count; ++index) {
        const Swap swap = swap_at(index);
        const int kept = chance.happens(drawn[index]) ? 1 : 0;
        exchange(order[swap.one], order[swap.one + kept * (swap.other - swap.one)]);
      }
    });
  }

  City* tour;
  Draw* draws;

 private:
  const Team& team_;
  int size_;
  City* order_;
  int* ones_;
};

inline std::size_t swap_scratch_words(int cities) { return 4 * padded(cities); }

// Gives each particle the velocity that would take it to a random tour.
struct RandomVelocities {
  ParticlesView particles;

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int agent) const {
    const SwapScratch<Team> work(team);
    shuffle(team, team.swarm.draws(agent, Stream::inertia), work.draws, work.tour);
    work.store(work.tour, team.swarm.tour(agent),
               particles.velocities + row_start(agent, team.swarm.cities), particles.speeds[agent]);
  }
};

// V <- omega V + c1 (P - X) + c2 (G - X), then X <- X + V. V is stored as the new X less the old.
struct Fly {
  ParticlesView particles;
  Flight flight;

  // The row of G. Of equal tours, the particle's own leads.
  [[nodiscard]] SWARMTSP_HOST_DEVICE int leader_of(const SwarmView& swarm, int agent) const {
    if (flight.ring == 0) return swarm.row_of(Best::so_far);
    const int reach = lesser(flight.ring, swarm.agents / 2);
    int leader = particles.first_own_best + agent;
    SWARMTSP_NO_UNROLL
    for (int other = agent - reach; other <= agent + reach; ++other) {
      const int row = particles.first_own_best + (other + swarm.agents) % swarm.agents;
      if (swarm.lengths[row] < swarm.lengths[leader]) leader = row;
    }
    return leader;
  }

  template <class Team>
  SWARMTSP_HOST_DEVICE void operator()(const Team& team, int agent) const {
    if (particles.pause->on || team.interrupted()) return;
    const SwarmView& swarm = team.swarm;
    const SwapScratch<Team> work(team);
    City* x = swarm.tour(agent);
    Swap* velocity = particles.velocities + row_start(agent, swarm.cities);
    copy(team, x, work.tour, swarm.cities);

    work.add([=](int index) { return velocity[index]; }, particles.speeds[agent],
             flight.inertia(swarm.record->iterations - particles.pause->iterations),
             swarm.draws(agent, Stream::inertia));
    const DrawBlock luck = flight.random_pulls || flight.mutate
                               ? first_draws(team, agent, Stream::mutation)
                               : DrawBlock{};
    const auto pull = [&](Chance most, Draw share) {
      return flight.random_pulls ? most.scaled(share) : most;
    };
    work.add(work.swaps(), work.subtract(swarm.tour(particles.first_own_best + agent), x),
             pull(flight.own_pull, luck[0]), swarm.draws(agent, Stream::own_pull));
    work.add(work.swaps(), work.subtract(swarm.tour(leader_of(swarm, agent)), x),
             pull(flight.swarm_pull, luck[1]), swarm.draws(agent, Stream::swarm_pull));
    if (flight.first_inertia > 0 || flight.last_inertia > 0)
      work.store(work.tour, x, velocity, particles.speeds[agent]);
    if (flight.mutate) try_reversal(team, work.tour, luck[2], luck[3]);
    copy(team, work.tour, x, swarm.cities);
    team.count_tour();
  }
};

}  // namespace swarmtsp::core
