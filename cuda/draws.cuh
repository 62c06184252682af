// core/draws.hpp on the device, from cuRAND's Philox.
#pragma once

#include <curand_kernel.h>

#include "core/draws.hpp"
#include "warp.cuh"

namespace swarmtsp::gpu {

__device__ inline uint4 draw_block(const core::Draws& draws, int block) {
  const core::DrawBlock counter = draws.counter(block);
  return curand_Philox4x32_10(
      make_uint4(counter[0], counter[1], counter[2], counter[3]),
      make_uint2(static_cast<unsigned>(draws.seed), static_cast<unsigned>(draws.seed >> 32)));
}

// Shared memory for an agent's next draws: one Philox call a lane serves 128 steps.
struct DrawBatch {
  static constexpr int size = 4 * warp_size;

  __device__ void fill(const core::Draws& draws, int first_draw) {
    __syncwarp();
    *reinterpret_cast<uint4*>(&words[4 * lane()]) = draw_block(draws, first_draw / 4 + lane());
    __syncwarp();
  }

  alignas(uint4) core::Draw words[size];
};

}  // namespace swarmtsp::gpu
