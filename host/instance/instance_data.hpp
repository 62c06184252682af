// An instance as its source gave it: cities in the source's order, distances in its units.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "instance/network.hpp"
#include "instance/source.hpp"
#include "swarmtsp/instance.hpp"

namespace swarmtsp {

inline constexpr int most_cities = 16'000'000;  // a position in a tour is exact as a float
inline constexpr double largest_number = 1e100;

struct InstanceData {
  std::string name;
  int cities = 0;
  core::MetricKind kind = core::MetricKind::nearest;
  bool rounded = true;  // false for plain Euclidean distances
  bool symmetric = true;
  bool has_gaps = false;                 // some entry of the matrix is infinite
  std::vector<core::PlanePoint> points;  // on the globe, latitude and longitude; for GEO as DDD.MM
  std::vector<double> heights;
  std::vector<double> matrix;
  // A power of two, and 1 unless distances are so tiny that their squares or their inverses would
  // leave the range of doubles. Whoever computes with those takes them times this.
  double magnification = 1;
  // What tour files call each city, if not its position plus one.
  std::vector<int> node_numbers;
  Source source;
  // The cities' positions and rows, if those are not what the costs come from.
  std::shared_ptr<const InstanceData> stops;
  // If the costs are its shortest paths.
  std::shared_ptr<const Network> network;

  // Checks the numbers, and derives what follows from them.
  static Instance finish(InstanceData data);
  // The same for `stops`, which may have no points.
  static std::shared_ptr<const InstanceData> finish_stops(InstanceData data);
  void check_places() const;
  static const InstanceData& of(const Instance& instance) { return *instance.data_; }

  // What outputs take each city's position and row from.
  [[nodiscard]] const InstanceData& located() const { return stops ? *stops : *this; }
  [[nodiscard]] std::string_view unit() const {
    return on_globe() ? "km" : std::string_view(source.unit);
  }
  [[nodiscard]] bool on_globe() const {
    return kind == core::MetricKind::geo || kind == core::MetricKind::great_circle;
  }
  [[nodiscard]] Place place(City city) const;
  // Its distances are magnified.
  [[nodiscard]] core::Metric coordinate_metric() const;
  [[nodiscard]] double distance(City from, City to) const;
  // For a walk along a tour, which leaps about in memory: fetches a city that is some places ahead.
  void prefetch(const Tour& tour, std::size_t place) const;
  [[nodiscard]] int node_number(City city) const {
    return node_numbers.empty() ? city + 1 : node_numbers[city];
  }

 private:
  void check_points() const;
  void place_on_sphere();
  void magnify_points();
  [[nodiscard]] double great_circle(City from, City to) const;

  // In place of the given ones, if those are on the globe or are magnified.
  std::vector<core::PlanePoint> metric_points_;
  std::vector<double> metric_heights_;
};

}  // namespace swarmtsp
