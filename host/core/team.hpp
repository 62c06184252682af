// A team is the lanes that work on one ant, particle or bee: a warp on the GPU, and one lane on a
// CPU. A step is written once, as `operator()(team, index)`, and each back end brings its team.
//
//   scratch                the team's own words: shared memory on the GPU, if they fit
//   lanes, lane(), leads() how many lanes, which one this is, and whether it is the first
//   sync()                 makes each lane's stores visible to the others
//   sum, least, greatest   of one integer from each lane
//   running_sum(v, total)  up to and including this lane
//   first(holds)           the first lane for which it holds, or -1
//   vote(holds)            a bit for each lane for which it holds
//   count_below(holds, total)  for how many lower lanes it holds
//   deal(bits, act)        spreads the lanes' bits that are set over the lanes, in order. All call
//                          `act(lane, bit, dealt)`, those that are left over with false
//   set_bit(words, index)  in words that other lanes may be changing too
//   from(value, lane)      that lane's value
//   draw(draws, first, count, out)   a run of draws; `first` is a multiple of 4
//   interrupted()          whether a long step should give up
//
// All lanes make each of these calls together, but for lane(), leads() and set_bit().
#pragma once

#include "core/draws.hpp"

namespace swarmtsp::core {

// The least of a team, for code that also runs outside steps.
struct OneLane {
  static constexpr int lanes = 1;
  SWARMTSP_HOST_DEVICE static int lane() { return 0; }
  SWARMTSP_HOST_DEVICE static void sync() {}
};

// Arrays in a team's scratch start on a multiple of this, and `draw` may write up to the next.
inline constexpr int scratch_unit = 32;

SWARMTSP_HOST_DEVICE constexpr std::size_t padded(std::size_t words) {
  return (words + scratch_unit - 1) / scratch_unit * scratch_unit;
}

// Hands out a team's scratch, array by array.
class ScratchAllocator {
 public:
  SWARMTSP_HOST_DEVICE explicit ScratchAllocator(std::uint32_t* words) : next_(words) {}

  template <class T>
  SWARMTSP_HOST_DEVICE T* take(int count) {
    auto* array = reinterpret_cast<T*>(next_);
    next_ += padded(count * sizeof(T) / sizeof(*next_));
    return array;
  }

 private:
  std::uint32_t* next_;
};

// Calls `act` with each index below `count`, in any order, and then syncs.
template <class Team, class Act>
SWARMTSP_HOST_DEVICE void for_each(const Team& team, int count, Act act) {
  for (int index = team.lane(); index < count; index += Team::lanes) act(index);
  team.sync();
}

// The same with `use(index, load(index))`, but it does not sync. A warp makes several loads before
// it uses any, and so waits for memory once.
template <class Team, class Load, class Use>
SWARMTSP_HOST_DEVICE void for_each_loaded(const Team& team, int count, Load load, Use use) {
  constexpr int depth = 4;
  int index = team.lane();
  if constexpr (Team::lanes > 1) {
    SWARMTSP_NO_UNROLL
    for (; index + (depth - 1) * Team::lanes < count; index += depth * Team::lanes) {
      decltype(load(0)) values[depth];
      for (int turn = 0; turn < depth; ++turn) values[turn] = load(index + turn * Team::lanes);
      for (int turn = 0; turn < depth; ++turn) use(index + turn * Team::lanes, values[turn]);
    }
  }
  SWARMTSP_NO_UNROLL
  for (; index < count; index += Team::lanes) use(index, load(index));
}

// For work that is sequential by nature. The other lanes wait.
template <class Team, class Act>
SWARMTSP_HOST_DEVICE void on_one_lane(const Team& team, Act act) {
  team.sync();
  if (team.leads()) act();
  team.sync();
}

template <class Team, class Value>
SWARMTSP_HOST_DEVICE Cost sum_of(const Team& team, int count, Value value) {
  Cost mine = 0;
  for (int index = team.lane(); index < count; index += Team::lanes) mine += value(index);
  return team.sum(mine);
}

// Lists the indices below `count` for which it holds, in order, and returns how many they are. The
// list needs room for `count`.
template <class Team, class Holds>
SWARMTSP_HOST_DEVICE int list_if(const Team& team, int count, int* list, Holds holds) {
  int listed = 0;
  // A warp asks several times before it stores, and so waits for memory once.
  constexpr int depth = Team::lanes == 1 ? 1 : 4;
  SWARMTSP_NO_UNROLL
  for (int first = 0; first < count; first += depth * Team::lanes) {
    const auto index = [&](int turn) { return first + turn * Team::lanes + team.lane(); };
    bool taken[depth];
    for (int turn = 0; turn < depth; ++turn)
      taken[turn] = holds(lesser(index(turn), count - 1)) && index(turn) < count;
    for (int turn = 0; turn < depth; ++turn) {
      int more = 0;
      const int below = team.count_below(taken[turn], more);
      // A lone lane stores anyway, since a branch on this would often be mispredicted.
      if (taken[turn] || Team::lanes == 1) list[listed + below] = index(turn);
      listed += more;
    }
  }
  team.sync();
  return listed;
}

template <class T>
struct Least {
  T value;
  int index;  // the first that has it
};

template <class Team, class Value>
SWARMTSP_HOST_DEVICE auto least_of(const Team& team, int count, Value value) {
  using T = decltype(value(0));
  Least<T> mine{std::numeric_limits<T>::max(), count};
  for (int index = team.lane(); index < count; index += Team::lanes) {
    if (const T here = value(index); here < mine.value) mine = {here, index};
  }
  const T least = team.least(mine.value);
  return Least<T>{least, team.least(mine.value == least ? mine.index : count)};
}

// The roulette: the first index whose running total passes `winner`, which is below the whole
// total. `winner` is left counting from that index's first ticket.
template <class Team, class Tickets>
SWARMTSP_HOST_DEVICE int holder_of(const Team& team, int count, Cost& winner, Tickets tickets) {
  for (int first = 0;; first += Team::lanes) {
    const Cost mine = first + team.lane() < count ? tickets(first + team.lane()) : 0;
    Cost total = 0;
    const Cost running = team.running_sum(mine, total);
    if (winner < total) {
      const int lane = team.first(running > winner);
      winner -= team.from(running - mine, lane);
      return first + lane;
    }
    winner -= total;
  }
}

template <class Team, class T>
SWARMTSP_HOST_DEVICE void copy(const Team& team, const T* from, T* to, int count) {
  team.sync();
  for_each_loaded(
      team, count, [=](int index) { return from[index]; },
      [=](int index, T value) { to[index] = value; });
  team.sync();
}

template <class T>
SWARMTSP_HOST_DEVICE void exchange(T& a, T& b) {
  const T first = a;
  a = b;
  b = first;
}

}  // namespace swarmtsp::core
