// The cost of an edge. Only operations that IEEE 754 rounds correctly are used, so every
// processor gets the same integer.
#pragma once

#include <cmath>

#include "core/portable.hpp"

namespace swarmtsp::core {

// The fingerprints of known optima depend on these values: add new kinds at the end.
enum class MetricKind : std::uint8_t {
  matrix,
  nearest,  // Euclidean times `scale`, to the nearest whole number: EUC_2D, EUC_3D and unrounded
  ceiling,  // CEIL_2D
  att,      // ATT
  geo,      // GEO, with the cities as unit vectors
};

inline constexpr double geo_earth_radius = 6378.388;  // km, as TSPLIB has it

struct alignas(16) PlanePoint {
  double x;
  double y;
};

// The angle between two unit vectors a and b, from |a - b| and |a + b|. A library's arc functions
// differ between processors; this halves the angle until a short series is exact.
SWARMTSP_RULE double angle_between(double difference, double sum) {
  double tangent = difference / (sum + 2);  // of a quarter of the angle
  tangent /= 1 + sqrt(1 + tangent * tangent);
  tangent /= 1 + sqrt(1 + tangent * tangent);
  const double square = tangent * tangent;
  double series = 0;
  for (int odd = 23; odd > 0; odd -= 2) series = 1.0 / odd - square * series;
  return 16 * tangent * series;
}

SWARMTSP_RULE Cost round_to_nearest(double distance) {
  return static_cast<Cost>(distance + 0.5);  // NOLINT(bugprone-incorrect-roundings): TSPLIB's nint
}

SWARMTSP_RULE Cost round_up(double distance) {
  const auto whole = static_cast<Cost>(distance);
  return whole + (static_cast<double>(whole) < distance ? 1 : 0);
}

// From the squared straight distance.
SWARMTSP_RARE_RULE Cost geo_cost(double square) {
  return static_cast<Cost>(
      geo_earth_radius * angle_between(sqrt(square), sqrt(greater(4 - square, 0.0))) + 1);
}

// A view: the arrays belong to the host or to the device.
struct Metric {
  MetricKind kind = MetricKind::matrix;
  bool symmetric = true;
  int cities = 0;
  double scale = 1;
  const PlanePoint* points = nullptr;
  const double* heights = nullptr;  // the third coordinate, if there is one
  const Cost* matrix = nullptr;

  [[nodiscard]] SWARMTSP_RULE double squared_distance(City from, City to) const {
    const double dx = points[from].x - points[to].x;
    const double dy = points[from].y - points[to].y;
    const double flat = dx * dx + dy * dy;
    if (heights == nullptr) return flat;
    const double dz = heights[from] - heights[to];
    return flat + dz * dz;
  }

  [[nodiscard]] SWARMTSP_RULE Cost cost(City from, City to) const {
    if (kind == MetricKind::matrix) return matrix[row_start(from, cities) + to];
    const double square = squared_distance(from, to);
    if (kind == MetricKind::nearest) return round_to_nearest(sqrt(square) * scale);
    if (kind == MetricKind::geo) return geo_cost(square);
    return round_up(sqrt(kind == MetricKind::att ? square / 10 : square));
  }
};

}  // namespace swarmtsp::core
