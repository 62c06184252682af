// core/draws.hpp for several agents or blocks at once, one a lane.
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

// Which word of the counter rises from lane to lane.
enum class Rising : std::uint8_t { block = 0, agent = 2 };

template <Rising Word>
HWY_INLINE void philox_lanes(const core::Draws& draws, int block, hn::Vec<BitsTag> (&words)[4]) {
  // A word sits in the low half of a 64-bit lane, and what the high half holds is ignored. The even
  // lanes take one set of vectors and the odd lanes another.
  const hn::Repartition<std::uint64_t, BitsTag> wide;
  const core::DrawBlock counter = draws.counter(block);
  hn::Vec<decltype(wide)> state[2][4];
  for (int odd = 0; odd < 2; ++odd) {
    for (int word = 0; word < 4; ++word) state[odd][word] = hn::Set(wide, counter[word]);
    state[odd][static_cast<int>(Word)] += hn::BitCast(wide, hn::Iota(bits, odd));
  }
  auto key_0 = hn::Set(wide, draws.seed);
  auto key_1 = hn::Set(wide, draws.seed >> 32);
  for (int round = 0; round < core::philox_rounds; ++round) {
    for (auto& word : state) {
      const auto first =
          hn::MulEven(hn::BitCast(bits, word[0]), hn::Set(bits, core::philox_multiplier_0));
      const auto second =
          hn::MulEven(hn::BitCast(bits, word[2]), hn::Set(bits, core::philox_multiplier_1));
      word[0] = hn::ShiftRight<32>(second) ^ (word[1] ^ key_0);
      word[1] = second;
      word[2] = hn::ShiftRight<32>(first) ^ (word[3] ^ key_1);
      word[3] = first;
    }
    key_0 += hn::Set(wide, core::philox_key_step_0);
    key_1 += hn::Set(wide, core::philox_key_step_1);
  }
  for (int word = 0; word < 4; ++word) {
    const auto odd = hn::DupEven(hn::BitCast(bits, state[1][word]));
    words[word] = hn::OddEven(odd, hn::BitCast(bits, state[0][word]));
  }
}

// Word w of agent `draws.agent + lane` goes to `out[w * stride + lane]`.
HWY_INLINE void draw_block(const core::Draws& draws, int block, core::Draw* out,
                           std::ptrdiff_t stride) {
  hn::Vec<BitsTag> words[4];
  philox_lanes<Rising::agent>(draws, block, words);
  for (int word = 0; word < 4; ++word) hn::Store(words[word], bits, out + word * stride);
}

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
