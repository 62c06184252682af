// core::MovesAtCut in single precision, for four neighbours and both sides at once.
#if defined(SWARMTSP_GAIN_ESTIMATES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_GAIN_ESTIMATES_INL
#undef SWARMTSP_GAIN_ESTIMATES_INL
#else
#define SWARMTSP_GAIN_ESTIMATES_INL
#endif

#include "backend/cpu/spot_tour-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

// Each lane is for a side of the city's cut and a neighbour.
struct Estimates {
  Floats gains;  // of the lane's best move, in the sense of GainTables; 0 if it has none
  hn::Mask<FloatTag> nearer;  // set if the neighbour is certainly near enough to be tried
};

template <int Longest>
class GainEstimator {
 public:
  HWY_INLINE GainEstimator(const SpotTour<Longest>& tour, const DescentJob& job)
      : size_(hn::Set(ints, tour.size())),
        allowance_(hn::Set(floats, job.tables->allowance)),
        ends_(&tour.ends(0, 0)),
        neighbours_(job.neighbours),
        costs_(job.tables->costs.data()),
        stride_(job.tables->stride) {}

  // Whether a neighbour from `slot` on may be near enough to be tried.
  [[nodiscard]] HWY_INLINE bool reaches(City city, int slot) const {
    const BothSides& own = ends(city, 0);
    return costs(city)[slot] <= std::max(own.ahead.saving, own.behind.saving) - 0.5F;
  }

  [[nodiscard]] HWY_INLINE Estimates estimate(City city, int slot, int half) const {
    const City* listed = neighbours_.of(city) + slot;
    const Floats cost = hn::LoadDup128(floats, costs(city) + slot);
    const Ends own = own_ends(city, 0, half);
    const Ends other = neighbour_ends<false>(listed, 0, half);

    const Floats spare = allowance_ - cost;
    const Ints apart = other.place - own.place;
    // Strictly nearer while floats hold whole numbers, and no further beyond that.
    const auto may_be_nearer = cost <= own.saving - hn::Set(floats, 0.5F);
    // Joining tour neighbours gains nothing. That this misses the pair at the tour's two ends only
    // costs an exact score.
    const auto two_opt = hn::And(may_be_nearer, over(hn::Abs(apart), 1));
    Floats best =
        hn::IfThenElseZero(two_opt, joined({own.x, own.y, own.saving + spare, own.place}, other));
    if constexpr (Longest > 0) {
      // How many places the neighbour lies from the city, going towards the cut.
      const Ints behind =
          hn::VecFromMask(ints, hn::Iota(ints, half * slots_per_pass) > hn::Set(ints, 3));
      const Ints signed_steps = (apart ^ behind) - behind;
      const Ints steps = signed_steps + (hn::BroadcastSignBit(signed_steps) & size_);
      const Ints steps_back = size_ - steps;
      Floats or_opt = hn::Zero(floats);
      const auto offer = [&](hn::Mask<FloatTag> room, Floats gain)
                             HWY_ATTR { or_opt = hn::Max(or_opt, hn::IfThenElseZero(room, gain)); };
      const Ends opposite = neighbour_ends<true>(listed, 0, half);
      for (int stretch = 1; stretch <= Longest; ++stretch) {
        // These are the four cases of core::free_stretch.
        const Ends leaving = own_ends(city, stretch, half);
        offer(over(steps_back, stretch), joined(leaving, other));
        offer(over(steps_back, stretch - 1), joined(leaving, opposite));
        offer(over(steps, stretch), joined(own, neighbour_ends<false>(listed, stretch, half)));
        if (stretch == 1) continue;  // a lone neighbour moves the same from either side
        offer(over(steps_back, stretch - 1), joined(own, neighbour_ends<true>(listed, stretch, half)));
      }
      best =
          hn::Max(best, hn::IfThenElseZero(hn::And(may_be_nearer, over(steps, 1)), or_opt + spare));
    }
    return {best, cost < own.saving};
  }

 private:
  struct Ends {
    Floats x;
    Floats y;
    Floats saving;
    Ints place;
  };

  [[nodiscard]] HWY_INLINE const float* costs(City city) const {
    return costs_ + core::row_start(city, stride_);
  }

  [[nodiscard]] HWY_INLINE const BothSides& ends(City city, int stretch) const {
    return ends_[std::size_t{static_cast<std::uint32_t>(city)} * (Longest + 1) + stretch];
  }

  [[nodiscard]] HWY_INLINE Ends own_ends(City city, int stretch, int half) const {
    const Floats sides = load_sides(ends(city, stretch), half);
    return {hn::Broadcast<0>(sides), hn::Broadcast<1>(sides), hn::Broadcast<2>(sides),
            hn::BitCast(ints, hn::Broadcast<3>(sides))};
  }

  template <bool Opposite>
  [[nodiscard]] HWY_INLINE Ends neighbour_ends(const City* listed, int stretch, int half) const {
    if constexpr (Opposite) {
      const Ends same =
          neighbour_ends<false>(listed, stretch, sides_per_vector == 1 ? 1 - half : half);
      return {swap_halves(floats, same.x), swap_halves(floats, same.y),
              swap_halves(floats, same.saving), same.place};
    } else {
      Floats four[slots_per_pass];
      for (int index = 0; index < slots_per_pass; ++index)
        four[index] = load_sides(ends(listed[index], stretch), half);
      transpose(four[0], four[1], four[2], four[3]);
      return {four[0], four[1], four[2], hn::BitCast(ints, four[3])};
    }
  }

  static HWY_INLINE Floats joined(const Ends& own, const Ends& other) {
    const Floats dx = own.x - other.x;
    const Floats dy = own.y - other.y;
    return own.saving + other.saving - hn::Sqrt(dx * dx + dy * dy);
  }

  static HWY_INLINE hn::Mask<FloatTag> over(Ints steps, int least) {
    return hn::RebindMask(floats, steps > hn::Set(ints, least));
  }

  Ints size_;
  Floats allowance_;
  const BothSides* ends_;
  core::NeighbourView neighbours_;
  const float* costs_;
  int stride_;
};

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
