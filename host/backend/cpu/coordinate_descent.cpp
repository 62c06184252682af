// Local search on coordinates. Vectors estimate all gains, and exact scoring is left to the move
// that wins, and to the rare case where the estimates are too close to tell. The tour is the one
// that exact scoring of every move would give.
#include <bit>

#include "backend/cpu/search_base.hpp"
#include "backend/cpu/vector_targets.hpp"
#include "core/search/descent.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/cpu/coordinate_descent.cpp"
#include <hwy/foreach_target.h>

#include "backend/cpu/gain_estimates-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {
namespace {

// A key is the bits of an estimate, with a lane's side and slot in place of the last six. Those
// count down, so that of equal estimates the first in the order of core::find_move has the greatest
// key.
constexpr int keyed_slots = 32;
constexpr int turn_mask = 2 * keyed_slots - 1;
constexpr Cost exact_keys_below = 1 << 18;

constexpr int word_bits = 64;

template <int Longest>
class CoordinateSearch : public SearchBase {
 public:
  CoordinateSearch(const DescentJob& job, City* order, DescentScratch& scratch)
      : SearchBase(job, scratch), tour(job, order, scratch), job_(job), scratch_(scratch) {
    scratch.unfinished.resize(tour.size());
    scratch.estimates.resize(2 * core::round_up(job.neighbours.width, slots_per_pass));
    scratch.improvable.resize(core::round_up(tour.size(), word_bits));
  }

  [[nodiscard]] core::Move best_move(City city) const {
    const GainEstimator<Longest> estimator(tour, *job_.tables);
    const float longer_leg = estimator.longer_leg(city);
    if (HWY_UNLIKELY(job_.neighbours.width > keyed_slots) &&
        longer_leg >= job_.tables->reach[entry_of(city, keyed_slots - 1)])
      return move_among_many(city);
    Ints top = hn::Zero(ints);
    Ints second = hn::Zero(ints);
    for (int slot = 0;; slot += slots_per_pass) {
      const std::size_t entry = entry_of(city, slot);
      for (int half = 0; half < 2; half += sides_per_vector) {
        alignas(32) static constexpr int first_turns[] = {63, 62, 61, 60, 31, 30, 29, 28};
        const Ints turns =
            hn::Load(ints, first_turns + half * slots_per_pass) - hn::Set(ints, slot);
        const Ints gains = hn::BitCast(
            ints, hn::Floor(estimator.estimate(city, job_.tables->neighbours[entry], half).gains));
        const Ints keys = hn::AndNot(hn::Set(ints, turn_mask), gains) | turns;
        second = hn::Max(second, hn::Min(top, keys));
        top = hn::Max(top, keys);
      }
      if (longer_leg < job_.tables->reach[entry]) break;
    }
    if (hn::AllFalse(ints, top > hn::Set(ints, turn_mask))) return {};
    return decide_by_keys(city, top, second);
  }

  // Most cities are done after four neighbours. The rest go round again, so that no branch depends
  // on one city's data.
  HWY_NOINLINE void scan() {
    int count = scan_pass<true>(tour.size(), 0);
    for (int slot = slots_per_pass; count > 0; slot += slots_per_pass)
      count = scan_pass<false>(count, slot);
    for (City first = 0; first < tour.size(); first += word_bits) {
      std::uint64_t word = 0;
      for (int offset = 0; offset < word_bits; offset += lanes) {
        const Ints improvable = hn::LoadU(ints, &scratch_.improvable[first + offset]);
        word |= std::uint64_t{mask_bits(ints, improvable > hn::Zero(ints))} << offset;
      }
      for (; word != 0; word &= word - 1) queue.push(first + std::countr_zero(word));
    }
  }

  FloatTour<Longest> tour;

 private:
  [[nodiscard]] HWY_INLINE std::size_t entry_of(City city, int slot) const {
    return core::row_start(slot / slots_per_pass, tour.size()) + city;
  }

  [[nodiscard]] HWY_NOINLINE HWY_FLATTEN core::Move exact_move(City city) const {
    return core::find_move<Longest>(tour, job_.neighbours, city);
  }

  // For a leg that is longer than the keyed slots reach. The highest estimate is scored exactly,
  // and then every other that is as high as that gain.
  [[nodiscard]] HWY_NOINLINE HWY_FLATTEN core::Move move_among_many(City city) const {
    const GainEstimator<Longest> estimator(tour, *job_.tables);
    const float longer_leg = estimator.longer_leg(city);
    float* const estimates = scratch_.estimates.data();  // for each pass, both sides of its slots
    int count = 0;
    Floats highest = hn::Set(floats, 1);
    for (std::size_t entry = city;; entry += tour.size()) {
      for (int half = 0; half < 2; half += sides_per_vector, count += lanes) {
        const Floats gains = estimator.estimate(city, job_.tables->neighbours[entry], half).gains;
        hn::StoreU(gains, floats, estimates + count);
        highest = hn::Max(highest, gains);
      }
      if (longer_leg < job_.tables->reach[entry]) break;
    }

    const core::MovesAtCut<Longest, FloatTour<Longest>> sides[] = {
        {tour, tour.position(city), core::ahead}, {tour, tour.position(city), core::behind}};
    const auto best_from = [&](Floats least) HWY_ATTR {
      core::Move best[2];
      for (int first = 0; first < count; first += lanes) {
        std::uint32_t high = mask_bits(floats, hn::LoadU(floats, estimates + first) >= least);
        for (; high != 0; high &= high - 1) {
          const int index = first + std::countr_zero(high);
          const int side = index / slots_per_pass % 2;
          const int slot = index / (2 * slots_per_pass) * slots_per_pass + index % slots_per_pass;
          const Cost cost = job_.neighbours.costs_of(city)[slot];
          if (cost < sides[side].given_up())
            sides[side].try_neighbour(job_.neighbours.of(city)[slot], cost, best[side]);
        }
      }
      return best[best[1].gain > best[0].gain ? 1 : 0];
    };
    const Cost gain = best_from(hn::MaxOfLanes(floats, highest)).gain;
    return best_from(hn::Set(floats, std::max(static_cast<float>(gain), 1.0F)));
  }

  [[nodiscard]] HWY_INLINE core::Move decide_by_keys(City city, Ints top, Ints second) const {
    const Ints winner = hn::MaxOfLanes(ints, top);
    const int turn = ~hn::GetLane(winner) & turn_mask;
    const int slot = turn % keyed_slots;
    const core::MovesAtCut<Longest, FloatTour<Longest>> moves(
        tour, tour.position(city), turn < keyed_slots ? core::ahead : core::behind);
    // The exact lists are seldom in the cache.
    const FourNeighbours& four = job_.tables->neighbours[entry_of(city, slot)];
    const City neighbour = four.cities[slot % slots_per_pass] / handle_of(1, Longest);
    const float listed = four.costs[slot % slots_per_pass];
    const Cost cost = listed < whole_floats_below ? static_cast<Cost>(listed)
                                                  : job_.neighbours.costs_of(city)[slot];
    core::Move move;
    if (cost < moves.given_up()) moves.try_neighbour(neighbour, cost, move);

    const auto gain = static_cast<float>(move.gain);
    const bool key_was_exact = std::bit_cast<int>(gain) == (hn::GetLane(winner) & ~turn_mask);
    if (key_was_exact && move.gain < exact_keys_below) return move;
    const Ints rivals =
        hn::Max(second, hn::IfThenZeroElse(top == winner, top)) | hn::Set(ints, turn_mask);
    const bool unrivalled =
        hn::AllTrue(floats, hn::BitCast(floats, rivals) < hn::Set(floats, std::max(gain, 1.0F)));
    return unrivalled ? move : exact_move(city);
  }

  template <bool AllCities>
  HWY_INLINE int scan_pass(int count, int slot) {
    const GainEstimator<Longest> estimator(tour, *job_.tables);
    const FourNeighbours* neighbours = &job_.tables->neighbours[entry_of(0, slot)];
    const float* reach = &job_.tables->reach[entry_of(0, slot)];
    const Floats sure_gain = hn::Set(floats, job_.tables->sure_gain);
    City* unfinished = scratch_.unfinished.data();
    std::int32_t* improvable = scratch_.improvable.data();
    std::ptrdiff_t kept = 0;
    for (int index = 0; index < count; ++index) {
      const City city = AllCities ? index : unfinished[index];
      std::uint32_t may_gain = 0;
      std::uint32_t gains = 0;
      for (int half = 0; half < 2; half += sides_per_vector) {
        const Estimates estimates = estimator.estimate(city, neighbours[city], half);
        may_gain |= mask_bits(floats, estimates.gains >= hn::Set(floats, 1));
        gains |= mask_bits(floats, hn::And(estimates.nearer, estimates.gains > sure_gain));
      }
      if (HWY_UNLIKELY(may_gain != gains)) gains = exact_move(city).gain > 0 ? 1 : 0;
      improvable[city] = static_cast<std::int32_t>(gains);
      unfinished[kept] = city;
      kept += int{estimator.longer_leg(city) >= reach[city]} & int{may_gain == 0};
    }
    return static_cast<int>(kept);
  }

  const DescentJob& job_;
  DescentScratch& scratch_;
};

template <int Longest>
HWY_FLATTEN void descend_up_to(const DescentJob& job, City* tour, DescentScratch& scratch) {
  CoordinateSearch<Longest> search(job, tour, scratch);
  core::descend(search);
}

void descend(const DescentJob& job, City* tour, DescentScratch& scratch) {
  (job.moves == Moves::two_opt ? descend_up_to<0> : descend_up_to<core::longest_segment>)(job, tour,
                                                                                          scratch);
}

}  // namespace
}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarmtsp::cpu {

void descend_with_coordinates(const DescentJob& job, City* tour, DescentScratch& scratch) {
  SWARMTSP_VECTORISED(descend)(job, tour, scratch);
}

}  // namespace swarmtsp::cpu
#endif
