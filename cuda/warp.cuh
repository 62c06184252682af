// Steps that the 32 lanes of a warp take together. All lanes must call them. A block has one warp,
// or one in each row.
#pragma once

#include <climits>

#include "core/portable.hpp"

namespace swarmtsp::gpu {

inline constexpr int warp_size = 32;
inline constexpr unsigned all_lanes = 0xFFFFFFFF;

__device__ inline int lane() { return static_cast<int>(threadIdx.x); }

__device__ inline unsigned lanes_below() {
  unsigned mask = 0;
  asm("mov.u32 %0, %%lanemask_lt;" : "=r"(mask));
  return mask;
}

// Keeps a value in a register. nvcc would work it out again in the innermost loop.
__device__ inline int pinned(int value) {
  asm volatile("" : "+r"(value));
  return value;
}

// -1 if it holds for none.
__device__ inline int first_lane(bool holds) {
  return __ffs(static_cast<int>(__ballot_sync(all_lanes, holds))) - 1;
}

template <class T>
__device__ T from_lane(T value, int source) {
  return __shfl_sync(all_lanes, value, source);
}

__device__ inline int warp_max(int value) {
#if __CUDA_ARCH__ >= 800
  return __reduce_max_sync(all_lanes, value);
#else
  for (int apart = warp_size / 2; apart > 0; apart /= 2)
    value = max(value, __shfl_xor_sync(all_lanes, value, apart));
  return value;
#endif
}

// The upper halves decide first.
__device__ inline Cost warp_max(Cost value) {
  const auto high = static_cast<int>(value >> 32);
  const int greatest_high = warp_max(high);
  const int low = high == greatest_high ? static_cast<int>(value) ^ INT_MIN : INT_MIN;
  return Cost{greatest_high} << 32 | static_cast<unsigned>(warp_max(low) ^ INT_MIN);
}

__device__ inline int warp_sum(int value) {
#if __CUDA_ARCH__ >= 800
  return __reduce_add_sync(all_lanes, value);
#else
  for (int apart = warp_size / 2; apart > 0; apart /= 2)
    value += __shfl_xor_sync(all_lanes, value, apart);
  return value;
#endif
}

// Up to and including this lane.
__device__ inline int warp_running_sum(int value) {
  for (int apart = 1; apart < warp_size; apart *= 2) {
    const int below = __shfl_up_sync(all_lanes, value, apart);
    value += lane() >= apart ? below : 0;
  }
  return value;
}

// In three parts, none of which can overflow.
__device__ inline Cost warp_sum(Cost value) {
  constexpr int bits = 24;
  const auto part = [](Cost some) { return Cost{warp_sum(static_cast<int>(some))}; };
  constexpr Cost mask = (Cost{1} << bits) - 1;
  return part(value & mask) + (part(value >> bits & mask) << bits) +
         (part(value >> 2 * bits) << 2 * bits);
}

__device__ inline Cost warp_min(Cost value) { return ~warp_max(~value); }

__device__ inline int warp_min(int value) {
#if __CUDA_ARCH__ >= 800
  return __reduce_min_sync(all_lanes, value);
#else
  return ~warp_max(~value);
#endif
}

__device__ inline std::uint64_t nanoseconds_now() {
  std::uint64_t time = 0;
  asm volatile("mov.u64 %0, %%globaltimer;" : "=l"(time));
  return time;
}

}  // namespace swarmtsp::gpu
