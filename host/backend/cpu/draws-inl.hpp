// core/draws.hpp, several blocks at a time.
#if defined(SWARMTSP_DRAWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_DRAWS_INL
#undef SWARMTSP_DRAWS_INL
#else
#define SWARMTSP_DRAWS_INL
#endif

#include "backend/cpu/lanes-inl.hpp"
#include "core/draws.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

inline constexpr int draws_per_batch = 32;

// Each word of a block sits in the low half of a 64-bit lane. What the high half holds is ignored.
HWY_INLINE void fill_batch(const core::Draws& draws, int first_draw, core::Draw* batch) {
  const hn::Repartition<std::uint64_t, BitsTag> wide;
  const auto low_half = hn::Set(wide, 0xFFFFFFFF);
  constexpr int blocks_per_vector = lanes / 2;
  for (int offset = 0; offset < draws_per_batch; offset += 4 * blocks_per_vector) {
    const core::DrawBlock counter = draws.counter((first_draw + offset) / 4);
    auto word_0 = hn::Iota(wide, 0) + hn::Set(wide, counter[0]);
    auto word_1 = hn::Set(wide, counter[1]);
    auto word_2 = hn::Set(wide, counter[2]);
    auto word_3 = hn::Set(wide, counter[3]);
    auto key_0 = hn::Set(wide, draws.seed);
    auto key_1 = hn::Set(wide, draws.seed >> 32);
    for (int round = 0; round < core::philox_rounds; ++round) {
      const auto first =
          hn::MulEven(hn::BitCast(bits, word_0), hn::Set(bits, core::philox_multiplier_0));
      const auto second =
          hn::MulEven(hn::BitCast(bits, word_2), hn::Set(bits, core::philox_multiplier_1));
      word_0 = hn::ShiftRight<32>(second) ^ (word_1 ^ key_0);
      word_1 = second;
      word_2 = hn::ShiftRight<32>(first) ^ (word_3 ^ key_1);
      word_3 = first;
      key_0 += hn::Set(wide, core::philox_key_step_0);
      key_1 += hn::Set(wide, core::philox_key_step_1);
    }
    std::uint64_t pairs[lanes];
    hn::StoreInterleaved2((word_0 & low_half) | hn::ShiftLeft<32>(word_1),
                          (word_2 & low_half) | hn::ShiftLeft<32>(word_3), wide, pairs);
    memcpy(batch + offset, pairs, sizeof(pairs));
  }
}

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
