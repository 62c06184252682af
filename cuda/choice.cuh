// An ant's choice of its next city, made by one warp.
#pragma once

#include <cub/warp/warp_scan.cuh>

#include "nearest.cuh"

namespace swarmtsp::gpu {

using core::Weight;
using Scan = cub::WarpScan<std::int32_t>;  // of integers, so CUB's order of addition is the CPU's
inline constexpr City no_city = -1;

// The lane whose edge is taken. Some lane's weight is not 0. __umulhi is core::draw_below.
__device__ __forceinline__ int chosen_lane(Weight weight, Weight heaviest, bool greedy,
                                           core::Draw spin, Scan::TempStorage& scratch) {
  if (greedy) return first_lane(weight == heaviest);
  const std::int32_t tickets = core::tickets(weight, heaviest);
  std::int32_t running = 0;
#if __CUDA_ARCH__ >= 800
  const auto winner = static_cast<int>(__umulhi(__reduce_add_sync(all_lanes, tickets), spin));
  // The nearest open city mostly wins, the more so as trails settle. Then no scan is needed.
  const bool first_open = (__ballot_sync(all_lanes, weight != 0) & lanes_below()) == 0;
  if (const unsigned won = __ballot_sync(all_lanes, first_open & (tickets > winner)); won != 0)
    return warp_size - 1 - __clz(won);
  Scan(scratch).InclusiveSum(tickets, running);
#else
  Scan(scratch).InclusiveSum(tickets, running);
  const auto winner = static_cast<int>(__umulhi(from_lane(running, warp_size - 1), spin));
#endif
  return __popc(__ballot_sync(all_lanes, running <= winner));
}

// The edges that leave an ant's city, one a lane.
class Row {
 public:
  __device__ Row(const core::TrailView& trails, City from, const std::uint32_t* unvisited)
      : listed_(trails.neighbours.of(from)),
        weights_(trails.weights + trails.row(from)),
        unvisited_(unvisited) {}

  // For up to 32 candidates.
  __device__ City choose_narrow(int slots, bool greedy, core::Draw spin,
                                Scan::TempStorage& scratch) const {
    const City city = lane() < slots ? listed_[lane()] : no_city;
    // Not waiting for the visited bit lets the two loads overlap.
    const Weight listed_weight = lane() < slots ? weights_[lane()] : 0;
    const Weight weight = lane() < slots && core::has_bit(unvisited_, city) ? listed_weight : 0;
    const Weight heaviest = warp_max(weight);
    if (heaviest == 0) return no_city;
    return from_lane(city, chosen_lane(weight, heaviest, greedy, spin, scratch));
  }

  __device__ City choose_wide(int slots, bool greedy, core::Draw spin,
                              Scan::TempStorage& scratch) const {
    Weight mine = 0;
    int my_slot = 0;
    for (int slot = lane(); slot < slots; slot += warp_size) {
      const Weight weight = open_weight(slot, slots);
      if (weight <= mine) continue;
      mine = weight;
      my_slot = slot;
    }
    const Weight heaviest = warp_max(mine);
    if (heaviest == 0) return no_city;
    return listed_[greedy ? warp_min(mine == heaviest ? my_slot : slots)
                          : spin_wide(slots, heaviest, spin, scratch)];
  }

 private:
  [[nodiscard]] __device__ Weight open_weight(int slot, int slots) const {
    return slot < slots && core::has_bit(unvisited_, listed_[slot]) ? weights_[slot] : 0;
  }

  __device__ int spin_wide(int slots, Weight heaviest, core::Draw spin,
                           Scan::TempStorage& scratch) const {
    std::int64_t total = 0;
    for (int slot = lane(); slot < slots; slot += warp_size)
      total += core::tickets(open_weight(slot, slots), heaviest);
    std::int64_t winner = core::draw_below(warp_sum(total), spin);
    for (int first = 0;; first += warp_size) {
      std::int32_t running = 0;
      std::int32_t sum = 0;
      Scan(scratch).InclusiveSum(core::tickets(open_weight(first + lane(), slots), heaviest),
                                 running, sum);
      if (winner < sum) return first + first_lane(running > winner);
      winner -= sum;
      __syncwarp();
    }
  }

  const City* listed_;
  const Weight* weights_;
  const std::uint32_t* unvisited_;
};

__device__ inline City beyond_candidates(const ProblemView& problem, const core::TrailView& trails,
                                         City from, std::uint32_t* unvisited,
                                         Scan::TempStorage& scratch) {
  if (trails.width > trails.candidates) {
    const City heaviest = Row(trails, from, unvisited).choose_wide(trails.width, true, 0, scratch);
    if (heaviest != no_city) return heaviest;
  }
  return nearest_unvisited(problem, from, unvisited);
}

}  // namespace swarmtsp::gpu
