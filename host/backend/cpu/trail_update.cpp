#include "backend/cpu/trail_update.hpp"

#include "backend/cpu/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/cpu/trail_update.cpp"
#include <hwy/foreach_target.h>

#include "backend/cpu/trail_slot-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {
namespace {

// A tour stays among near numbers for long, so the test of the range is well predicted.
template <class Act>
HWY_INLINE void for_trails_of(const TrailRows& rows, const City* tour, Act act) {
  const core::TrailView trails = rows.trails;
  const auto first = static_cast<std::uint32_t>(rows.first);
  const auto count = static_cast<std::uint32_t>(rows.end - rows.first);
  const auto visit = [&](City from, City to) HWY_ATTR {
    if (static_cast<std::uint32_t>(from) - first >= count) return;
    if (const std::ptrdiff_t edge = find_edge(trails, from, to); edge != core::no_trail)
      act(trails, edge);
  };
  City from = tour[trails.cities - 1];
  for (int place = 0; place < trails.cities; ++place) {
    const City to = tour[place];
    visit(from, to);
    if (trails.symmetric) visit(to, from);
    from = to;
  }
}

HWY_FLATTEN void tally(const TrailRows& rows, const City* tour, std::int32_t amount) {
  for_trails_of(rows, tour, [amount](const core::TrailView& trails, std::ptrdiff_t edge) HWY_ATTR {
    trails.tallies[edge] += amount;
  });
}

HWY_FLATTEN void blend(const TrailRows& rows, const City* tour, float rate, float target) {
  for_trails_of(rows, tour, [=](const core::TrailView& trails, std::ptrdiff_t edge) HWY_ATTR {
    trails.set(edge, core::blended(trails.trails[edge], rate, target));
  });
}

// core::times
HWY_INLINE Ints times(Ints weights, Floats factors) {
  const Ints one = hn::Set(ints, core::float_bias << core::weight_fraction_bits);
  const Ints mask = hn::Set(ints, core::weight_fraction_mask);
  const Floats fraction =
      hn::BitCast(floats, hn::ShiftLeft<core::extra_float_bits>((weights & mask) | one));
  const Ints product =
      hn::ShiftRight<core::extra_float_bits>(hn::BitCast(ints, fraction * factors));
  return hn::AndNot(mask, weights) + (product - one);
}

void update_rows(const TrailRows& rows, core::TrailUpdate update) {
  const core::TrailView view = rows.trails;
  const std::size_t end = view.row(rows.end);
  for (std::size_t edge = view.row(rows.first); edge < end; edge += lanes) {
    const Floats before = hn::Load(floats, view.trails + edge);
    const Floats deposit = hn::ConvertTo(floats, hn::Load(ints, view.tallies + edge)) *
                           hn::Set(floats, update.per_tally);
    const Floats after = hn::Clamp(before * hn::Set(floats, update.kept) + deposit,
                                   hn::Set(floats, update.lower), hn::Set(floats, update.upper));
    hn::Store(hn::Zero(ints), ints, view.tallies + edge);
    // Most trails of a settled colony rest on a bound. Other cores keep their copies of those.
    if (hn::AllTrue(floats, before == after)) continue;
    hn::Store(after, floats, view.trails + edge);
    if (view.alpha == 1) {
      hn::Store(times(hn::Load(ints, view.heuristics + edge), after), ints, view.weights + edge);
    } else {
      for (std::size_t one = edge; one < edge + lanes; ++one) view.set(one, view.trails[one]);
    }
  }
}

}  // namespace
}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarmtsp::cpu {

HWY_EXPORT(tally);
HWY_EXPORT(blend);
HWY_EXPORT(update_rows);

void tally_tour(const TrailRows& rows, const City* tour, std::int32_t tally) {
  HWY_DYNAMIC_DISPATCH(tally)(rows, tour, tally);
}

void apply_update(const TrailRows& rows, core::TrailUpdate update) {
  HWY_DYNAMIC_DISPATCH(update_rows)(rows, update);
}

void blend_tour(const TrailRows& rows, const City* tour, float rate, float target) {
  HWY_DYNAMIC_DISPATCH(blend)(rows, tour, rate, target);
}

}  // namespace swarmtsp::cpu
#endif
