// The `Tour` of core/moves.hpp for cities with coordinates. It keeps every cut's loose end beside
// its city, so that scoring a neighbour takes one load.
#if defined(SWARMTSP_SPOT_TOUR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_SPOT_TOUR_INL
#undef SWARMTSP_SPOT_TOUR_INL
#else
#define SWARMTSP_SPOT_TOUR_INL
#endif

#include <algorithm>

#include "backend/cpu/descent.hpp"
#include "backend/cpu/legs-inl.hpp"
#include "core/moves.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

// A block of four lanes holds one side. A short vector takes two turns, by `half`.
inline constexpr int sides_per_vector = lanes / 4;

HWY_INLINE Floats load_sides(const BothSides& sides, int half) {
  return hn::Load(floats, half == 0 ? &sides.ahead.spot.x : &sides.behind.spot.x);
}

HWY_INLINE Floats load_opposite_sides(const BothSides& sides, int half) {
  return swap_halves(floats, load_sides(sides, sides_per_vector == 1 ? 1 - half : half));
}

// The rules of core/ have no target, so what they call cannot be HWY_INLINE. Their callers are
// HWY_FLATTEN instead.
template <int Longest>
class SpotTour {
 public:
  SpotTour(const DescentJob& job, City* order, DescentScratch& scratch)
      : metric_(job.metric), spots_(job.tables->spots.data()), order_(order) {
    scratch.ends.resize(core::row_start(size(), Longest + 1));
    scratch.costs.resize(size());
    ends_ = scratch.ends.data();
    const int cities = size();
    Cost* legs = scratch.costs.data();
    measure_legs(metric_, order, legs);
    for (int place = 0; place + 1 < cities; ++place) note_edge(place, place + 1, legs[place]);
    note_edge(cities - 1, 0, legs[cities - 1]);
    for (int stretch = 1; stretch <= Longest; ++stretch) {
      for (int first = 0; first < cities; ++first) note_stretch(first, stretch);
    }
  }

  [[nodiscard]] int size() const { return metric_.cities; }
  [[nodiscard]] static bool symmetric() { return true; }
  [[nodiscard]] City at(int place) const { return order_[place]; }
  [[nodiscard]] int place(City city) const { return ends(city, 0).ahead.place; }
  [[nodiscard]] Cost cost(City from, City to) const { return metric_.cost(from, to); }
  [[nodiscard]] static Cost skew(int /*place*/) { return 0; }

  [[nodiscard]] Cost leg(int place) const {
    const float noted = ends(at(place), 0).ahead.saving;
    return noted < whole_floats_below ? static_cast<Cost>(noted)
                                      : cost(at(place), at(core::wrap(place + 1, size())));
  }

  [[nodiscard]] BothSides& ends(City city, int stretch) const {
    return ends_[core::row_start(city, Longest + 1) + stretch];
  }

  void reverse(int first, int count) {
    const int cities = size();
    int last = core::wrap(first + count - 1, cities);
    changed_[changes_++] = core::wrap(first - 1, cities);
    changed_[changes_++] = last;
    // The middle city of an odd count trades places with itself, which turns it round.
    for (int pairs = (count + 1) / 2; pairs > 0;) {
      const int unbroken = std::min({pairs, cities - first, last + 1});
      trade_places(first, last, unbroken);
      pairs -= unbroken;
      first = core::wrap(first + unbroken, cities);
      last = core::wrap(last - unbroken, cities);
    }
  }

  void settle() {
    if (Longest > 0) {
      std::sort(changed_, changed_ + changes_);
      changes_ = static_cast<int>(std::unique(changed_, changed_ + changes_) - changed_);
    }
    for (int index = 0; index < changes_; ++index) {
      const int next = core::wrap(changed_[index] + 1, size());
      note_edge(changed_[index], next, cost(at(changed_[index]), at(next)));
    }
    for (int stretch = 1; stretch <= Longest; ++stretch) {
      for (int index = 0; index < changes_; ++index) {
        for (int back = 0; back <= stretch; ++back)
          note_stretch(core::wrap(changed_[index] + 1 - back, size()), stretch);
      }
    }
    changes_ = 0;
  }

 private:
  // One store, so that a vector load soon after can take its value at once.
  static HWY_INLINE void note(LooseSpot& end, const FlatSpot& spot, float saving, int place) {
    const hn::FixedTag<std::uint64_t, 2> halves;
    const std::uint64_t rest =
        core::same_bits<std::uint32_t>(saving) | static_cast<std::uint64_t>(place) << 32;
    const auto whole = hn::InterleaveLower(
        halves, hn::Set(halves, core::same_bits<std::uint64_t>(spot)), hn::Set(halves, rest));
    const hn::FixedTag<float, 4> four;
    hn::Store(hn::BitCast(four, whole), four, &end.spot.x);
  }

  HWY_INLINE void note_edge(int place, int next, Cost leg) {
    const City from = at(place);
    const City to = at(next);
    note(ends(from, 0).ahead, spots_[to], static_cast<float>(leg), place);
    note(ends(to, 0).behind, spots_[from], static_cast<float>(leg), next);
  }

  HWY_INLINE void note_stretch(int first_place, int stretch) {
    const City first = at(first_place);
    const City last = at(core::wrap(first_place + stretch - 1, size()));
    const Cost bridge = cost(at(core::wrap(first_place - 1, size())),
                             at(core::wrap(first_place + stretch, size())));
    const float saving =
        ends(first, 0).behind.saving + ends(last, 0).ahead.saving - static_cast<float>(bridge);
    note(ends(last, stretch).ahead, spots_[first], saving, 0);
    note(ends(first, stretch).behind, spots_[last], saving, 0);
  }

  // The cities from `left` on with those from `right` back. Each one's two sides swap too.
  HWY_NOINLINE void trade_places(int left, int right, int pairs) {
    City* order = order_;
    BothSides* all_ends = ends_;
    const auto is_place =
        hn::RebindMask(floats, (hn::Iota(ints, 0) & hn::Set(ints, 3)) == hn::Set(ints, 3));
    Ints places[] = {hn::Set(ints, right), hn::Set(ints, left)};
    for (City *first = order + left, *last = order + right; first != order + left + pairs;
         ++first, --last) {
      BothSides* ends[] = {all_ends + core::row_start(*first, Longest + 1),
                           all_ends + core::row_start(*last, Longest + 1)};
      std::swap(*first, *last);
      for (int stretch = 0; stretch <= Longest; ++stretch) {
        Floats turned[2][2];
        for (int city = 0; city < 2; ++city) {
          for (int half = 0; half < 2; half += sides_per_vector)
            turned[city][half] = load_opposite_sides(ends[city][stretch], half);
        }
        for (int city = 0; city < 2; ++city) {
          for (int half = 0; half < 2; half += sides_per_vector) {
            const Floats sides = stretch > 0
                                     ? turned[city][half]
                                     : hn::IfThenElse(is_place, hn::BitCast(floats, places[city]),
                                                      turned[city][half]);
            hn::Store(
                sides, floats,
                half == 0 ? &ends[city][stretch].ahead.spot.x : &ends[city][stretch].behind.spot.x);
          }
        }
      }
      places[0] -= hn::Set(ints, 1);
      places[1] += hn::Set(ints, 1);
    }
  }

  core::Metric metric_;
  const FlatSpot* spots_;
  City* order_;
  BothSides* ends_;
  int changed_[6] = {};  // the places whose edges a move's reversals have changed
  int changes_ = 0;
};

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
