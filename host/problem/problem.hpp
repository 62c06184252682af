// An instance as the search sees it: a closed tour through its stops, whole costs that are never
// negative, and the stops renumbered so that near ones are near in memory. Methods and back ends
// call them cities, and know nothing else of the input.
#pragma once

#include <span>
#include <vector>

#include "constraints/constraint_costs.hpp"
#include "problem/city_tree.hpp"
#include "problem/cost_scale.hpp"

namespace swarmtsp {

class Problem {
 public:
  // These throw Interrupted at the deadline.
  explicit Problem(const Instance& instance) : Problem(ReducedInstance(instance)) {}
  explicit Problem(const ReducedInstance& reduced, const Deadline& deadline = {},
                   CommonOffset offset = CommonOffset::kept);
  // Some cities of a problem, at the same costs. It must outlive this one.
  Problem(const Problem& whole, std::span<const City> kept, const Deadline& deadline = {});
  // Each edge costs the mean of its two ways. Constraints are left only in those costs.
  struct Symmetric {};
  Problem(const Problem& one_way, Symmetric /*tag*/, const Deadline& deadline = {});
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] int cities() const { return metric_.cities; }
  [[nodiscard]] const core::Metric& metric() const { return metric_; }
  [[nodiscard]] const CostScale& scale() const { return scale_; }
  [[nodiscard]] bool has_coordinates() const { return metric_.kind != core::MetricKind::matrix; }
  // Whether costs rise with the straight distance between the tree's locations, and with nothing
  // else.
  [[nodiscard]] bool is_straight() const {
    return has_coordinates() && metric_.kind < core::MetricKind::manhattan && !constrained();
  }
  [[nodiscard]] const CityTree& tree() const { return tree_; }
  // No coordinate of a location is further from 0.
  [[nodiscard]] float location_extent() const { return location_extent_; }

  // The terms of core/tour/constraints.hpp. A city that there is not is -1.
  [[nodiscard]] bool constrained() const { return metric_.constraints.marks != nullptr; }
  [[nodiscard]] bool is_marked(City city) const {
    return constrained() && metric_.constraints.marks[city] != core::unmarked;
  }
  [[nodiscard]] Cost surcharge(City city) const {
    return constrained() ? marked(city).surcharge : 0;
  }
  [[nodiscard]] City partner(City city) const {
    return constrained() && marked(city).partner >= 0 ? marked_cities_[marked(city).partner] : -1;
  }
  [[nodiscard]] City dummy() const { return dummy_; }
  // Where an ant begins, as `ReducedInstance::first_stop` has it.
  [[nodiscard]] City home() const { return home_; }
  // What should guide a choice: an edge's cost without the surcharges that every tour pays
  // somewhere. The dummy still seems far, and a fixed edge is -1.
  [[nodiscard]] Cost heuristic_cost(City from, City to) const;

  [[nodiscard]] Cost cost_of(std::span<const City> tour) const;
  // Ties go to the lowest city. `unvisited` starts as the tree's `all_unvisited`.
  [[nodiscard]] City nearest_unvisited(City from, std::uint32_t* unvisited) const;

  // A city's number among the stops, or in the problem, that this one was made from.
  [[nodiscard]] City source_city(City city) const { return source_cities_[city]; }
  // The city that is the source's first.
  [[nodiscard]] City first_city() const { return own_city(0); }
  [[nodiscard]] std::vector<City> source_tour(std::span<const City> tour) const;
  // Cities that this problem does not have are left out.
  [[nodiscard]] std::vector<City> own_tour(std::span<const City> source_tour) const;

 private:
  [[nodiscard]] const core::MarkedCity& marked(City city) const {
    return metric_.constraints.marked[metric_.constraints.marks[city]];
  }
  void take_constraints(const ReducedInstance& reduced);
  void take_matrix(const ReducedInstance& reduced, CommonOffset offset, DeadlinePoller& poller);
  template <class CostOf>
  void fill_matrix(int count, CostOf cost_of, DeadlinePoller& poller);
  void take_coordinates(const ReducedInstance& reduced, DeadlinePoller& poller);
  void take_points(const core::Metric& source, std::span<const City> cities,
                   std::vector<core::Location> locations, DeadlinePoller& poller);
  void take_marks(const core::Constraints& source);
  [[nodiscard]] City own_city(City source) const;

  core::Metric metric_;
  CostScale scale_;
  ConstraintCosts constraint_costs_;
  std::vector<City> source_cities_;
  std::vector<core::PlanePoint> points_;
  std::vector<double> heights_;
  std::vector<Cost> matrix_;
  std::vector<City> marked_cities_;  // for each mark
  City dummy_ = -1;
  City home_ = -1;
  CityTree tree_;
  float location_extent_ = 0;
};

}  // namespace swarmtsp
