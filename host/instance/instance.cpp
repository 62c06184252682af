#include "swarmtsp/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <utility>

#include "instance/embedding.hpp"
#include "instance/instance_data.hpp"
#include "instance/optima.hpp"
#include "instance/route.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

int checked_city_count(std::size_t cities) {
  if (cities == 0) throw Error("an instance needs at least one city");
  if (cities > most_cities) {
    throw Error(fmt::format("{} cities are too many: the limit is {}", cities, most_cities));
  }
  return static_cast<int>(cities);
}

bool usable(double number) { return std::abs(number) <= largest_number; }

// The least double times this has a square, and `largest_number` times this is far from infinite.
constexpr double magnification_if_tiny = 0x1p600;
bool is_tiny(double number) { return number != 0 && std::abs(number) < 1 / largest_number; }

// In square blocks, since a whole column does not stay in the cache.
bool is_symmetric(const std::vector<double>& matrix, int cities) {
  constexpr int block = 32;
  for (City first = 0; first < cities; first += block) {
    for (City from = first; from < cities; ++from) {
      for (City to = first; to < std::min(first + block, from); ++to) {
        if (matrix[core::row_start(from, cities) + to] !=
            matrix[core::row_start(to, cities) + from])
          return false;
      }
    }
  }
  return true;
}

void finish_matrix(InstanceData& data) {
  for (City from = 0; from < data.cities; ++from) {
    double* row = &data.matrix[core::row_start(from, data.cities)];
    row[from] = 0;
    for (City to = 0; to < data.cities; ++to) {
      if (is_tiny(row[to])) data.magnification = magnification_if_tiny;
      if (usable(row[to])) continue;
      if (row[to] != HUGE_VAL) {
        throw Error(fmt::format("the distance from {} to {} is not a number within {}, or infinity",
                                from, to, largest_number));
      }
      data.has_gaps = true;
    }
  }
  data.symmetric = is_symmetric(data.matrix, data.cities);
}

// TSPLIB's GEO format is degrees, a point, and minutes.
double geo_degrees(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0;
}

}  // namespace

void InstanceData::check_points() const {
  for (std::size_t city = 0; city < points.size(); ++city) {
    if (usable(points[city].x) && usable(points[city].y) &&
        (heights.empty() || usable(heights[city])))
      continue;
    throw Error(fmt::format("point {} has a coordinate that is not a finite number within {}", city,
                            largest_number));
  }
}

void InstanceData::check_places() const {
  for (std::size_t city = 0; city < points.size(); ++city) {
    const auto [latitude, longitude] = points[city];
    if (std::abs(latitude) <= 90 && std::abs(longitude) <= 360) continue;
    throw Error(fmt::format("place {} is not on the globe: latitude {}, longitude {}", city,
                            latitude, longitude));
  }
}

Place InstanceData::place(City city) const {
  const auto [latitude, longitude] = points[city];
  if (kind != core::MetricKind::geo) return {latitude, longitude};
  return {geo_degrees(latitude), geo_degrees(longitude)};
}

void InstanceData::place_on_sphere() {
  // TSPLIB's optima need its short value of pi.
  const double pi = kind == core::MetricKind::geo ? 3.141592 : std::numbers::pi;
  metric_points_.reserve(cities);
  metric_heights_.reserve(cities);
  for (City city = 0; city < cities; ++city) {
    const double latitude = pi * place(city).latitude / 180.0;
    const double longitude = pi * place(city).longitude / 180.0;
    metric_points_.push_back(
        {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude)});
    metric_heights_.push_back(std::sin(latitude));
  }
}

void InstanceData::magnify_points() {
  if (rounded || !is_tiny(Bounds(coordinate_metric(), coordinates_of).diagonal())) return;
  magnification = magnification_if_tiny;
  for (const auto [x, y] : points) metric_points_.push_back({x * magnification, y * magnification});
  for (const double height : heights) metric_heights_.push_back(height * magnification);
}

// From the sum of the two vectors as well, which stays exact between opposite places.
double InstanceData::great_circle(City from, City to) const {
  const double square = coordinate_metric().squared_distance(from, to);
  if (square < 1) return core::mean_earth_radius * core::quick_arc_over(square);
  const double sum = std::hypot(metric_points_[from].x + metric_points_[to].x,
                                metric_points_[from].y + metric_points_[to].y,
                                metric_heights_[from] + metric_heights_[to]);
  return core::mean_earth_radius * core::angle_between(std::sqrt(square), sum);
}

Instance InstanceData::finish(InstanceData data) {
  checked_city_count(data.cities);
  if (data.kind == core::MetricKind::matrix) {
    finish_matrix(data);
  } else {
    data.check_points();
    data.on_globe() ? data.place_on_sphere() : data.magnify_points();
  }
  return Instance(std::make_shared<const InstanceData>(std::move(data)));
}

std::shared_ptr<const InstanceData> InstanceData::finish_stops(InstanceData data) {
  data.check_points();
  if (data.on_globe()) data.place_on_sphere();
  return std::make_shared<const InstanceData>(std::move(data));
}

core::Metric InstanceData::coordinate_metric() const {
  const bool as_given = metric_points_.empty();
  const std::vector<double>& third = as_given ? heights : metric_heights_;
  return {.kind = kind,
          .cities = cities,
          .points = as_given ? points.data() : metric_points_.data(),
          .heights = third.empty() ? nullptr : third.data()};
}

void InstanceData::prefetch(const Tour& tour, std::size_t place) const {
  const auto city = static_cast<std::size_t>(tour[std::min(place + 12, tour.size() - 1)]);
  const auto fetch = [&](const auto& array) {
    if (city < array.size()) __builtin_prefetch(&array[city]);
  };
  fetch(points);
  fetch(metric_points_);
  fetch(metric_heights_);
}

double InstanceData::distance(City from, City to) const {
  if (from == to) return 0;
  if (kind == core::MetricKind::matrix) return matrix[core::row_start(from, cities) + to];
  if (kind == core::MetricKind::great_circle) return great_circle(from, to);
  const core::Metric metric = coordinate_metric();
  const double square = metric.squared_distance(from, to);
  const double straight =
      kind >= core::MetricKind::manhattan
          ? core::distance_by_axes(kind, points[from].x - points[to].x,
                                   points[from].y - points[to].y,
                                   heights.empty() ? 0 : heights[from] - heights[to])
          : std::sqrt(kind == core::MetricKind::att ? square / 10 : square);
  // From 2^53 on every double is whole already, and may not fit a Cost.
  if (!rounded || straight >= 0x1p53) return straight / magnification;
  return static_cast<double>(metric.cost(from, to));
}

Instance::Instance(std::shared_ptr<const InstanceData> data)
    : data_(std::move(data)), route_(std::make_shared<const Route>()) {}

Instance Instance::from_points(const std::vector<Point>& points, std::string name) {
  InstanceData data;
  data.name = std::move(name);
  data.cities = checked_city_count(points.size());
  data.rounded = false;
  for (const Point& point : points) data.points.push_back({point.x, point.y});
  return InstanceData::finish(std::move(data));
}

Instance Instance::from_places(const std::vector<Place>& places, std::string name) {
  InstanceData data;
  data.name = std::move(name);
  data.cities = checked_city_count(places.size());
  data.kind = core::MetricKind::great_circle;
  data.rounded = false;
  for (const auto& [latitude, longitude] : places) data.points.push_back({latitude, longitude});
  data.check_places();
  return InstanceData::finish(std::move(data));
}

Instance Instance::from_matrix(const std::vector<std::vector<double>>& rows, std::string name) {
  InstanceData data;
  data.name = std::move(name);
  data.cities = checked_city_count(rows.size());
  data.kind = core::MetricKind::matrix;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].size() != rows.size()) {
      throw Error(fmt::format("the matrix is not square: it has {} rows, and row {} has {} entries",
                              rows.size(), row, rows[row].size()));
    }
    data.matrix.insert(data.matrix.end(), rows[row].begin(), rows[row].end());
  }
  return InstanceData::finish(std::move(data));
}

const std::string& Instance::name() const { return data_->name; }
int Instance::cities() const { return data_->cities; }
bool Instance::symmetric() const { return data_->symmetric; }
const Route& Instance::route() const { return *route_; }
const std::vector<std::string>& Instance::warnings() const { return data_->source.warnings; }

std::optional<double> Instance::optimum() const {
  return constrains(route()) ? std::nullopt : known_optimum(*data_);
}

Instance Instance::with_route(Route route) const {
  if (data_->network && !route.forbidden.empty()) {
    throw OptionError(
        "a route that revisits places cannot have forbidden edges, since a shortest path might "
        "still take them: take them out of the network");
  }
  Instance routed = *this;
  routed.route_ = std::make_shared<const Route>(checked_route(std::move(route), cities()));
  return routed;
}

std::string Instance::city_name(int city) const {
  require_city(city, cities());
  return std::string(data_->source.names.at(city));
}

double Instance::distance(int from, int to) const {
  require_city(from, cities());
  require_city(to, cities());
  return data_->distance(from, to);
}

double Instance::length(const Tour& tour) const {
  require_permutation(tour, cities());
  if (const auto broken = broken_constraint(*this, tour)) throw Error("the tour " + *broken);
  long double length = 0;
  int from = route().open ? tour.front() : tour.back();
  for (std::size_t place = 0; place < tour.size(); ++place) {
    data_->prefetch(tour, place);
    length += data_->distance(std::exchange(from, tour[place]), tour[place]);
  }
  return static_cast<double>(length);
}

std::vector<Waypoint> Instance::walk(const Tour& tour) const {
  if (!data_->network) return {};
  std::ignore = length(tour);
  const Network& network = *data_->network;
  std::unordered_map<int, City> city_at;
  for (City city = 0; city < cities(); ++city) city_at.emplace(network.stops()[city], city);
  Tour visits = tour;
  if (!route().open) visits.push_back(tour.front());
  std::vector<Waypoint> waypoints;
  for (const int node : network.walk(visits)) {
    const auto stop = city_at.find(node);
    Waypoint& waypoint = waypoints.emplace_back();
    waypoint.name = network.names().at(node);
    if (stop == city_at.end()) continue;
    waypoint.city = stop->second;
    if (waypoint.name.empty()) waypoint.name = data_->source.names.at(stop->second);
    if (data_->source.names_are_ids && !data_->stops) waypoint.name.clear();
  }
  return waypoints;
}

}  // namespace swarmtsp
