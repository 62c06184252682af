// Between the instance's distances and the whole costs of the search.
#pragma once

#include <algorithm>
#include <cmath>

#include "instance/instance_data.hpp"
#include "problem/tiers.hpp"
#include "support/deadline.hpp"

namespace swarmtsp {

// Every tour has as many edges, so taking the same off each entry of a matrix changes no ranking.
// It does change what a method sees that steers by 1 / distance.
enum class CommonOffset : std::uint8_t { kept, removed };

class CostScale {
 public:
  CostScale() = default;
  // For tours of `edges` edges, in which constraints may make one `headroom` times as dear as the
  // longest. `longest` is magnified, as the instance's coordinates are.
  static CostScale of_points(const InstanceData& data, double longest, int edges, double headroom);
  // Huge entries are shrunk as far as the others need to keep their precision.
  static CostScale of_matrix(const InstanceData& data, int edges, double headroom,
                             CommonOffset offset, DeadlinePoller& poller);

  // Whether each cost is its distance, or that less a constant.
  [[nodiscard]] bool exact() const { return exact_; }
  // The cost of a magnified distance of 1.
  [[nodiscard]] double per_unit() const { return per_unit_; }
  // For a difference between two lengths.
  [[nodiscard]] double in_costs(double difference) const {
    return difference * units_.magnification * per_unit_;
  }
  // No distance costs this much.
  [[nodiscard]] Cost ceiling() const { return static_cast<Cost>(longest_ * per_unit_) + 2; }

  [[nodiscard]] Cost cost(double distance) const {
    const double shrunk = tiers_.shrunk(units_.of(distance));
    return core::round_to_nearest(std::min(shrunk - shift_, longest_) * per_unit_);
  }

  // What every tour has beside the costs of its distances. `free_edges` of it have no distance.
  void add_constants(double fixed_length, Cost surcharges, int free_edges);

  [[nodiscard]] double length_of(Cost tour_cost) const;
  // No tour that costs this much or more is shorter, however its edges were rounded.
  [[nodiscard]] double least_length_of(Cost tour_cost) const;
  // If no tour costs less than this: whether one that costs so much is also the shortest. On
  // whole numbers that is exact, and on others it holds to twelve digits.
  [[nodiscard]] bool proves(Cost tour_cost) const;
  // The greatest cost of a tour that is no longer than this; -1 if there can be none.
  [[nodiscard]] Cost cost_within(double length) const;
  [[nodiscard]] Cost surcharges() const { return surcharges_; }

  // What is done to a distance first, before it is put in a tier.
  struct Units {
    [[nodiscard]] double of(double distance) const { return (distance - origin) * magnification; }

    double origin = 0;
    double magnification = 1;
  };

 private:
  CostScale(double longest, bool exact, int edges, double headroom);

  // The most by which rounding has changed the cost of a tour.
  [[nodiscard]] Cost rounding() const { return rounds_ ? edges_ : 0; }
  [[nodiscard]] bool may_be_capped(Cost tour_cost) const;
  // What the distances of a tour can sum to in `units_`, if none was rounded or capped.
  [[nodiscard]] Interval sum_in_units(Cost tour_cost) const;
  // The same in the instance's units.
  [[nodiscard]] Interval sum_of(Cost tour_cost) const;
  // The same, but with no upper end if the tour may have a capped edge.
  [[nodiscard]] double greatest_sum_of(Cost tour_cost) const;

  int edges_ = 1;
  int edges_with_distances_ = 1;
  Units units_;
  bool whole_ = true;   // all distances are whole numbers
  double longest_ = 0;  // once it is shrunk and shifted
  double per_unit_ = 1;
  bool exact_ = true;
  bool rounds_ = false;
  bool caps_ = false;  // some distances are longer than `longest_`, and cost only as much
  Tiers tiers_;
  double shift_ = 0;  // taken off each shrunk distance, so that none is negative
  double fixed_length_ = 0;
  Cost surcharges_ = 0;
};

}  // namespace swarmtsp
