#include "io/joining/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/byte_stream.hpp"

namespace swarmtsp {
namespace {

// Two visits to one place have no cost between them, and the same to all others.
bool are_twins(const Draft& costs, int one, int other) {
  if (costs.arcs) return false;
  for (int to = 0; to < costs.cities; ++to) {
    if (costs.distance(one, to) != costs.distance(other, to)) return false;
  }
  return true;
}

struct Span {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  void add(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
  [[nodiscard]] double size() const { return most - least; }
  [[nodiscard]] bool is_within(double limit) const { return least >= -limit && most <= limit; }
  // Made-up and measured coordinates mostly begin near 0, and degrees wherever the places are.
  [[nodiscard]] bool is_far_from_zero() const {
    return std::max(least, -most) > std::max(size() / 2, 5.0);
  }
};

}  // namespace

void doubt_marks(Draft& costs) {
  if (costs.marks == Draft::Marks::none) return;
  std::size_t all = 0;
  std::size_t zeros = 0;
  std::size_t minus_ones = 0;
  std::size_t negative = 0;
  bool only_twins = true;
  for_each_cost(costs, [&](int from, int to, double cost) {
    ++all;
    if (cost > 0) return;
    negative += cost < 0 ? 1 : 0;
    minus_ones += cost == -1 ? 1 : 0;
    constexpr std::size_t zeros_examined = 20;
    if (cost == 0 && ++zeros <= zeros_examined)
      only_twins = only_twins && are_twins(costs, from, to);
  });
  const bool likely = costs.marks == Draft::Marks::likely;
  if (minus_ones > 0 && minus_ones == negative) {
    const std::string doubt = fmt::format(
        "-1 is the cost of {}, and nothing else is negative. If it means no road, give --missing "
        "-1; "
        "if it is a gain, give --missing inf",
        counted(minus_ones, "edge"));
    if (likely && minus_ones > 1 && zeros == 0) fail_in(costs.file, 0, doubt);
    costs.source.warnings.push_back(doubt);
  }
  if (zeros > 2 && zeros * (likely ? 25 : 4) >= all && !only_twins) {
    costs.source.warnings.push_back(fmt::format(
        "{} of {} costs are 0, and are taken as free edges. If 0 means no road, give --missing 0",
        zeros, all));
  }
}

void doubt_points(Draft& points, const ReadOptions& options) {
  const bool is_rounded =
      points.rounded &&
      (points.kind == core::MetricKind::nearest || points.kind == core::MetricKind::ceiling ||
       points.kind == core::MetricKind::manhattan || points.kind == core::MetricKind::maximum ||
       points.kind == core::MetricKind::att);
  const bool is_plain_table =
      points.source.kind == Source::Kind::table && !points.on_globe() && options.columns.empty();
  if (points.cities < 3 || (!is_rounded && !is_plain_table)) return;
  Span x;
  Span y;
  std::size_t fractions = 0;
  std::size_t fine_fractions = 0;
  for (const core::PlanePoint point : points.points) {
    x.add(point.x);
    y.add(point.y);
    fractions += point.x != std::floor(point.x) || point.y != std::floor(point.y) ? 1 : 0;
    fine_fractions += std::abs(std::remainder(point.x, 0.05)) > 1e-7 ||
                              std::abs(std::remainder(point.y, 0.05)) > 1e-7
                          ? 1
                          : 0;
  }
  const double spacing = std::max(std::sqrt(x.size() * y.size() / points.cities),
                                  std::hypot(x.size(), y.size()) / points.cities);
  if (is_rounded && fractions > 0 && spacing > 0 && spacing < 2 && points.heights.empty()) {
    points.source.warnings.push_back(
        fmt::format("neighbours are about {:.2g} apart, so rounding distances to whole numbers, as "
                    "this file asks, "
                    "leaves little of them. Give --distance exact",
                    spacing));
  }
  const bool in_range =
      x.is_within(180) && y.is_within(180) && (x.is_within(90) || y.is_within(90));
  if (in_range && (x.is_far_from_zero() || y.is_far_from_zero()) &&
      2 * fine_fractions > points.points.size() && points.heights.empty()) {
    points.source.warnings.push_back(
        std::string(
            "x and y look like degrees, and are taken as points of a plane. For great circles, ") +
        (is_rounded ? "give them as a table with the headings lat and lon, or with --columns"
                    : "say which is which, such as with --columns lat=2,lon=1"));
  }
}

}  // namespace swarmtsp
