#include "backend/cpu/descent.hpp"

#include <bit>

#include "backend/cpu/vector_targets.hpp"
#include "core/descent.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "backend/cpu/descent.cpp"
#include <hwy/foreach_target.h>

#include "backend/cpu/cached_tour-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace swarmtsp::cpu::HWY_NAMESPACE {
namespace {

// A ring with room to spare, so that `push` can write before it knows whether it should.
class CityQueue {
 public:
  CityQueue(int cities, DescentScratch& scratch)
      : mask_(std::bit_ceil<std::size_t>(cities + 1) - 1) {
    scratch.queue.resize(mask_ + 1);
    scratch.waiting.assign(cities, 0);
    ring_ = scratch.queue.data();
    waiting_ = scratch.waiting.data();
  }

  [[nodiscard]] bool empty() const { return head_ == tail_; }

  void push(City city) {
    ring_[tail_ & mask_] = city;
    tail_ += 1 - waiting_[city];
    waiting_[city] = 1;
  }

  City pop() {
    const City city = ring_[head_++ & mask_];
    waiting_[city] = 0;
    return city;
  }

 private:
  std::size_t mask_;
  std::size_t head_ = 0;
  std::size_t tail_ = 0;
  City* ring_;
  std::uint16_t* waiting_;
};

template <int Longest, bool Plane>
class Search {
 public:
  Search(const DescentJob& job, City* order, DescentScratch& scratch)
      : tour(job.metric, order, scratch),
        queue(tour.size(), scratch),
        job_(job),
        order_(order),
        scratch_(scratch) {}

  [[nodiscard]] HWY_FLATTEN core::Move best_move(City city) const {
    return core::find_move<Longest>(tour, job_.neighbours, city);
  }

  HWY_FLATTEN void survey() {
    if (job_.survey == nullptr) {
      for (City city = 0; city < tour.size(); ++city) queue_if_improvable(city);
      return;
    }
    survey_tour(*job_.survey, order_, scratch_.legs.data(), scratch_.survey);
    City first = 0;
    for (std::uint32_t suspects : scratch_.survey.suspects) {
      for (; suspects != 0; suspects &= suspects - 1)
        queue_if_improvable(first + std::countr_zero(suspects));
      first += core::fan_out;
    }
  }

  // Reading the clock costs as much as a short move.
  bool interrupted() { return ++moves_ % 256 == 0 && job_.deadline.reached(); }

  CachedTour<Plane> tour;
  CityQueue queue;

 private:
  void queue_if_improvable(City city) {
    if (core::find_move<Longest, core::Wanted::any>(tour, job_.neighbours, city).gain > 0)
      queue.push(city);
  }

  const DescentJob& job_;
  City* order_;
  DescentScratch& scratch_;
  std::uint64_t moves_ = 0;
};

template <int Longest, bool Plane>
HWY_FLATTEN void descend_with(const DescentJob& job, City* tour, DescentScratch& scratch) {
  Search<Longest, Plane> search(job, tour, scratch);
  core::descend(search);
}

void descend(const DescentJob& job, City* tour, DescentScratch& scratch) {
  scratch.places.resize(job.metric.cities);
  scratch.legs.resize(job.metric.cities);
  if (!job.metric.symmetric) scratch.skews.resize(job.metric.cities + 1);
  const bool plane = is_plane_nearest(job.metric);
  if (job.moves == Moves::two_opt) {
    (plane ? descend_with<0, true> : descend_with<0, false>)(job, tour, scratch);
  } else {
    (plane ? descend_with<core::longest_stretch, true>
           : descend_with<core::longest_stretch, false>)(job, tour, scratch);
  }
}

}  // namespace
}  // namespace swarmtsp::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace swarmtsp::cpu {

HWY_EXPORT(descend);

void descend_tour(const DescentJob& job, City* tour, DescentScratch& scratch) {
  HWY_DYNAMIC_DISPATCH(descend)(job, tour, scratch);
}

}  // namespace swarmtsp::cpu
#endif
