#include "backend/cpu/survey.hpp"

#include <algorithm>

#include "backend/cpu/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/cpu/survey.cpp"
#include <hwy/foreach_target.h>

#include "backend/cpu/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {
namespace {

// A vector holds four neighbours, on one side of the cut for each of its blocks of four lanes.
constexpr int slots_per_pass = 4;
constexpr int sides_per_vector = lanes / slots_per_pass;
constexpr int margin = 16;  // places repeated before and after the tour

struct Ends {
  Floats x;
  Floats y;
  Floats saving;
  Floats place;
};

template <int Longest>
class Survey {
 public:
  Survey(const SurveyTables& tables, SurveyScratch& scratch)
      : tables_(tables), scratch_(scratch), size_(tables.cities) {
    scratch.ends.resize(core::row_start(size_, Longest + 1));
    for (auto* by_place : {&scratch.x, &scratch.y, &scratch.legs})
      by_place->resize(size_ + 2 * margin);
    scratch.unfinished.resize(size_);
    scratch.suspects.assign(core::divide_up(size_, core::fan_out), 0);
    x_ = scratch.x.data() + margin;
    y_ = scratch.y.data() + margin;
    legs_ = scratch.legs.data() + margin;
    ends_ = scratch.ends.data();
  }

  void run(const City* tour, const Cost* legs) {
    lay_out(tour, legs);
    for (int place = 0; place < size_; place += lanes) {
      for (int stretch = 0; stretch <= Longest; ++stretch) store_ends(tour, place, stretch);
    }
    // Most cities are done after four neighbours. The rest go round again, so that no branch
    // depends on one city's data.
    City* unfinished = scratch_.unfinished.data();
    std::uint32_t* suspects = scratch_.suspects.data();
    int count = size_;
    for (int slot = 0; count > 0; slot += slots_per_pass) {
      int kept = 0;
      for (int index = 0; index < count; ++index) {
        const City city = slot == 0 ? index : unfinished[index];
        const float* costs = &tables_.costs[core::row_start(city, tables_.stride) + slot];
        const bool suspect = may_improve(city, tables_.neighbours.of(city) + slot, costs);
        suspects[city >> core::fan_out_bits] |= std::uint32_t{suspect}
                                                << (city & (core::fan_out - 1));
        const BothSides& own = ends_of(city, 0);
        const bool nearer_left =
            costs[slots_per_pass] <= std::max(own.ahead.saving, own.behind.saving) - 0.5F;
        unfinished[kept] = city;
        kept += int{nearer_left} & int{!suspect};
      }
      count = kept;
    }
  }

 private:
  [[nodiscard]] HWY_INLINE BothSides& ends_of(City city, int stretch) const {
    return ends_[core::row_start(city, Longest + 1) + stretch];
  }

  HWY_INLINE void lay_out(const City* tour, const Cost* legs) {
    const std::array<float, 2>* spots = tables_.spots.data();
    for (int place = 0; place < size_; ++place) {
      x_[place] = spots[tour[place]][0];
      y_[place] = spots[tour[place]][1];
      legs_[place] = static_cast<float>(legs[place]);
    }
    for (float* by_place : {x_, y_, legs_}) {
      for (int step = 0; step < margin; ++step) {
        by_place[size_ + step] = by_place[step];
        by_place[-1 - step] = by_place[size_ - 1 - step];
      }
    }
  }

  // core::loose_end for a vector of places. The saving may be too high, never too low.
  [[nodiscard]] HWY_INLINE Ends loose_ends(int place, int side, int stretch) const {
    const auto load = [&](const float* by_place, int steps)
                          HWY_ATTR { return hn::LoadU(floats, by_place + place + steps * side); };
    const float* legs = side == core::ahead ? legs_ : legs_ - 1;
    const int end = stretch == 0 ? 1 : 1 - stretch;
    Floats saving = load(legs, 0);
    if (stretch > 0) {
      const Floats dx = load(x_, 1) - load(x_, -stretch);
      const Floats dy = load(y_, 1) - load(y_, -stretch);
      const Floats bridge =
          hn::Sqrt(dx * dx + dy * dy) - hn::Set(floats, tables_.rounding + tables_.error);
      saving += load(legs, -stretch) - hn::Ceil(bridge);
    }
    return {load(x_, end), load(y_, end), saving,
            hn::Iota(floats, 0) + hn::Set(floats, static_cast<float>(place))};
  }

  HWY_INLINE void store_ends(const City* tour, int place, int stretch) {
    alignas(32) LooseSpot sides[2][lanes];
    for (int half = 0; half < 2; ++half) {
      Ends ends = loose_ends(place, half == 0 ? core::ahead : core::behind, stretch);
      transpose(ends.x, ends.y, ends.saving, ends.place);
      hn::Store(ends.x, floats, &sides[half][0].x);
      hn::Store(ends.y, floats, &sides[half][sides_per_vector].x);
      hn::Store(ends.saving, floats, &sides[half][2 * sides_per_vector].x);
      hn::Store(ends.place, floats, &sides[half][3 * sides_per_vector].x);
    }
    for (int lane = 0; lane < lanes; ++lane) {
      if (place + lane >= size_) break;
      const int stored = lane % 4 * sides_per_vector + lane / 4;
      ends_of(tour[place + lane], stretch) = {sides[0][stored], sides[1][stored]};
    }
  }

  // `half` picks the side that a vector of four lanes holds.
  static HWY_INLINE Floats load_sides(const BothSides& sides, int half) {
    return hn::Load(floats, half == 0 ? &sides.ahead.x : &sides.behind.x);
  }

  [[nodiscard]] HWY_INLINE Ends neighbour_ends(const City* listed, int stretch, int half) const {
    Ends ends{load_sides(ends_of(listed[0], stretch), half),
              load_sides(ends_of(listed[1], stretch), half),
              load_sides(ends_of(listed[2], stretch), half),
              load_sides(ends_of(listed[3], stretch), half)};
    transpose(ends.x, ends.y, ends.saving, ends.place);
    return ends;
  }

  // In each lane on the side of the neighbour's cut, or `crossed` on the other.
  [[nodiscard]] HWY_INLINE Ends own_ends(City city, int stretch, int half, bool crossed) const {
    Floats sides =
        load_sides(ends_of(city, stretch), sides_per_vector == 1 && crossed ? 1 - half : half);
    if (crossed) sides = swap_halves(floats, sides);
    return {hn::Broadcast<0>(sides), hn::Broadcast<1>(sides), hn::Broadcast<2>(sides),
            hn::Broadcast<3>(sides)};
  }

  // Whether the edge between two loose ends can be cheap enough to leave a gain of 1.
  static HWY_INLINE hn::Mask<FloatTag> may_gain(const Ends& own, const Ends& other, Floats spent) {
    const Floats room = own.saving + other.saving - spent;
    const Floats dx = own.x - other.x;
    const Floats dy = own.y - other.y;
    return dx * dx + dy * dy <= room * hn::Abs(room);
  }

  // Whether a stretch cannot leave because its host is `steps` places into it. A host beyond the
  // tour's last place is missed, and left to the exact score.
  static HWY_INLINE hn::Mask<FloatTag> overlaps(Floats steps, int stretch, bool crossed) {
    return hn::And(steps > hn::Zero(floats),
                   steps <= hn::Set(floats, static_cast<float>(crossed ? stretch - 1 : stretch)));
  }

  [[nodiscard]] HWY_INLINE bool may_improve(City city, const City* listed,
                                            const float* costs) const {
    alignas(32) static constexpr float side_signs[] = {1, 1, 1, 1, -1, -1, -1, -1};
    const Floats cost = hn::LoadDup128(floats, costs);
    const Floats spent = cost + hn::Set(floats, 1 - tables_.rounding - tables_.error);
    auto found = hn::FirstN(floats, 0);
    for (int half = 0; half < 2; half += sides_per_vector) {
      const Ends own[] = {own_ends(city, 0, half, false), own_ends(city, 0, half, true)};
      const Ends other = neighbour_ends(listed, 0, half);
      // Joining a city to a tour neighbour is no 2-opt move.
      const auto apart = hn::Abs(other.place - own[0].place) > hn::Set(floats, 1);
      hn::Mask<FloatTag> gains[] = {hn::And(apart, may_gain(own[0], other, spent)),
                                    hn::FirstN(floats, 0)};

      const Floats steps =
          (other.place - own[0].place) * hn::Load(floats, side_signs + half * slots_per_pass);
      for (int stretch = 1; stretch <= Longest; ++stretch) {
        const Ends leaving = neighbour_ends(listed, stretch, half);
        for (const bool crossed : {false, true}) {
          auto& gain = gains[int{crossed}];
          gain = hn::Or(gain, hn::AndNot(overlaps(steps, stretch, crossed),
                                         may_gain(own[int{crossed}], leaving, spent)));
          gain = hn::Or(gain,
                        hn::AndNot(overlaps(crossed ? steps : hn::Neg(steps), stretch, crossed),
                                   may_gain(own_ends(city, stretch, half, crossed), other, spent)));
        }
      }
      for (int crossed = 0; crossed < (Longest == 0 ? 1 : 2); ++crossed) {
        // Strictly nearer while floats hold whole numbers, and no further beyond that.
        found = hn::Or(
            found, hn::And(gains[crossed], cost <= own[crossed].saving - hn::Set(floats, 0.5F)));
      }
    }
    return !hn::AllFalse(floats, found);
  }

  const SurveyTables& tables_;
  SurveyScratch& scratch_;
  int size_;
  float* x_;
  float* y_;
  float* legs_;
  BothSides* ends_;
};

void survey(const SurveyTables& tables, const City* tour, const Cost* legs,
            SurveyScratch& scratch) {
  if (tables.longest_stretch == 0) {
    Survey<0>(tables, scratch).run(tour, legs);
  } else {
    Survey<core::longest_stretch>(tables, scratch).run(tour, legs);
  }
}

}  // namespace
}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarmtsp::cpu {

SurveyTables::SurveyTables(const Problem& problem, const core::NeighbourView& lists, int longest)
    : cities(problem.cities()),
      longest_stretch(longest),
      neighbours(lists),
      stride(core::round_up(lists.width, 4) + 4),
      costs(core::row_start(cities, stride), std::numeric_limits<float>::infinity()),
      rounding(problem.metric().kind == core::MetricKind::nearest ? 0.5F : 0),
      // A few dozen roundings of numbers the size of the whole instance.
      error((problem.spot_extent() + 1) * 0x1p-18F) {
  const core::CityTreeView tree = problem.tree().view();
  for (City city = 0; city < cities; ++city) {
    spots.push_back({tree.spot(city)[0], tree.spot(city)[1]});
    std::transform(lists.costs_of(city), lists.costs_of(city) + lists.width,
                   &costs[core::row_start(city, stride)],
                   [](Cost cost) { return static_cast<float>(cost); });
  }
}

HWY_EXPORT(survey);

void survey_tour(const SurveyTables& tables, const City* tour, const Cost* legs,
                 SurveyScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(survey)(tables, tour, legs, scratch);
}

}  // namespace swarmtsp::cpu
#endif
