// The descent of core/descent.hpp for 2-opt on symmetric distances, by one warp. It makes the same
// moves in the same order.
#pragma once

#include "core/metric.hpp"
#include "core/moves.hpp"
#include "device.cuh"
#include "warp.cuh"

namespace swarmtsp::gpu {

// A geometry gives the cost between two sites. An arc is an entry of a neighbour list, in one load.
template <bool Nearest>
struct OnGrid {
  using Value = int;
  using Site = core::GridPoint;
  struct alignas(16) Arc {
    Site site;
    City city;
    Value cost;
  };

  const core::Metric& metric;

  [[nodiscard]] __device__ Site site(City city) const {
    const float2 point = __ldg(reinterpret_cast<const float2*>(metric.grid) + city);
    return {point.x, point.y};
  }
  [[nodiscard]] __device__ Value cost(Site a, Site b) const { return rule().cost({a, b}); }
  [[nodiscard]] __device__ Value saving(Site from, Site before, Site after) const {
    return rule().difference({from, before}, {from, after});
  }
  [[nodiscard]] __device__ core::GridRule rule() const {
    return Nearest ? core::GridRule{false, false} : metric.grid_rule();
  }
};

struct Anywhere {
  using Value = Cost;
  using Site = City;
  struct alignas(16) Arc {
    Site site;
    City city;
    Value cost;
  };

  const core::Metric& metric;

  [[nodiscard]] __device__ static Site site(City city) { return city; }
  [[nodiscard]] __device__ Value cost(Site a, Site b) const { return metric.cost(a, b); }
  [[nodiscard]] __device__ Value saving(Site from, Site before, Site after) const {
    return cost(from, before) - cost(from, after);
  }
};

// Few cities have more neighbours than this nearer than their tour's. Each row of arcs ends in as
// many that are too dear, so no loop counts slots.
inline constexpr int slots_at_once = 8;

// `Index` holds a city or a place: 16 bits in shared memory, 32 in global memory.
template <class Geometry, class Index>
class TwoOpt {
 public:
  using Arc = typename Geometry::Arc;

  // A power of two, so that a mask wraps it.
  __host__ __device__ static int ring_size(int cities) {
    int size = 1;
    while (size < cities) size *= 2;
    return size;
  }

  __host__ __device__ static int words(int cities) {
    const int bytes = (cities + 2) * sizeof(Entry) + ring_size(cities) * sizeof(Index) + cities;
    return core::divide_up(bytes, 8) * 2;
  }

  __device__ TwoOpt(const core::Metric& metric, const Arc* arcs, unsigned row_bytes,
                    std::uint32_t* memory)
      : geometry_{metric},
        arcs_(arcs),
        row_bytes_(row_bytes),
        size_(metric.cities),
        ring_mask_(ring_size(size_) - 1),
        entries_(reinterpret_cast<Entry*>(memory) + 1),
        ring_(reinterpret_cast<Index*>(entries_ + size_ + 1)),
        waiting_(reinterpret_cast<std::uint8_t*>(ring_ + ring_mask_ + 1)) {}

  __device__ void improve(City* tour, StopFlag stop) {
    for (int place = lane(); place < size_; place += warp_size) {
      put(tour[place], place);
      waiting_[place] = 0;
    }
    __syncwarp();
    close_ring();
    while (!stop.raised() && (queued_ > 0 || survey())) {
      int turns = 256;
      SWARMTSP_ROLLED
      do try_two_cities();
      while (min(--turns, queued_) > 0);
    }
    for (int place = lane(); place < size_; place += warp_size) tour[place] = entries_[place].city;
  }

 private:
  using Value = typename Geometry::Value;
  using Site = typename Geometry::Site;

  // The order and its inverse, side by side so that one address serves both.
  struct Entry {
    Index city;
    Index place;
  };

  // A city's edge on one side.
  struct Cut {
    int side;
    Site loose_end;
    Value given_up;
  };

  [[nodiscard]] __device__ Cut cut_at(Site site, int place, int side) const {
    const Site loose_end = geometry_.site(entries_[place + side].city);
    return {side, loose_end, geometry_.cost(site, loose_end)};
  }

  [[nodiscard]] __device__ Value gain_of(const Cut& cut, const Arc& arc, int other_place) const {
    const Site other_end = geometry_.site(entries_[other_place + cut.side].city);
    return cut.given_up - arc.cost + geometry_.saving(other_end, arc.site, cut.loose_end);
  }

  [[nodiscard]] __device__ const Arc* row_of(const Arc* first, unsigned city) const {
    return reinterpret_cast<const Arc*>(reinterpret_cast<const char*>(first) +
                                        std::size_t{city} * row_bytes_);
  }

  [[nodiscard]] __device__ static Arc load(const Arc* arc) {
    return core::same_bits<Arc>(__ldg(reinterpret_cast<const int4*>(arc)));
  }

  // The queue is empty before.
  __device__ bool survey() {
    mark_cities_with_moves();
    __syncwarp();
    head_ = 0;
    SWARMTSP_ROLLED
    for (City city = lane(); city < core::round_up(size_, warp_size); city += warp_size)
      push(city, city < size_ && waiting_[city] != 0);
    return queued_ > 0;
  }

  // A lane has one city's cut, and tries one neighbour a round. Most cuts have none or one to try
  // and a few have twenty, so a lane that is done takes the next cut at once.
  __device__ void mark_cities_with_moves() {
    Cut cut{};  // done once it gives up no more than its next arc costs
    Arc arc{};
    const Arc* next = nullptr;
    City city = 0;
    SWARMTSP_ROLLED
    for (int taken = 0;;) {
      const bool done = arc.cost >= cut.given_up;
      const unsigned idle = __ballot_sync(all_lanes, done);
      if (taken >= 2 * size_ && idle == all_lanes) return;
      if (const int mine = taken + __popc(idle & lanes_below()); done && mine < 2 * size_) {
        city = mine >> 1;
        cut = cut_at(geometry_.site(city), entries_[city].place, 2 * (mine & 1) - 1);
        arc = load(next = row_of(arcs_, city));
      }
      taken += __popc(idle);
      if (arc.cost >= cut.given_up) continue;
      if (gain_of(cut, arc, entries_[arc.city].place) > 0) {
        waiting_[city] = 1;
        cut.given_up = 0;
      }
      arc = load(++next);
    }
  }

  // Each half of the warp scores a city of the queue, a side and a neighbour a lane. If the first
  // city moves, the second has to be scored again.
  __device__ void try_two_cities() {
    const int half = lane() / (2 * slots_at_once);
    const int side = 1 - (lane() & slots_at_once) / (slots_at_once / 2);
    const City city = ring_[(head_ + min(half, queued_ - 1)) & ring_mask_];
    const int place = entries_[city].place;
    const Cut cut = cut_at(geometry_.site(city), place, side);
    const Arc* next = row_of(arcs_ + lane() % slots_at_once, city);
    Value best = 0;
    int best_place = 0;
    int best_turn = 0;
    // Of equal gains, the first side's wins, and then the nearest neighbour's.
    int turn = (side & 1 << 30) + lane();
    SWARMTSP_ROLLED
    for (Arc arc = load(next); arc.cost < cut.given_up; arc = load(next += slots_at_once)) {
      const int other_place = entries_[arc.city].place;
      const Value gain = gain_of(cut, arc, other_place);
      if (gain > best) {
        best = gain;
        best_place = other_place;
        best_turn = turn;
      }
      turn += warp_size;
    }
    const unsigned finders = __ballot_sync(all_lanes, best > 0);
    const int done = min((finders & 0xFFFF) != 0 ? 1 : 2, queued_);
    if (half < done) waiting_[city] = 0;
    head_ += done;
    queued_ -= done;
    __syncwarp();
    if (finders == 0) return;

    const Value mine = half < done ? best : 0;
    const int first_turn = warp_min(mine == warp_max(mine) ? best_turn : INT_MAX);
    // A shuffle takes the lane from the last five bits.
    move(from_lane(place, first_turn), from_lane(best_place, first_turn), first_turn >> 30);
  }

  __device__ void move(int own, int other, int behind) {
    const City touched = entries_[(lane() < 2 ? own : other) + lane() % 2 * (1 - 2 * behind)].city;
    push(touched, (lane() < 4) & (waiting_[touched] == 0));
    const int ahead_by = other - own + (other < own ? size_ : 0);
    // Reversing the rest instead gives the same tour, run the other way round.
    const bool rest = 2 * ahead_by > size_;
    const int first = (rest ? other : own) + 1 - behind;
    const int end = first + (rest ? size_ - ahead_by : ahead_by);
    SWARMTSP_ROLLED
    for (int left = first + lane(), right = end - 1 - lane(); left < right;
         left += warp_size, right -= warp_size) {
      const City moved = entries_[wrapped(left)].city;
      put(entries_[wrapped(right)].city, wrapped(left));
      put(moved, wrapped(right));
    }
    __syncwarp();
    if (first == 0 || end >= size_) close_ring();
  }

  // In the order of the lanes.
  __device__ void push(City city, bool wanted) {
    const unsigned pushers = __ballot_sync(all_lanes, wanted);
    if (wanted) {
      ring_[(head_ + queued_ + __popc(pushers & lanes_below())) & ring_mask_] =
          static_cast<Index>(city);
      waiting_[city] = 1;
    }
    queued_ += __popc(pushers);
    __syncwarp();
  }

  __device__ void put(City city, int place) {
    entries_[place].city = static_cast<Index>(city);
    entries_[city].place = static_cast<Index>(place);
  }

  // Each end of the order is repeated beyond the other, so a look to the side needs no wrap.
  __device__ void close_ring() {
    if (lane() < 2)
      entries_[lane() == 0 ? -1 : size_].city = entries_[lane() == 0 ? size_ - 1 : 0].city;
    __syncwarp();
  }

  // For a place from 0 to two rounds.
  [[nodiscard]] __device__ int wrapped(unsigned place) const {
    return static_cast<int>(min(place, place - size_));
  }

  Geometry geometry_;
  const Arc* arcs_;
  unsigned row_bytes_;
  int size_;
  int ring_mask_;
  Entry* entries_;
  Index* ring_;  // the queue
  std::uint8_t* waiting_;
  unsigned head_ = 0;
  int queued_ = 0;
};

}  // namespace swarmtsp::gpu
