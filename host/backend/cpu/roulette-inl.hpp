// The choice among a city's listed neighbours, in vectors.
#if defined(SWARMTSP_ROULETTE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_ROULETTE_INL
#undef SWARMTSP_ROULETTE_INL
#else
#define SWARMTSP_ROULETTE_INL
#endif

#include <bit>

#include "backend/cpu/lanes-inl.hpp"
#include "backend/cpu/visit_map.hpp"
#include "core/city_tree.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

inline constexpr int no_slot = -1;

// A row's weights from `slot` on, with 0 for visited cities and for slots from `end` on.
HWY_INLINE Ints gather_open_weights(const City* listed, const core::Weight* weights, int slot,
                                    int end, const std::uint32_t* unvisited) {
  const Ints cities = hn::Load(ints, listed + slot);
  const auto words = hn::GatherIndex(bits, unvisited, hn::ShiftRight<core::fan_out_bits>(cities));
  const auto on_top = hn::Shl(words, hn::BitCast(bits, hn::AndNot(cities, hn::Set(ints, 31))));
  const Ints open = hn::BroadcastSignBit(hn::BitCast(ints, on_top));
  return hn::IfThenElseZero(hn::Iota(ints, slot) < hn::Set(ints, end),
                            open & hn::Load(ints, weights + slot));
}

// core::tickets in two parts.
HWY_INLINE Ints ticket_scale(Ints heaviest) {
  return hn::AndNot(hn::Set(ints, core::weight_fraction_mask), heaviest) -
         hn::Set(ints, core::ticket_offset);
}

HWY_INLINE Ints tickets(Ints weights, Ints scale) {
  const Ints scaled = hn::Max(weights - scale, hn::Zero(ints));
  return hn::ConvertTo(ints, hn::BitCast(floats, hn::ShiftLeft<core::extra_float_bits>(scaled)));
}

// Up to 32 candidates. Nothing here branches on a weight or a draw.
template <int Slots>
class NarrowRow {
 public:
  HWY_INLINE void load(const core::TrailView& trails, const VisitRow& map, City from,
                       const std::uint32_t* unvisited) {
    const core::Weight* weights = trails.weights + trails.row(from);
    if (lanes == 8 && HWY_LIKELY(map.words[0] != VisitRow::scattered)) {
      load_by_map(weights, map, unvisited);
    } else {
      for (int part = 0; part < vectors; ++part) {
        open_[part] = gather_open_weights(trails.neighbours.of(from), weights, part * lanes,
                                          trails.candidates, unvisited);
      }
    }
    Ints heaviest = open_[0];
    for (int part = 1; part < vectors; ++part) heaviest = hn::Max(heaviest, open_[part]);
    heaviest_ = hn::MaxOfLanes(ints, heaviest);
  }

  [[nodiscard]] HWY_INLINE bool any_open() const { return hn::GetLane(heaviest_) != 0; }

  [[nodiscard]] HWY_INLINE int heaviest_slot() const {
    std::uint32_t equal = 0;
    for (int part = 0; part < vectors; ++part)
      equal |= mask_bits(ints, open_[part] == heaviest_) << (part * lanes);
    return std::countr_zero(equal);
  }

  // Turns the weights into running totals of tickets.
  HWY_INLINE void count_tickets() {
    const Ints scale = ticket_scale(heaviest_);
    for (int part = 0; part < vectors; ++part) {
      open_[part] = running_sum(ints, tickets(open_[part], scale));
      if (part > 0) open_[part] += broadcast_last(open_[part - 1]);
    }
  }

  [[nodiscard]] HWY_INLINE int winning_slot(core::Draw draw) const {
    const auto product =
        hn::MulEven(hn::BitCast(bits, broadcast_last(open_[vectors - 1])), hn::Set(bits, draw));
    const Ints winner = hn::DupOdd(hn::BitCast(ints, product));
    std::uint32_t passed = 0;
    for (int part = 0; part < vectors; ++part)
      passed |= mask_bits(ints, open_[part] > winner) << (part * lanes);
    return std::countr_zero(passed);
  }

 private:
  static constexpr int vectors = Slots / lanes;

  HWY_INLINE void load_by_map(const core::Weight* weights, const VisitRow& map,
                              const std::uint32_t* unvisited) {
    const hn::Repartition<std::uint64_t, BitsTag> wide;
    const auto word = [&](int index) HWY_ATTR {
      std::uint64_t value;
      memcpy(&value, unvisited + std::size_t{2} * map.words[index], sizeof(value));
      return hn::Set(wide, value);
    };
    const auto words = hn::BitCast(bits, hn::ConcatUpperLower(wide, hn::OddEven(word(3), word(2)),
                                                              hn::OddEven(word(1), word(0))));
    for (int part = 0; part < vectors; ++part) {
      const auto codes = hn::PromoteTo(
          bits, hn::LoadU(hn::Rebind<std::uint8_t, BitsTag>(), &map.codes[part * lanes]));
      const auto mine =
          hn::TableLookupLanes(words, hn::IndicesFromVec(bits, codes & hn::Set(bits, lanes - 1)));
      const auto on_top = hn::Shl(mine, hn::ShiftRight<mapped_lane_bits>(codes));
      open_[part] =
          hn::BroadcastSignBit(hn::BitCast(ints, on_top)) & hn::Load(ints, weights + part * lanes);
    }
  }

  Ints open_[vectors];
  Ints heaviest_;
};

// Any number of slots, in a buffer that is padded to a multiple of 32.
class WideRow {
 public:
  WideRow(const core::TrailView& trails, City from, int slots, const std::uint32_t* unvisited,
          std::int32_t* buffer)
      : open_(buffer), size_(core::round_up(slots, core::edges_per_narrow_sum)) {
    const City* listed = trails.neighbours.of(from);
    const core::Weight* weights = trails.weights + trails.row(from);
    Ints heaviest = hn::Zero(ints);
    int slot = 0;
    for (; slot < slots; slot += lanes) {
      const Ints open = gather_open_weights(listed, weights, slot, slots, unvisited);
      hn::Store(open, ints, open_ + slot);
      heaviest = hn::Max(heaviest, open);
    }
    for (; slot < size_; slot += lanes) hn::Store(hn::Zero(ints), ints, open_ + slot);
    heaviest_ = hn::GetLane(hn::MaxOfLanes(ints, heaviest));
  }

  [[nodiscard]] bool any_open() const { return heaviest_ != 0; }

  [[nodiscard]] int heaviest_slot() const {
    for (int slot = 0;; slot += lanes) {
      const std::uint32_t equal =
          mask_bits(ints, hn::Load(ints, open_ + slot) == hn::Set(ints, heaviest_));
      if (equal != 0) return slot + std::countr_zero(equal);
    }
  }

  [[nodiscard]] int winning_slot(core::Draw draw) const {
    const Ints scale = ticket_scale(hn::Set(ints, heaviest_));
    std::int64_t total = 0;
    for (int first = 0; first < size_; first += core::edges_per_narrow_sum) {
      Ints sum = hn::Zero(ints);
      for (int slot = 0; slot < core::edges_per_narrow_sum; slot += lanes) {
        sum += tickets(hn::Load(ints, open_ + first + slot), scale);
      }
      total += hn::GetLane(hn::SumOfLanes(ints, sum));
    }
    std::int64_t winner = core::draw_below(total, draw);
    for (int slot = 0;; slot += lanes) {
      const Ints running = running_sum(ints, tickets(hn::Load(ints, open_ + slot), scale));
      const std::int32_t sum = hn::GetLane(broadcast_last(running));
      if (winner < sum) {
        return slot + std::countr_zero(mask_bits(
                          ints, running > hn::Set(ints, static_cast<std::int32_t>(winner))));
      }
      winner -= sum;
    }
  }

 private:
  std::int32_t* open_;
  int size_;
  core::Weight heaviest_;
};

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
