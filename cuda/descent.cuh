// The descent of core/search/descent.hpp, by one warp: its tour, its queue of active cities (those
// whose don't-look bits are off), and the scan that fills the queue. The searches that derive from
// it make the same moves in the same order as a CPU.
#pragma once

#include "core/search/descent.hpp"
#include "geometry.cuh"
#include "stream.cuh"

namespace swarmtsp::gpu {

// Few cities have more neighbours than this nearer than their tour's. Each row of arcs ends in as
// many that are too dear, so no loop counts slots.
inline constexpr int slots_at_once = 8;

// A launch of descents. One that runs out of time saves its queue, and a later launch goes on.
struct Descents {
  core::Metric metric;
  const void* arcs;
  unsigned row_bytes;
  City* tours;
  std::uint32_t* memory;
  Cost* skews;     // on one-way distances, a position more than each tour
  int move_kinds;  // of OrOpt
  StopFlag stop;
  int turns_between_looks;
  std::uint64_t nanoseconds;
  City* saved_queues;  // null if they are too short to need it. Each has its length first, or -1
  bool resumed;
  int* unfinished;
};

// `Index` holds a city or a position: 16 bits in shared memory, 32 in global memory.
template <class Geometry, class Index>
class Descent {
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

  __device__ Descent(const Descents& job, std::uint32_t* memory)
      : geometry_{job.metric},
        arcs_(static_cast<const Arc*>(job.arcs)),
        row_bytes_(job.row_bytes),
        size_(job.metric.cities),
        ring_mask_(ring_size(size_) - 1),
        entries_(reinterpret_cast<Entry*>(memory) + 1),
        ring_(reinterpret_cast<Index*>(entries_ + pinned(size_ + 1))),
        active_(reinterpret_cast<std::uint8_t*>(ring_ + ring_mask_ + 1)) {}

  // A search has refresh(), after the tour has changed; gains(city, cut, arc), for one lane; and
  // take_turn(), for the head of the queue.
  template <class Search>
  __device__ void descend(Search& search, const Descents& job, int block) {
    const auto saved = [&] { return job.saved_queues + core::row_start(block, size_ + 1); };
    if (job.resumed && *saved() < 0) return;
    const std::uint64_t end = nanoseconds_now() + job.nanoseconds;
    City* tour = job.tours + core::row_start(block, size_);
    for (int position = lane(); position < size_; position += warp_size) {
      put(tour[position], position);
      active_[position] = 0;
    }
    __syncwarp();
    close_ring();
    search.refresh();
    if (job.resumed) restore_queue(saved());
    bool paused = false;
    while (!paused && !job.stop.raised() && (queued_ > 0 || scan(search))) {
      int turns = job.turns_between_looks;
      SWARMTSP_NO_UNROLL
      do search.take_turn();
      while (min(--turns, queued_) > 0);
      paused = job.saved_queues != nullptr && __any_sync(all_lanes, nanoseconds_now() >= end);
    }
    for (int position = lane(); position < size_; position += warp_size)
      tour[position] = entries_[position].city;
    if (job.saved_queues != nullptr) save_queue(saved(), paused);
    if (paused && lane() == 0) atomicOr(job.unfinished, 1);
  }

 protected:
  using Value = typename Geometry::Value;
  using Site = typename Geometry::Site;

  // The order and its inverse, side by side so that one address serves both.
  struct Entry {
    Index city;
    Index position;
  };

  // A city's edge on one side.
  struct Cut {
    int side;
    Site loose_end;
    Value given_up;
  };

  // From one site to the next on this side, the way that the tour runs.
  [[nodiscard]] __device__ Value leg(Site site, Site beside, int side) const {
    const bool onwards = geometry_.symmetric() || side == core::ahead;
    return geometry_.cost(onwards ? site : beside, onwards ? beside : site);
  }

  [[nodiscard]] __device__ Cut cut_at(Site site, int position, int side) const {
    const Site loose_end = geometry_.site(entries_[position + side].city);
    return {side, loose_end, leg(site, loose_end, side)};
  }

  [[nodiscard]] __device__ const Arc* row_of(const Arc* first, unsigned city) const {
    return reinterpret_cast<const Arc*>(reinterpret_cast<const char*>(first) +
                                        std::size_t{city} * row_bytes_);
  }

  [[nodiscard]] __device__ static Arc load(const Arc* arc) {
    return std::bit_cast<Arc>(__ldg(reinterpret_cast<const int4*>(arc)));
  }

  // The queue is empty before.
  template <class Search>
  __device__ bool scan(const Search& search) {
    mark_cities_with_moves(search);
    __syncwarp();
    head_ = 0;
    SWARMTSP_NO_UNROLL
    for (City city = lane(); city < core::round_up(size_, warp_size); city += warp_size)
      push(city, city < size_ && active_[city] != 0);
    return queued_ > 0;
  }

  // A lane has one city's cut, and tries one neighbour a round. Most cuts have none or one to try
  // and a few have twenty, so a lane that is done takes the next cut at once.
  template <class Search>
  __device__ void mark_cities_with_moves(const Search& search) {
    Cut cut{};  // done once it gives up no more than its next arc costs
    Arc arc{};
    const Arc* next = nullptr;
    City city = 0;
    SWARMTSP_NO_UNROLL
    for (int taken = 0;;) {
      const bool done = arc.cost >= cut.given_up;
      const unsigned idle = __ballot_sync(all_lanes, done);
      if (taken >= 2 * size_ && idle == all_lanes) return;
      if (const int mine = taken + __popc(idle & lanes_below()); done && mine < 2 * size_) {
        city = mine >> 1;
        cut = cut_at(geometry_.site(city), entries_[city].position, 2 * (mine & 1) - 1);
        arc = load(next = row_of(arcs_, city));
      }
      taken += __popc(idle);
      if (arc.cost >= cut.given_up) continue;
      if (search.gains(city, cut, arc)) {
        active_[city] = 1;
        cut.given_up = 0;
      }
      arc = load(++next);
    }
  }

  // The positions from `first` up to `end`, which may be past the tour's.
  __device__ void reverse_positions(int first, int end) {
    SWARMTSP_NO_UNROLL
    for (int left = first + lane(), right = end - 1 - lane(); left < right;
         left += warp_size, right -= warp_size) {
      const City moved = entries_[wrapped(left)].city;
      put(entries_[wrapped(right)].city, wrapped(left));
      put(moved, wrapped(right));
    }
    __syncwarp();
    if (first == 0 || end >= size_) close_ring();
  }

  __device__ void save_queue(City* saved, bool paused) const {
    if (lane() == 0) saved[0] = paused ? queued_ : -1;
    SWARMTSP_NO_UNROLL
    for (int index = lane(); index < queued_; index += warp_size)
      saved[1 + index] = ring_[(head_ + index) & ring_mask_];
  }

  __device__ void restore_queue(const City* saved) {
    queued_ = saved[0];
    SWARMTSP_NO_UNROLL
    for (int index = lane(); index < queued_; index += warp_size)
      active_[ring_[index] = static_cast<Index>(saved[1 + index])] = 1;
    __syncwarp();
  }

  // In the order of the lanes.
  __device__ void push(City city, bool wanted) {
    const unsigned pushers = __ballot_sync(all_lanes, wanted);
    __syncwarp();  // a vote orders no memory, and the lanes have read `active_` to cast theirs
    if (wanted) {
      ring_[(head_ + queued_ + __popc(pushers & lanes_below())) & ring_mask_] =
          static_cast<Index>(city);
      active_[city] = 1;
    }
    queued_ += __popc(pushers);
    __syncwarp();
  }

  __device__ void put(City city, int position) {
    entries_[position].city = static_cast<Index>(city);
    entries_[city].position = static_cast<Index>(position);
  }

  // Each end of the order is repeated beyond the other, so a look to the side needs no wrap.
  __device__ void close_ring() {
    if (lane() < 2)
      entries_[lane() == 0 ? -1 : size_].city = entries_[lane() == 0 ? size_ - 1 : 0].city;
    __syncwarp();
  }

  // For a position from 0 to two rounds.
  [[nodiscard]] __device__ int wrapped(unsigned position) const {
    return static_cast<int>(min(position, position - size_));
  }

  Geometry geometry_;
  const Arc* arcs_;
  unsigned row_bytes_;
  int size_;
  int ring_mask_;
  Entry* entries_;
  Index* ring_;  // the queue
  std::uint8_t* active_;
  unsigned head_ = 0;
  int queued_ = 0;
};

}  // namespace swarmtsp::gpu
