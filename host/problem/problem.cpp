#include "problem/problem.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <optional>

#include "instance/embedding.hpp"

namespace swarmtsp {
namespace {

using core::MetricKind;

// The widest axes come first, because the scan of local search looks at two only.
std::vector<core::Location> locations_of(const core::Metric& metric, const Bounds& bounds,
                                         double scale) {
  const std::array<int, core::axes> axes = bounds.widest_axes();
  std::vector<core::Location> locations(metric.cities);
  for (City city = 0; city < metric.cities; ++city) {
    const Coordinates at = embedded_coordinates(metric, city);
    for (int index = 0; index < core::axes; ++index) {
      const int axis = axes[index];
      locations[city][index] =
          static_cast<float>((at[axis] - bounds.low[axis] - bounds.side(axis) / 2) * scale);
    }
  }
  return locations;
}

// The coordinates of the stops. The dummy lies beyond all others, so that it is nobody's nearest.
struct StopPoints {
  StopPoints(const ReducedInstance& reduced, const core::Metric& cities, const Bounds& bounds) {
    const double beyond = bounds.high[1] + (bounds.diagonal() > 0 ? 2 * bounds.diagonal() : 1);
    for (Stop stop = 0; stop < reduced.count(); ++stop) {
      const City city = stop == reduced.dummy() ? 0 : reduced.entrance(stop);
      points.push_back(
          {cities.points[city].x, stop == reduced.dummy() ? beyond : cities.points[city].y});
      if (cities.heights != nullptr) heights.push_back(cities.heights[city]);
    }
    metric = {.kind = cities.kind,
              .cities = reduced.count(),
              .points = points.data(),
              .heights = heights.empty() ? nullptr : heights.data()};
  }

  std::vector<core::PlanePoint> points;
  std::vector<double> heights;
  core::Metric metric;
};

}  // namespace

template <class CostOf>
void Problem::fill_matrix(int count, CostOf cost_of, DeadlinePoller& poller) {
  matrix_.reserve(core::row_start(count, count));
  for (City from = 0; from < count; ++from) {
    poller.spend(10.0 * count);
    for (City to = 0; to < count; ++to) matrix_.push_back(from == to ? 0 : cost_of(from, to));
  }
  metric_.cities = count;
  metric_.matrix = matrix_.data();
  source_cities_.resize(count);
  std::iota(source_cities_.begin(), source_cities_.end(), 0);
  tree_ = CityTree(count, {});
}

Problem::Problem(const ReducedInstance& reduced, const Deadline& deadline, CommonOffset offset)
    : dummy_(reduced.dummy()) {
  DeadlinePoller poller(deadline);
  if (reduced.data().kind == MetricKind::matrix) {
    take_matrix(reduced, offset, poller);
  } else {
    take_coordinates(reduced, poller);
  }
  take_marks(metric_.constraints);
  home_ = own_city(reduced.first_stop());
}

Problem::Problem(const Problem& whole, std::span<const City> kept, const Deadline& deadline)
    : metric_(whole.metric_),
      scale_(whole.scale_),
      dummy_(whole.dummy_),
      location_extent_(whole.location_extent_) {
  DeadlinePoller poller(deadline);
  if (whole.has_coordinates()) {
    const core::CityTreeView tree = whole.tree().view();
    std::vector<core::Location> locations;
    for (const City city : kept) locations.push_back(tree.location(city));
    take_points(whole.metric_, kept, std::move(locations), poller);
  } else {
    fill_matrix(
        static_cast<int>(kept.size()),
        [&](City from, City to) { return whole.metric_.cost(kept[from], kept[to]); }, poller);
    source_cities_.assign(kept.begin(), kept.end());
  }
  take_marks(whole.metric_.constraints);
  home_ = own_city(whole.home_);
}

Problem::Problem(const Problem& one_way, Symmetric /*tag*/, const Deadline& deadline)
    : scale_(one_way.scale_) {
  DeadlinePoller poller(deadline);
  const core::Metric& metric = one_way.metric_;
  fill_matrix(
      metric.cities, [&](City a, City b) { return (metric.cost(a, b) + metric.cost(b, a)) / 2; },
      poller);
}

void Problem::take_constraints(const ReducedInstance& reduced) {
  constraint_costs_ = ConstraintCosts(reduced, scale_.ceiling());
  metric_.constraints = constraint_costs_.view();
  scale_.add_constants(reduced.fixed_length(), constraint_costs_.surcharges_paid,
                       constraint_costs_.free_edges);
}

void Problem::take_matrix(const ReducedInstance& reduced, CommonOffset offset,
                          DeadlinePoller& poller) {
  const InstanceData& data = reduced.data();
  const int count = reduced.count();
  scale_ = CostScale::of_matrix(data, count, ConstraintCosts::headroom(reduced), offset, poller);
  metric_ = {.symmetric = data.symmetric, .cities = count};
  take_constraints(reduced);

  const auto cost_with_constraints = [&](Stop from, Stop to) -> Cost {
    if (reduced.partner(from) == to) return 0;
    const Cost surcharges = (data.symmetric ? surcharge(from) : 0) + surcharge(to);
    if (reduced.touches_dummy(from, to)) return surcharges;
    const double distance = reduced.distance(from, to);
    return surcharges + (distance == HUGE_VAL ? constraint_costs_.penalty : scale_.cost(distance));
  };
  const auto plain_cost = [&](Stop from, Stop to) {
    return scale_.cost(data.matrix[core::row_start(from, count) + to]);
  };
  reduced.constrained() ? fill_matrix(count, cost_with_constraints, poller)
                        : fill_matrix(count, plain_cost, poller);
}

void Problem::take_coordinates(const ReducedInstance& reduced, DeadlinePoller& poller) {
  const InstanceData& data = reduced.data();
  core::Metric source = data.coordinate_metric();
  const Bounds box(source, coordinates_of);
  scale_ =
      CostScale::of_points(data, longest_distance(source, {box.side(0), box.side(1), box.side(2)}),
                           reduced.count(), ConstraintCosts::headroom(reduced));
  const double location_scale = embedding_scale(source) * scale_.per_unit();
  const bool by_axes = data.kind >= MetricKind::manhattan;
  metric_ = {
      .kind = scale_.exact() || data.kind >= MetricKind::geo ? data.kind : MetricKind::nearest,
      .scale = by_axes ? scale_.per_unit() : location_scale};
  take_constraints(reduced);

  const Bounds bounds(source, embedded_coordinates);
  location_extent_ = static_cast<float>(bounds.diagonal() / 2 * location_scale);
  std::optional<StopPoints> of_stops;
  if (reduced.constrained()) source = of_stops.emplace(reduced, source, box).metric;
  std::vector<City> all(reduced.count());
  std::iota(all.begin(), all.end(), 0);
  take_points(source, all, locations_of(source, bounds, location_scale), poller);
}

// There is a location for each of these cities of the source.
void Problem::take_points(const core::Metric& source, std::span<const City> cities,
                          std::vector<core::Location> locations, DeadlinePoller& poller) {
  // From afar, the dummy would stretch each box that it is in, and so decide how that is cut.
  const std::size_t dummy = std::find(cities.begin(), cities.end(), dummy_) - cities.begin();
  core::Location far{};
  if (dummy < cities.size()) far = std::exchange(locations[dummy], locations[dummy == 0 ? 1 : 0]);
  const std::vector<int> order = spatial_order(locations, poller);
  if (dummy < cities.size()) locations[dummy] = far;

  std::vector<core::Location> ordered;
  ordered.reserve(order.size());
  points_.reserve(order.size());
  for (const int index : order) {
    poller.spend(40);
    const City city = source_cities_.emplace_back(cities[index]);
    ordered.push_back(locations[index]);
    points_.push_back(source.points[city]);
    if (source.heights != nullptr) heights_.push_back(source.heights[city]);
  }
  metric_.cities = static_cast<int>(cities.size());
  metric_.points = points_.data();
  metric_.heights = heights_.empty() ? nullptr : heights_.data();
  tree_ = CityTree(metric_.cities, ordered);
}

void Problem::take_marks(const core::Constraints& source) {
  dummy_ = -1;
  if (!constrained()) return;
  std::vector<core::Mark> marks;
  for (const City city : source_cities_) marks.push_back(source.marks[city]);
  metric_.constraints.marks = (constraint_costs_.marks = std::move(marks)).data();
  marked_cities_.assign(metric_.constraints.marked_count, -1);
  for (City city = 0; city < cities(); ++city) {
    marked_cities_[metric_.constraints.marks[city]] = city;
    if (marked(city).dummy) dummy_ = city;
  }
}

Cost Problem::heuristic_cost(City from, City to) const {
  const Cost cost = metric_.cost(from, to);
  if (!constrained() || !metric_.symmetric) return cost;
  return partner(from) == to ? -1 : cost - surcharge(from) - (to == dummy_ ? 0 : surcharge(to));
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

// -1 if this problem does not have it.
City Problem::own_city(City source) const {
  const auto found = source < 0 ? source_cities_.end() : std::ranges::find(source_cities_, source);
  return found == source_cities_.end() ? -1 : static_cast<City>(found - source_cities_.begin());
}

std::vector<City> Problem::source_tour(std::span<const City> tour) const {
  std::vector<City> result;
  result.reserve(tour.size());
  for (const City city : tour) result.push_back(source_cities_[city]);
  return result;
}

std::vector<City> Problem::own_tour(std::span<const City> source_tour) const {
  std::vector<City> own_cities(source_tour.size(), -1);
  for (City city = 0; city < cities(); ++city) own_cities[source_cities_[city]] = city;
  std::vector<City> tour;
  tour.reserve(cities());
  for (const City city : source_tour) {
    if (own_cities[city] >= 0) tour.push_back(own_cities[city]);
  }
  return tour;
}

}  // namespace swarmtsp
