// The `Tour` of core/moves.hpp, with the cost of each edge kept beside it.
#if defined(SWARMTSP_CACHED_TOUR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SWARMTSP_CACHED_TOUR_INL
#undef SWARMTSP_CACHED_TOUR_INL
#else
#define SWARMTSP_CACHED_TOUR_INL
#endif

#include <utility>

#include "backend/cpu/descent.hpp"
#include "backend/cpu/legs-inl.hpp"
#include "core/moves.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {

// Swaps the `pairs` values from `left` on with those from `right` back.
template <class Tag, class Value>
HWY_INLINE void swap_mirrored(Tag tag, Value* left, Value* right, int pairs) {
  constexpr int width = static_cast<int>(hn::MaxLanes(Tag()));
  for (; pairs >= width; pairs -= width, left += width, right -= width) {
    const auto first = hn::LoadU(tag, left);
    hn::StoreU(hn::Reverse(tag, hn::LoadU(tag, right - width + 1)), tag, left);
    hn::StoreU(hn::Reverse(tag, first), tag, right - width + 1);
  }
  for (; pairs > 0; --pairs) std::swap(*left++, *right--);
}

template <class Tag, class Value>
HWY_INLINE void reverse_in_ring(Tag tag, Value* ring, int size, int first, int count) {
  int last = core::wrap(first + count - 1, size);
  for (int pairs = count / 2; pairs > 0;) {
    const int unbroken = core::lesser(pairs, core::lesser(size - first, last + 1));
    swap_mirrored(tag, ring + first, ring + last, unbroken);
    pairs -= unbroken;
    first = core::wrap(first + unbroken, size);
    last = core::wrap(last - unbroken, size);
  }
}

// `Plane` promises a metric that `is_plane_nearest`, whose cost then has no branch. The rules of
// core/ have no target, so what they call cannot be HWY_INLINE: their callers are HWY_FLATTEN.
template <bool Plane>
class CachedTour {
 public:
  CachedTour(const core::Metric& metric, City* order, DescentScratch& scratch)
      : metric_(metric),
        order_(order),
        places_(scratch.places.data()),
        legs_(scratch.legs.data()),
        skews_(scratch.skews.data()) {
    note_places(0, size());
    if (symmetric()) measure_legs(metric, order, legs_);
    update_skew();
  }

  [[nodiscard]] int size() const { return metric_.cities; }
  [[nodiscard]] bool symmetric() const { return Plane || metric_.symmetric; }
  [[nodiscard]] City at(int place) const { return order_[place]; }
  [[nodiscard]] int place(City city) const { return places_[city]; }
  [[nodiscard]] Cost leg(int place) const { return legs_[place]; }
  [[nodiscard]] Cost skew(int place) const { return skews_[place]; }

  [[nodiscard]] Cost cost(City from, City to) const {
    if constexpr (Plane) {
      return core::Metric{
          .kind = core::MetricKind::nearest, .scale = metric_.scale, .points = metric_.points}
          .cost(from, to);
    } else {
      return metric_.cost(from, to);
    }
  }

  HWY_NOINLINE void reverse(int first, int count) {
    if (count < 2) return;
    reverse_in_ring(ints, order_, size(), first, count);
    const int end = first + count;
    note_places(first, core::lesser(end, size()));
    note_places(0, end - size());
    if (!symmetric()) return;
    reverse_in_ring(costs, legs_, size(), first, count - 1);
    measure_leg(core::wrap(first - 1, size()));
    measure_leg(core::wrap(end - 1, size()));
  }

  // On one-way distances a reversal changes the legs too, so they are renewed here.
  void update_skew() {
    if (symmetric()) return;
    for (int place = 0; place < size(); ++place) {
      measure_leg(place);
      skews_[place + 1] =
          skews_[place] + cost(at(core::wrap(place + 1, size())), at(place)) - leg(place);
    }
  }

 private:
  HWY_INLINE void note_places(int first, int end) {
    const City* HWY_RESTRICT order = order_;
    int* HWY_RESTRICT places = places_;
    HWY_UNROLL(4)
    for (int place = first; place < end; ++place) places[order[place]] = place;
  }

  HWY_INLINE void measure_leg(int place) {
    legs_[place] = cost(at(place), at(core::wrap(place + 1, size())));
  }

  core::Metric metric_;
  City* order_;
  int* places_;
  Cost* legs_;
  Cost* skews_;
};

}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
