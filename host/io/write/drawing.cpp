#include "io/write/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace swarmtsp {
namespace {

double apart(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

// Points whose distances resemble a matrix's.
class Estimate {
 public:
  explicit Estimate(const InstanceData& data) : data_(data), points_(data.cities) {
    // A few entries that stand for "no road" must not set the scale.
    std::vector<double> sample;
    for (std::size_t entry = 1; entry < data.matrix.size();
         entry += 1 + data.matrix.size() / 9973) {
      if (data.matrix[entry] > 0 && data.matrix[entry] != HUGE_VAL)
        sample.push_back(data.matrix[entry]);
    }
    std::ranges::sort(sample);
    if (!sample.empty()) farthest_ = std::min(sample.back(), 20 * sample[sample.size() / 4]);
  }

  std::vector<Point> points() {
    for (double Point::*axis : {&Point::x, &Point::y}) spread_along(axis);
    constexpr int most_refined_cities = 200;
    for (int round = 0; round < 100 && data_.cities <= most_refined_cities; ++round) refine();
    return std::move(points_);
  }

 private:
  [[nodiscard]] double wanted(City a, City b) const {
    if (a == b) return 0;
    return std::clamp(std::min(data_.distance(a, b), data_.distance(b, a)) / farthest_, 0.0, 1.0);
  }

  // FastMap (Faloutsos and Lin, 1995): an axis runs between two cities that are far apart.
  void spread_along(double Point::*axis) {
    const auto unexplained = [&](City a, City b) {
      return std::max(std::pow(wanted(a, b), 2) - std::pow(apart(points_[a], points_[b]), 2), 0.0);
    };
    std::vector<City> all(data_.cities);
    std::iota(all.begin(), all.end(), 0);
    const auto furthest_from = [&](City from) {
      return std::ranges::max(all, {}, [&](City city) { return unexplained(from, city); });
    };
    const City one = furthest_from(0);
    const City other = furthest_from(one);
    const double span = unexplained(one, other);
    std::vector<double> along(data_.cities);
    for (const City city : all) {
      if (span > 0)
        along[city] =
            (unexplained(one, city) + span - unexplained(other, city)) / (2 * std::sqrt(span));
    }
    for (const City city : all) points_[city].*axis = along[city];
  }

  // Each city moves to where the others would have it. Equal points part, each in its own
  // direction.
  void refine() {
    for (City city = 0; city < data_.cities && data_.cities > 1; ++city) {
      Point sum;
      for (City other = 0; other < data_.cities; ++other) {
        if (other == city) continue;
        const Point from = points_[other];
        const Point way{points_[city].x - from.x + 1e-6 * std::cos(city),
                        points_[city].y - from.y + 1e-6 * std::sin(city)};
        const double stretch =
            wanted(city, other) / std::max(std::sqrt(way.x * way.x + way.y * way.y), 1e-9);
        sum = {sum.x + from.x + way.x * stretch, sum.y + from.y + way.y * stretch};
      }
      points_[city] = {sum.x / (data_.cities - 1), sum.y / (data_.cities - 1)};
    }
  }

  const InstanceData& data_;
  std::vector<Point> points_;
  double farthest_ = 1;
};

}  // namespace

Drawing::Drawing(const InstanceData& data) : data_(data.located()) {
  if (data_.on_globe()) {
    const Projection& projection = projection_.emplace(data_);
    for (City city = 0; city < data.cities; ++city)
      points_.push_back(projection.project(data_.place(city)));
    remark_ =
        projection.shows_world() ? "Equal Earth projection" : "azimuthal equal-area projection";
    to_scale_ = !projection.shows_world();
  } else if (data_.points.empty() && data.source.drawing.empty()) {
    points_ = Estimate(data).points();
    remark_ = "positions are estimated from the distances";
  } else {
    for (const auto& [x, y] : data_.points.empty() ? data.source.drawing : data_.points)
      points_.push_back({x, y});
    if (!data_.heights.empty()) remark_ = "seen along z";
    to_scale_ = data.kind == core::MetricKind::nearest || data.kind == core::MetricKind::ceiling;
  }
}

void Drawing::extend(Stroke& stroke, City from, City to) const {
  constexpr double straight_below = 100;  // km on paper
  if (projection_ && apart(at(from), at(to)) > straight_below)
    projection_->add_arc(stroke, data_.place(from), data_.place(to));
  stroke.push_back(at(to));
}

}  // namespace swarmtsp
