// Numbers that may not mean what they say: marks for "no road", degrees as x and y, and the like.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/byte_stream.hpp"
#include "io/joining/assemble.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Two visits to one place have no cost between them, and the same to all others.
bool are_twins(const RawInstance& costs, int one, int other) {
  for (int to = 0; to < costs.cities; ++to) {
    if (to != one && to != other && costs.distance(one, to) != costs.distance(other, to))
      return false;
  }
  return costs.distance(other, one) == 0;
}

// The one number that fills the half above or below the diagonal, if the other half varies.
std::optional<double> padding_of(const RawInstance& costs) {
  std::array<bool, 2> is_even = {true, true};
  for (int from = 0; from < costs.cities && (is_even[0] || is_even[1]); ++from) {
    for (int to = 0; to < from; ++to) {
      is_even[0] &= costs.distance(from, to) == costs.distance(1, 0);
      is_even[1] &= costs.distance(to, from) == costs.distance(0, 1);
    }
  }
  if (is_even[0] == is_even[1]) return std::nullopt;
  return is_even[0] ? costs.distance(1, 0) : costs.distance(0, 1);
}

struct Span {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  [[nodiscard]] double size() const { return most - least; }
  [[nodiscard]] bool is_within(double limit) const { return least >= -limit && most <= limit; }
  // Made-up and measured coordinates mostly begin near 0, and degrees wherever the places are.
  [[nodiscard]] bool is_far_from_zero() const {
    return std::max(least, -most) > std::max(size() / 2, 5.0);
  }
};

bool has_fraction(core::PlanePoint point) {
  return point.x != std::floor(point.x) || point.y != std::floor(point.y);
}

// A geocoder gives 0, 0 for an address that it does not find. No land is near there.
void check_geocodes(const RawInstance& places) {
  const auto is_zero = [](core::PlanePoint point) { return point.x == 0 && point.y == 0; };
  const auto is_near = [&](core::PlanePoint point) {
    return !is_zero(point) && std::hypot(point.x, point.y) < 4;
  };
  const auto zero = std::ranges::find_if(places.points, is_zero);
  if (zero == places.points.end() || std::ranges::any_of(places.points, is_near) ||
      std::ranges::none_of(places.points, has_fraction))
    return;
  const auto stop = zero - places.points.begin();
  const std::string name = printable(places.source.names.at(stop));
  fail_in(places.file, 0,
          fmt::format("stop {}{} is at latitude and longitude 0, 0, far out at sea, as when an "
                      "address was not found. "
                      "Mend or remove it. If it is really there, give --missing inf",
                      stop + places.source.first_position, name.empty() ? "" : " (" + name + ")"));
}

}  // namespace

void check_marks(RawInstance& costs, const ReadOptions& options) {
  if (costs.marks == RawInstance::Marks::none) return;
  const std::optional<double> padding =
      costs.arcs || options.directed ? std::nullopt : padding_of(costs);
  if (padding == 0) {
    for_each_cost(costs, [&](int from, int to, double& cost) {
      if (cost == 0) cost = costs.distance(to, from);
    });
    costs.source.reading += "; one half is all zeros, so the other is mirrored";
  } else if (padding && std::isfinite(*padding) && costs.cities > 4) {
    fail_in(
        costs.file, 0,
        fmt::format(
            "one half of the matrix is all {0}. If that only pads a triangle, give --missing {0}; "
            "if it is a cost, give --missing inf",
            *padding));
  }
  std::size_t all = 0;
  std::size_t zeros = 0;
  std::size_t paired_zeros = 0;
  std::size_t minus_ones = 0;
  std::size_t negative = 0;
  bool only_twins = !costs.arcs;
  for_each_cost(costs, [&](int from, int to, double cost) {
    ++all;
    if (cost > 0) return;
    negative += cost < 0 ? 1 : 0;
    minus_ones += cost == -1 ? 1 : 0;
    if (cost != 0) return;
    constexpr std::size_t zeros_examined = 20;
    if (++zeros <= zeros_examined) only_twins = only_twins && are_twins(costs, from, to);
    paired_zeros += !costs.arcs && costs.distance(to, from) == 0 ? 1 : 0;
  });
  if (minus_ones > 0 && minus_ones == negative)
    fail_in(costs.file, 0,
            fmt::format("-1 is the cost of {}, and nothing else is negative. If it means no road, "
                        "give --missing -1; "
                        "if it is a gain, give --missing inf",
                        counted(minus_ones, "edge")));
  // Random costs have a few zeros, and those of TSPLIB's scheduling problems have many.
  const bool few_will_do =
      !costs.arcs && (costs.marks == RawInstance::Marks::likely ||
                      (costs.marks == RawInstance::Marks::possible && paired_zeros == zeros));
  if (zeros > 2 && zeros * (few_will_do ? 25 : 4) >= all && !only_twins)
    fail_in(costs.file, 0,
            fmt::format("{} of {} costs are 0. If 0 means no road, give --missing 0; if those "
                        "edges are free, give "
                        "--missing inf",
                        zeros, all));
}

void check_points(const RawInstance& points, const ReadOptions& options) {
  if (points.kind == core::MetricKind::great_circle && !options.missing) check_geocodes(points);
  const bool may_round =
      points.rounded && !points.on_globe() && options.distance == Distance::automatic &&
      points.kind != core::MetricKind::xray1 && points.kind != core::MetricKind::xray2;
  if (points.points.size() < 3 || !points.heights.empty() || (!may_round && !points.assumed_axes))
    return;
  Span x;
  Span y;
  for (const core::PlanePoint point : points.points) {
    x = {std::min(x.least, point.x), std::max(x.most, point.x)};
    y = {std::min(y.least, point.y), std::max(y.most, point.y)};
    if (!may_round && !(x.is_within(180) && y.is_within(180))) return;
  }
  const double spacing = std::max(std::sqrt(x.size() * y.size() / points.cities),
                                  std::hypot(x.size(), y.size()) / points.cities);
  if (may_round && spacing > 0 && spacing < 2 && std::ranges::any_of(points.points, has_fraction))
    fail_in(points.file, 0,
            fmt::format("neighbours are about {:.2g} apart, so rounding distances to whole "
                        "numbers, as this file asks, "
                        "leaves little of them. Give --distance exact, or --distance tsplib to "
                        "round all the same",
                        spacing));
  const auto is_fine = [](core::PlanePoint point) {
    return std::abs(std::remainder(point.x, 0.05)) > 1e-7 ||
           std::abs(std::remainder(point.y, 0.05)) > 1e-7;
  };
  if (!points.assumed_axes || (!x.is_within(90) && !y.is_within(90)) ||
      (!x.is_far_from_zero() && !y.is_far_from_zero()) ||
      2 * std::ranges::count_if(points.points, is_fine) <= points.cities)
    return;
  const auto& [first, second] = *points.assumed_axes;
  std::string remedies;
  if (y.is_within(90))
    remedies += fmt::format("If they are longitude and latitude, give --columns lon={},lat={}. ",
                            first, second);
  if (x.is_within(90))
    remedies += fmt::format("If they are latitude and longitude, give --columns lat={},lon={}. ",
                            first, second);
  fail_in(
      points.file, 0,
      fmt::format("x and y look like degrees. {}For points of a plane, give --columns x={},y={}",
                  remedies, first, second));
}

}  // namespace swarmtsp
