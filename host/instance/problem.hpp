// An instance as the search sees it: whole costs that are never negative, and cities renumbered so
// that near ones are near in memory. Methods and back ends know nothing else of the input.
#pragma once

#include <span>
#include <vector>

#include "instance/city_tree.hpp"
#include "instance/instance_data.hpp"

namespace swarmtsp {

class Problem {
 public:
  explicit Problem(const Instance& instance);
  // Some cities of a problem that has coordinates, at the same costs.
  Problem(const Problem& whole, std::span<const City> kept);
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;

  [[nodiscard]] int cities() const { return metric_.cities; }
  [[nodiscard]] const core::Metric& metric() const { return metric_; }
  [[nodiscard]] bool has_coordinates() const { return metric_.kind != core::MetricKind::matrix; }
  [[nodiscard]] const CityTree& tree() const { return tree_; }
  // No coordinate of a spot is further from 0.
  [[nodiscard]] float spot_extent() const { return spot_extent_; }

  [[nodiscard]] Cost cost_of(std::span<const City> tour) const;
  // Ties go to the lowest city. `unvisited` starts as the tree's `all_unvisited`.
  [[nodiscard]] City nearest_unvisited(City from, std::uint32_t* unvisited) const;

  // What the instance calls its first city.
  [[nodiscard]] City first_city() const;
  // A city's number in the instance or problem that this one was made from.
  [[nodiscard]] City source_city(City city) const { return instance_cities_[city]; }
  // For a difference of lengths.
  [[nodiscard]] double costs_per_unit() const { return costs_per_unit_; }

  // Back to the instance's terms.
  [[nodiscard]] Tour instance_tour(std::span<const City> tour) const;
  [[nodiscard]] double length_of(Cost tour_cost) const;
  // No tour that costs this much or more is shorter, however its edges were rounded.
  [[nodiscard]] double least_length_of(Cost tour_cost) const;
  // The greatest cost of a tour that is no longer than this; -1 if there can be none.
  [[nodiscard]] Cost cost_within(double length) const;

 private:
  void take_matrix(const InstanceData& data);
  void take_coordinates(const InstanceData& data);
  void take_points(const core::Metric& source, std::span<const City> cities,
                   std::span<const core::Spot> spots);

  core::Metric metric_;
  std::vector<City> instance_cities_;
  std::vector<core::PlanePoint> points_;
  std::vector<double> heights_;
  std::vector<Cost> matrix_;
  CityTree tree_;
  float spot_extent_ = 0;
  // cost = (distance - shift) * costs_per_unit, rounded unless `exact_`
  double shift_ = 0;
  double costs_per_unit_ = 1;
  bool exact_ = true;
};

}  // namespace swarmtsp
