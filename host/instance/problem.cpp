#include "instance/problem.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace swarmtsp {
namespace {

using core::MetricKind;

// A tour's cost stays below 2^60, and an edge's is exact as a double.
double dearest_edge(int cities) { return std::min(0x1p50, 0x1p60 / cities); }

// A power of two, so that scaling itself rounds nothing.
double scale_to_fit(double longest, int cities) {
  return longest < 1e-200 ? 1 : std::ldexp(1.0, std::ilogb(dearest_edge(cities) / longest));
}

using Position = std::array<double, core::axes>;

Position position(const core::Metric& metric, City city) {
  return {metric.points[city].x, metric.points[city].y,
          metric.heights == nullptr ? 0 : metric.heights[city]};
}

struct Bounds {
  Position low;
  Position high;

  explicit Bounds(const core::Metric& metric) : low(position(metric, 0)), high(low) {
    for (City city = 1; city < metric.cities; ++city) {
      const Position at = position(metric, city);
      for (int axis = 0; axis < core::axes; ++axis) {
        low[axis] = std::min(low[axis], at[axis]);
        high[axis] = std::max(high[axis], at[axis]);
      }
    }
  }

  [[nodiscard]] double side(int axis) const { return high[axis] - low[axis]; }
  [[nodiscard]] double diagonal() const { return std::hypot(side(0), side(1), side(2)); }
};

// The widest axes come first, because the survey of local search looks at two only.
std::vector<core::Spot> spots_of(const core::Metric& metric, const Bounds& bounds, double scale) {
  std::array<int, core::axes> axes{0, 1, 2};
  std::stable_sort(axes.begin(), axes.end(),
                   [&](int a, int b) { return bounds.side(a) > bounds.side(b); });
  std::vector<core::Spot> spots(metric.cities);
  for (City city = 0; city < metric.cities; ++city) {
    const Position at = position(metric, city);
    for (int index = 0; index < core::axes; ++index) {
      const int axis = axes[index];
      spots[city][index] =
          static_cast<float>((at[axis] - bounds.low[axis] - bounds.side(axis) / 2) * scale);
    }
  }
  return spots;
}

}  // namespace

Problem::Problem(const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  if (data.kind == MetricKind::matrix) {
    take_matrix(data);
  } else {
    take_coordinates(data);
  }
}

Problem::Problem(const Problem& whole, std::span<const City> kept)
    : metric_(whole.metric_),
      spot_extent_(whole.spot_extent_),
      costs_per_unit_(whole.costs_per_unit_),
      exact_(whole.exact_) {
  const core::CityTreeView tree = whole.tree().view();
  std::vector<core::Spot> spots;
  for (const City city : kept) spots.push_back(tree.spot(city));
  take_points(whole.metric_, kept, spots);
}

void Problem::take_matrix(const InstanceData& data) {
  const auto [least, greatest] = std::minmax_element(data.matrix.begin(), data.matrix.end());
  // Every tour has the same number of edges, so a shift changes no ranking. The diagonal is 0.
  shift_ = *least;
  const double longest = *greatest - shift_;
  exact_ = longest <= dearest_edge(data.cities) &&
           std::all_of(data.matrix.begin(), data.matrix.end(),
                       [](double entry) { return entry == std::trunc(entry); });
  if (!exact_) costs_per_unit_ = scale_to_fit(longest, data.cities);

  matrix_.reserve(data.matrix.size());
  for (const double entry : data.matrix) {
    matrix_.push_back(core::round_to_nearest((entry - shift_) * costs_per_unit_));
  }
  metric_ = {.symmetric = data.symmetric, .cities = data.cities, .matrix = matrix_.data()};
  instance_cities_.resize(data.cities);
  std::iota(instance_cities_.begin(), instance_cities_.end(), 0);
  tree_ = CityTree(data.cities, {});
}

void Problem::take_coordinates(const InstanceData& data) {
  const core::Metric source = data.coordinate_metric();
  const Bounds bounds(source);
  double units_per_coordinate = 1;
  if (data.kind == MetricKind::att) units_per_coordinate = 1 / std::sqrt(10.0);
  if (data.kind == MetricKind::geo) units_per_coordinate = core::geo_earth_radius;
  const double longest = bounds.diagonal() * units_per_coordinate;

  exact_ = data.rounded && longest <= dearest_edge(data.cities);
  if (!exact_) costs_per_unit_ = scale_to_fit(longest, data.cities);
  const double scale = units_per_coordinate * costs_per_unit_;
  spot_extent_ = static_cast<float>(bounds.diagonal() / 2 * scale);

  std::vector<City> all(data.cities);
  std::iota(all.begin(), all.end(), 0);
  metric_ = {.kind = exact_ ? data.kind : MetricKind::nearest, .scale = scale};
  take_points(source, all, spots_of(source, bounds, scale));
}

// There is a spot for each of these cities of the source.
void Problem::take_points(const core::Metric& source, std::span<const City> cities,
                          std::span<const core::Spot> spots) {
  std::vector<core::Spot> ordered;
  for (const int index : spatial_order(spots)) {
    const City city = instance_cities_.emplace_back(cities[index]);
    ordered.push_back(spots[index]);
    points_.push_back(source.points[city]);
    if (source.heights != nullptr) heights_.push_back(source.heights[city]);
  }
  metric_.cities = static_cast<int>(cities.size());
  metric_.points = points_.data();
  metric_.heights = heights_.empty() ? nullptr : heights_.data();
  tree_ = CityTree(metric_.cities, ordered);
}

Cost Problem::cost_of(std::span<const City> tour) const {
  Cost cost = 0;
  City from = tour.back();
  for (const City to : tour) {
    cost += metric_.cost(from, to);
    from = to;
  }
  return cost;
}

City Problem::nearest_unvisited(City from, std::uint32_t* unvisited) const {
  if (has_coordinates()) return tree_.nearest_unvisited(from, unvisited);
  const Cost* row = matrix_.data() + core::row_start(from, cities());
  City nearest = 0;
  Cost least = infinite_cost;
  for (City first = 0; first < cities(); first += core::fan_out) {
    for (std::uint32_t rest = unvisited[first / core::fan_out]; rest != 0; rest &= rest - 1) {
      const City city = first + std::countr_zero(rest);
      nearest = row[city] < least ? city : nearest;
      least = std::min(least, row[city]);
    }
  }
  return nearest;
}

City Problem::first_city() const {
  return static_cast<City>(std::find(instance_cities_.begin(), instance_cities_.end(), 0) -
                           instance_cities_.begin());
}

Tour Problem::instance_tour(std::span<const City> tour) const {
  Tour result;
  result.reserve(tour.size());
  for (const City city : tour) result.push_back(instance_cities_[city]);
  std::rotate(result.begin(), std::find(result.begin(), result.end(), 0), result.end());
  return result;
}

double Problem::length_of(Cost tour_cost) const {
  return static_cast<double>(tour_cost) / costs_per_unit_ + shift_ * cities();
}

double Problem::least_length_of(Cost tour_cost) const {
  if (exact_) return length_of(tour_cost);
  const double length = length_of(std::max<Cost>(tour_cost - cities(), 0));
  return length - 1e-10 * (std::abs(length) + std::abs(shift_) * cities());
}

Cost Problem::cost_within(double length) const {
  const double cost = (length - shift_ * cities()) * costs_per_unit_;
  // Each edge was rounded by up to a half, and so was the length that a user copies from a result.
  const double allowance = exact_ ? 0 : cities() + std::abs(length) * costs_per_unit_ * 0x1p-50;
  return static_cast<Cost>(std::clamp(std::floor(cost + allowance), -1.0, 0x1p62));
}

}  // namespace swarmtsp
