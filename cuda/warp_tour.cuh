// The tour and the queue of core/descent.hpp, shared by the lanes of one warp.
// `Index` holds a city or a place: 16 bits in shared memory, 32 in global memory.
#pragma once

#include <cub/warp/warp_scan.cuh>

#include "core/city_tree.hpp"
#include "core/descent.hpp"
#include "core/metric.hpp"
#include "warp.cuh"

namespace swarmtsp::gpu {

template <class Index>
class WarpTour {
 public:
  // `skews` has a place more than the tour, and is used only on one-way distances.
  __device__ WarpTour(const core::Metric& metric, const City* cities, Index* order, Index* places,
                      Cost* skews)
      : metric_(metric), order_(order), places_(places), skews_(skews) {
    for (int place = lane(); place < size(); place += warp_size) put(cities[place], place);
    __syncwarp();
    settle();
  }

  [[nodiscard]] __device__ int size() const { return metric_.cities; }
  [[nodiscard]] __device__ bool symmetric() const { return metric_.symmetric; }
  [[nodiscard]] __device__ City at(int place) const { return order_[place]; }
  [[nodiscard]] __device__ int place(City city) const { return places_[city]; }
  [[nodiscard]] __device__ Cost cost(City from, City to) const { return metric_.cost(from, to); }
  [[nodiscard]] __device__ Cost leg(int place) const { return cost(at(place), after(place)); }
  [[nodiscard]] __device__ Cost skew(int place) const { return skews_[place]; }

  __device__ void reverse(int first, int count) {
    __syncwarp();
    for (int pair = lane(); pair < count / 2; pair += warp_size) {
      const int left = core::wrap(first + pair, size());
      const int right = core::wrap(first + count - 1 - pair, size());
      const City moved = at(left);
      put(at(right), left);
      put(moved, right);
    }
    __syncwarp();
  }

  __device__ void settle() {
    if (symmetric()) return;
    using Scan = cub::WarpScan<Cost>;
    __shared__ typename Scan::TempStorage scratch;
    Cost before = 0;
    for (int first = 0; first <= size(); first += warp_size) {
      const int place = first + lane();
      const Cost mine = place < size() ? cost(after(place), at(place)) - leg(place) : 0;
      Cost running = 0;
      Cost sum = 0;
      Scan(scratch).ExclusiveSum(mine, running, sum);
      if (place <= size()) skews_[place] = before + running;
      before += sum;
      __syncwarp();
    }
  }

 private:
  [[nodiscard]] __device__ City after(int place) const {
    return at(place + 1 < size() ? place + 1 : 0);
  }

  __device__ void put(City city, int place) {
    order_[place] = static_cast<Index>(city);
    places_[city] = static_cast<Index>(place);
  }

  const core::Metric& metric_;
  Index* order_;
  Index* places_;
  Cost* skews_;
};

// First in, first out. A city waits at most once. All lanes hold the same two counters.
template <class Index>
class WarpQueue {
 public:
  __device__ WarpQueue(int cities, Index* ring, std::uint32_t* waiting)
      : capacity_(cities), ring_(ring), waiting_(waiting) {}

  [[nodiscard]] __device__ bool empty() const { return count_ == 0; }

  // For a queue that was empty before city 0: lane i decides for city first + i.
  __device__ void push_word(City first, bool wanted) {
    const unsigned word = __ballot_sync(all_lanes, wanted);
    if (wanted)
      ring_[slot(count_ + __popc(word & (core::bit_of(lane()) - 1)))] =
          static_cast<Index>(first + lane());
    if (lane() == 0) waiting_[first / warp_size] = word;
    count_ += __popc(word);
    __syncwarp();
  }

  __device__ void push(City city) {
    if (core::has_bit(waiting_, city)) return;
    __syncwarp();
    if (lane() == 0) {
      ring_[slot(count_)] = static_cast<Index>(city);
      waiting_[city / warp_size] |= core::bit_of(city);
    }
    ++count_;
    __syncwarp();
  }

  __device__ City pop() {
    const City city = ring_[head_];
    head_ = slot(1);
    --count_;
    __syncwarp();
    if (lane() == 0) core::clear_bit(waiting_, city);
    __syncwarp();
    return city;
  }

 private:
  [[nodiscard]] __device__ int slot(int offset) const {
    return core::wrap(head_ + offset, capacity_);
  }

  int capacity_;
  Index* ring_;
  std::uint32_t* waiting_;
  int head_ = 0;
  int count_ = 0;
};

}  // namespace swarmtsp::gpu
