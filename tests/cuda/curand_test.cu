#include "cuda/device.cuh"
#include "cuda/draws.cuh"
#include "helpers/rig.hpp"

namespace swarmtsp::gpu {
namespace {

// The first half as the kernels draw it, the second from cuRAND's own generator.
struct DrawBothWays : JobOf<warp_size, false> {
  core::Draws draws;
  core::Draw* out;

  __device__ void operator()(int /*block*/) const {
    __shared__ DrawBatch batch;
    batch.fill(draws, 0);
    for (int draw = lane(); draw < DrawBatch::size; draw += warp_size)
      out[draw] = batch.words[draw];
    if (lane() != 0) return;
    curandStatePhilox4_32_10_t state;
    curand_init(draws.seed, draws.iteration << 32 | draws.agent,
                static_cast<std::uint64_t>(draws.stream) << 34, &state);
    for (int draw = 0; draw < DrawBatch::size; ++draw) out[DrawBatch::size + draw] = curand(&state);
  }
};

TEST(Draws, TheHostGivesTheStreamOf_cuda) {
  test::require_gpu();
  if (IsSkipped() || HasFailure()) return;
  const core::Draws draws{0x0123456789ABCDEF, 41, 17, core::Stream::greed};
  Device device({}, {});
  const auto out = device.allocate<core::Draw>(2 * DrawBatch::size);
  device.launch("draw", {}, DrawBothWays{{}, draws, out.get()});
  const std::vector<core::Draw> drawn = device.read(out.get(), 2 * DrawBatch::size);
  for (int index = 0; index < 2 * DrawBatch::size; ++index)
    EXPECT_EQ(drawn[index], draws.at(index % DrawBatch::size)) << index;
}

}  // namespace
}  // namespace swarmtsp::gpu
