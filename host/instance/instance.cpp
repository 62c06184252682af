#include "swarmtsp/instance.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "instance/instance_data.hpp"
#include "instance/optima.hpp"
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

void check_points(const InstanceData& data) {
  for (City city = 0; city < data.cities; ++city) {
    if (usable(data.points[city].x) && usable(data.points[city].y)) continue;
    throw Error(fmt::format("point {} has a coordinate that is not a finite number within {}", city,
                            largest_number));
  }
}

void finish_matrix(InstanceData& data) {
  const auto entry = [&](City from, City to) -> double& {
    return data.matrix[core::row_start(from, data.cities) + to];
  };
  for (City from = 0; from < data.cities; ++from) {
    entry(from, from) = 0;
    for (City to = 0; to < data.cities; ++to) {
      if (!usable(entry(from, to))) {
        throw Error(fmt::format("the distance from {} to {} is not a finite number within {}", from,
                                to, largest_number));
      }
      if (to < from && entry(from, to) != entry(to, from)) data.symmetric = false;
    }
  }
}

// TSPLIB's GEO format is degrees, a point, and minutes. Its optima need its short value of pi.
double geo_radians(double degrees_and_minutes) {
  const double degrees = std::trunc(degrees_and_minutes);
  return 3.141592 * (degrees + 5.0 * (degrees_and_minutes - degrees) / 3.0) / 180.0;
}

}  // namespace

void InstanceData::place_on_sphere() {
  for (const core::PlanePoint& point : points) {
    const double latitude = geo_radians(point.x);
    const double longitude = geo_radians(point.y);
    sphere_points_.push_back(
        {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude)});
    sphere_heights_.push_back(std::sin(latitude));
  }
}

Instance InstanceData::finish(InstanceData data) {
  if (data.kind == core::MetricKind::matrix) {
    finish_matrix(data);
  } else {
    check_points(data);
  }
  if (data.kind == core::MetricKind::geo) data.place_on_sphere();
  return Instance(std::make_shared<const InstanceData>(std::move(data)));
}

core::Metric InstanceData::coordinate_metric() const {
  const bool on_sphere = kind == core::MetricKind::geo;
  const std::vector<double>& third = on_sphere ? sphere_heights_ : heights;
  return {.kind = kind,
          .cities = cities,
          .points = on_sphere ? sphere_points_.data() : points.data(),
          .heights = third.empty() ? nullptr : third.data()};
}

double InstanceData::distance(City from, City to) const {
  if (from == to) return 0;
  if (kind == core::MetricKind::matrix) return matrix[core::row_start(from, cities) + to];
  const core::Metric metric = coordinate_metric();
  const double square = metric.squared_distance(from, to);
  const double straight = std::sqrt(kind == core::MetricKind::att ? square / 10 : square);
  // From 2^53 on every double is whole already, and may not fit a Cost.
  if (!rounded || straight >= 0x1p53) return straight;
  return static_cast<double>(metric.cost(from, to));
}

Instance::Instance(std::shared_ptr<const InstanceData> data) : data_(std::move(data)) {}

Instance Instance::from_points(const std::vector<Point>& points, std::string name) {
  InstanceData data;
  data.name = std::move(name);
  data.cities = checked_city_count(points.size());
  data.rounded = false;
  for (const Point& point : points) data.points.push_back({point.x, point.y});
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
std::optional<double> Instance::optimum() const { return known_optimum(*data_); }

double Instance::distance(int from, int to) const {
  for (const int city : {from, to}) {
    if (city < 0 || city >= cities()) {
      throw Error(fmt::format("there is no city {}: they are 0 to {}", city, cities() - 1));
    }
  }
  return data_->distance(from, to);
}

double Instance::length(const Tour& tour) const {
  if (std::ssize(tour) != cities()) {
    throw Error(fmt::format("the tour has {} cities and the instance {}", tour.size(), cities()));
  }
  std::vector<bool> seen(tour.size());
  long double length = 0;
  int from = tour.back();
  for (const int city : tour) {
    length += distance(from, city);
    if (seen[city]) throw Error(fmt::format("the tour visits city {} twice", city));
    seen[city] = true;
    from = city;
  }
  return static_cast<double>(length);
}

}  // namespace swarmtsp
