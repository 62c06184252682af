#include "io/write/projection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "instance/embedding.hpp"

namespace swarmtsp {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double earth_radius = core::mean_earth_radius;

Coordinates vector_of(Place place) {
  const double ring = std::cos(place.latitude * degree);
  return {ring * std::cos(place.longitude * degree), ring * std::sin(place.longitude * degree),
          std::sin(place.latitude * degree)};
}

Place place_of(const Coordinates& at) {
  return {std::atan2(at[2], std::hypot(at[0], at[1])) / degree, std::atan2(at[1], at[0]) / degree};
}

double dot(const Coordinates& a, const Coordinates& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// The map is cut open where the widest band of longitudes has no place.
double middle_longitude(const InstanceData& data) {
  std::array<bool, 360> used{};
  for (City city = 0; city < data.cities; ++city)
    used[static_cast<int>(std::remainder(data.place(city).longitude, 360) + 180) % 360] = true;
  int widest = 0;
  double middle = 0;
  for (int band = 0, run = 0; band < 720; ++band) {
    run = used[band % 360] ? 0 : run + 1;
    if (run > widest) middle = band + 1 - (widest = run) / 2.0;
  }
  return middle;
}

// Šavrič, Patterson and Jenny (2018)
Point equal_earth(double latitude, double longitude) {
  constexpr std::array a = {1.340264, -0.081106, 0.000893, 0.003796};
  const double angle = std::asin(std::numbers::sqrt3 / 2 * std::sin(latitude));
  const double square = angle * angle;
  const double sixth = square * square * square;
  const double slope = a[0] + 3 * a[1] * square + sixth * (7 * a[2] + 9 * a[3] * square);
  return {earth_radius * 2 / std::numbers::sqrt3 * longitude * std::cos(angle) / slope,
          earth_radius * angle * (a[0] + a[1] * square + sixth * (a[2] + a[3] * square))};
}

double grid_step(double degrees_across) {
  return degrees_across > 120 ? 30 : round_figure(degrees_across / 4);
}

std::string degrees_text(double degrees, std::string_view sides) {
  const bool has_side = std::abs(degrees) > 1e-9 && std::abs(degrees) < 180 - 1e-9;
  return fmt::format("{:.9g}\u00B0{}", std::abs(degrees),
                     has_side ? sides.substr(degrees < 0 ? 1 : 0, 1) : "");
}

}  // namespace

double round_figure(double most) {
  const double power = std::pow(10, std::floor(std::log10(most)));
  return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

Projection::Projection(const InstanceData& data) {
  const core::Metric sphere = data.coordinate_metric();
  const Bounds bounds(sphere, coordinates_of);
  Coordinates middle{};
  for (int axis = 0; axis < core::axes; ++axis)
    middle[axis] = bounds.low[axis] + bounds.side(axis) / 2;
  centre_ = place_of(middle);
  const Coordinates up = vector_of(centre_);
  constexpr double cosine_of_widest_region = 0.5;
  for (City city = 0; city < data.cities; ++city)
    shows_world_ |= dot(up, coordinates_of(sphere, city)) < cosine_of_widest_region;
  if (shows_world_) centre_ = {0, middle_longitude(data)};
}

Point Projection::project(Place place) const {
  const double east = east_of_centre(place);
  if (shows_world_) return equal_earth(place.latitude * degree, east * degree);
  const auto [ahead, right, above] = vector_of({place.latitude, east});
  const double sine = std::sin(centre_.latitude * degree);
  const double cosine = std::cos(centre_.latitude * degree);
  const double scale =
      earth_radius * std::sqrt(2 / std::max(1 + sine * above + cosine * ahead, 1e-3));
  return {scale * right, scale * (cosine * above - sine * ahead)};
}

void Projection::add_arc(Stroke& stroke, Place from, Place to) const {
  const Coordinates start = vector_of(from);
  const Coordinates end = vector_of(to);
  const double angle = std::acos(std::clamp(dot(start, end), -1.0, 1.0));
  const int steps = 1 + static_cast<int>(angle / degree);
  Place last = from;
  for (int step = 1; step <= steps; ++step) {
    Coordinates at{};
    for (int axis = 0; axis < core::axes; ++axis)
      at[axis] = std::sin(angle * (steps - step) / steps) * start[axis] +
                 std::sin(angle * step / steps) * end[axis];
    const Place next = step == steps ? to : place_of(at);
    if (shows_world_ && std::abs(east_of_centre(next) - east_of_centre(last)) > 180)
      stroke.push_back(lifted_pen);
    if (step < steps) stroke.push_back(project(next));
    last = next;
  }
}

std::vector<GridLine> Projection::grid(double across) const {
  const double reach = shows_world_ ? 180 : std::clamp(across / earth_radius / degree, 1e-6, 100.0);
  const double south = std::max(centre_.latitude - reach, -90.0);
  const double north = std::min(centre_.latitude + reach, 90.0);
  const double sideways = std::min(reach / std::cos(std::max(-south, north) * degree), 179.999);
  const double west = centre_.longitude - sideways;
  const double east = centre_.longitude + sideways;

  std::vector<GridLine> lines;
  const auto add_lines = [&](double low, double high, double step, bool meridian) {
    constexpr int pieces = 240;
    for (double count = std::ceil(low / step); count * step <= high;
         ++count) {  // NOLINT(cert-flp30-c, clang-analyzer-security.FloatLoopCounter)
      const double degrees = count * step;
      GridLine& line = lines.emplace_back(GridLine{
          {}, degrees_text(std::remainder(degrees, 360), meridian ? "EW" : "NS"), meridian});
      for (int piece = 0; piece <= pieces; ++piece) {
        const double share = 1.0 * piece / pieces;
        line.stroke.push_back(project(meridian ? Place{std::lerp(south, north, share), degrees}
                                               : Place{degrees, std::lerp(west, east, share)}));
      }
    }
  };
  add_lines(south, north, grid_step(reach), false);
  add_lines(west, east, grid_step(std::min(reach / std::cos(centre_.latitude * degree), 180.0)),
            true);
  return lines;
}

}  // namespace swarmtsp
