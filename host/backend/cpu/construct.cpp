#include "backend/cpu/construct.hpp"

#include <algorithm>

#include "backend/cpu/vector_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/cpu/construct.cpp"
#include <hwy/foreach_target.h>

#include "backend/cpu/draws-inl.hpp"
#include "backend/cpu/nearest-inl.hpp"
#include "backend/cpu/roulette-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {
namespace {

struct Ant {
  City* tour;
  std::uint32_t* unvisited;
  City at;
  core::Draw spins[draws_per_batch];
  core::Draw coins[draws_per_batch];

  HWY_INLINE void move_to(City city, int step) {
    tour[step] = at = city;
    core::clear_bit(unvisited, city);
  }
};

// Ants that walk in step with each other.
class Flight {
 public:
  Flight(const ConstructionJob& job, core::TourRange ants, ConstructionScratch& scratch)
      : job_(job), trails_(job.trails), tree_(job.problem.tree().view()), range_(ants) {
    const int words = core::round_up(tree_.words, 2);  // the visit map reads them in pairs
    scratch.unvisited.resize(core::row_start(most_ants_in_flight, words));
    scratch.row.resize(core::round_up(trails_.width, core::edges_per_narrow_sum));
    row_buffer_ = scratch.row.data();
    draw_batch(0);
    for (int index = 0; index < range_.count; ++index) {
      Ant& ant = ants_[index];
      ant.tour = job.swarm.tour(range_.first + index);
      ant.unvisited = &scratch.unvisited[core::row_start(index, words)];
      std::copy_n(tree_.all_unvisited, tree_.words, ant.unvisited);
      ant.move_to(core::draw_below(trails_.cities, ant.spins[0]), 0);
    }
  }

  template <int Slots>
  void walk_narrow() {
    // Copies, which no store through a tour pointer can change.
    const core::TrailView trails = trails_;
    const VisitRow* map = job_.visit_map.data();
    const int count = range_.count;
    const core::Chance greed = job_.greed;
    NarrowRow<Slots> rows[most_ants_in_flight];
    for (int step = 1; step < trails.cities; ++step) {
      const int draw = step % draws_per_batch;
      if (draw == 0) draw_batch(step);
      // Each stage runs for all ants before the next, so that independent work is close together.
      for (int index = 0; index < count; ++index) {
        const Ant& ant = ants_[index];
        rows[index].load(trails, map[ant.at], ant.at, ant.unvisited);
      }
      if (!greed.possible()) {
        for (int index = 0; index < count; ++index) rows[index].count_tickets();
      }
      for (int index = 0; index < count; ++index) {
        Ant& ant = ants_[index];
        NarrowRow<Slots>& row = rows[index];
        if (HWY_UNLIKELY(!row.any_open())) {
          ant.move_to(beyond_candidates(ant), step);
          continue;
        }
        int slot = 0;
        if (!greed.possible()) {
          slot = row.winning_slot(ant.spins[draw]);
        } else if (greed.happens(ant.coins[draw])) {
          slot = row.heaviest_slot();
        } else {
          row.count_tickets();
          slot = row.winning_slot(ant.spins[draw]);
        }
        ant.move_to(trails.neighbours.of(ant.at)[slot], step);
      }
    }
  }

  void walk_wide() {
    for (int step = 1; step < trails_.cities; ++step) {
      const int draw = step % draws_per_batch;
      if (draw == 0) draw_batch(step);
      for (int index = 0; index < range_.count; ++index) {
        Ant& ant = ants_[index];
        const WideRow row(trails_, ant.at, trails_.candidates, ant.unvisited, row_buffer_);
        if (!row.any_open()) {
          ant.move_to(beyond_candidates(ant), step);
          continue;
        }
        const bool greedy = job_.greed.possible() && job_.greed.happens(ant.coins[draw]);
        const int slot = greedy ? row.heaviest_slot() : row.winning_slot(ant.spins[draw]);
        ant.move_to(trails_.neighbours.of(ant.at)[slot], step);
      }
    }
  }

 private:
  HWY_NOINLINE void draw_batch(int first_step) {
    for (int index = 0; index < range_.count; ++index) {
      const int agent = range_.first + index;
      fill_batch(job_.swarm.draws(agent, core::Stream::roulette), first_step, ants_[index].spins);
      if (job_.greed.possible()) {
        fill_batch(job_.swarm.draws(agent, core::Stream::greed), first_step, ants_[index].coins);
      }
    }
  }

  [[nodiscard]] HWY_NOINLINE City beyond_candidates(const Ant& ant) const {
    if (trails_.width > trails_.candidates) {
      const WideRow row(trails_, ant.at, trails_.width, ant.unvisited, row_buffer_);
      if (row.any_open()) return trails_.neighbours.of(ant.at)[row.heaviest_slot()];
    }
    if (!job_.problem.has_coordinates())
      return job_.problem.nearest_unvisited(ant.at, ant.unvisited);
    return NearestSearch(tree_, ant.at, ant.unvisited).run();
  }

  const ConstructionJob& job_;
  const core::TrailView& trails_;
  core::CityTreeView tree_;
  core::TourRange range_;
  std::int32_t* row_buffer_;
  Ant ants_[most_ants_in_flight];
};

void construct(const ConstructionJob& job, core::TourRange ants, ConstructionScratch& scratch) {
  Flight flight(job, ants, scratch);
  switch (core::round_up(job.trails.candidates, core::row_alignment)) {
    case 8:
      return flight.walk_narrow<8>();
    case 16:
      return flight.walk_narrow<16>();
    case 24:
      return flight.walk_narrow<24>();
    case 32:
      return flight.walk_narrow<32>();
    default:
      return flight.walk_wide();
  }
}

}  // namespace
}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarmtsp::cpu {

HWY_EXPORT(construct);

void construct_tours(const ConstructionJob& job, core::TourRange ants,
                     ConstructionScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(construct)(job, ants, scratch);
}

}  // namespace swarmtsp::cpu
#endif
