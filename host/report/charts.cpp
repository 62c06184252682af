#include "report/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "instance/instance_data.hpp"
#include "report/table.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Maps the values that it has covered onto a stretch of the picture.
class Axis {
 public:
  // Below `knee` the scale is linear; 0 makes it logarithmic throughout.
  Axis(double knee, double from, double to) : knee_(knee), from_(from), to_(to) {}

  void cover(double value) {
    low_ = std::min(low_, warp(value));
    high_ = std::max(high_, warp(value));
  }

  [[nodiscard]] double at(double value) const {
    const double half = std::max((high_ - low_) * 0.53, 0.35);  // a margin, and room for a tick
    return from_ + (to_ - from_) * (0.5 + (warp(value) - (low_ + high_) / 2) / (2 * half));
  }

  // The roundest values that are at least `spacing` apart.
  [[nodiscard]] std::vector<double> ticks(double spacing) const {
    std::vector<double> chosen;
    const auto offer = [&](double value) {
      const auto crowds = [&](double other) { return std::abs(at(other) - at(value)) < spacing; };
      const bool inside = (at(value) - from_) * (at(value) - to_) <= 0;
      if (inside && std::none_of(chosen.begin(), chosen.end(), crowds)) chosen.push_back(value);
    };
    if (knee_ > 0) offer(0);
    for (const double digit : {1.0, 5.0, 2.0, 3.0}) {
      if (chosen.size() >= 5) break;
      for (int power = 12; power >= (knee_ > 0 ? -2 : -7); --power)
        offer(digit * std::pow(10, power));
    }
    return chosen;
  }

 private:
  [[nodiscard]] double warp(double value) const {
    return std::log10(std::max(value, 0.0) + (knee_ > 0 ? knee_ : 1e-12));
  }

  double knee_;
  double from_;
  double to_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
};

constexpr double gap_knee = 0.1;

std::string svg_text(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     markup_escaped(text));
}

std::string upright_grid(const Axis& x, double top, double bottom, const char* unit) {
  std::string body;
  for (const double tick : x.ticks(46)) {
    body += fmt::format(R"(<path class="grid" d="M{:.1f} {}V{}"/>)", x.at(tick), top, bottom);
    body += svg_text(x.at(tick), bottom + 15, "middle", fmt::format("{:g}{}", tick, unit));
  }
  return body;
}

// The frame of a chart of curves.
constexpr double plot_left = 52;
constexpr double plot_right = 460;
constexpr double plot_top = 8;
constexpr double plot_bottom = 262;

template <class XOf>
Chart chart_of_curves(const std::vector<Curve>& curves, XOf x_of, const std::string& x_name,
                      std::string body, bool marks_each_point) {
  Axis y(gap_knee, plot_bottom, plot_top);
  for (const Curve& curve : curves) {
    for (const Point point : curve.points) y.cover(point.y);
  }
  body += svg_text((plot_left + plot_right) / 2, plot_bottom + 33, "middle", x_name);
  for (const double tick : y.ticks(22)) {
    body +=
        fmt::format(R"(<path class="grid" d="M{} {:.1f}H{}"/>)", plot_left, y.at(tick), plot_right);
    body += svg_text(plot_left - 5, y.at(tick) + 4, "end", fmt::format("{:g}%", tick));
  }
  for (const Curve& curve : curves) {
    std::string points;
    std::string marks;
    for (const Point point : curve.points) {
      points += fmt::format("{:.1f},{:.1f} ", x_of(point.x), y.at(point.y));
      if (!marks_each_point) marks.clear();
      marks +=
          fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3"/>)", x_of(point.x), y.at(point.y));
    }
    body += fmt::format(
        "<g class=\"m{}\"><title>{}: ends at {:.3f}%</title><polyline points=\"{}\"/>{}</g>\n",
        curve.series, markup_escaped(curve.label), curve.points.back().y, points, marks);
  }
  return {"curves", 480, 300, body};
}

}  // namespace

std::string Chart::svg() const {
  return fmt::format(
      "<svg class=\"{0}\" viewBox=\"0 0 {1:.0f} {2:.0f}\" role=\"img\" "
      "aria-label=\"{0}\">\n{3}</svg>\n",
      kind, width, height, body);
}

Chart curve_chart(const std::vector<Curve>& curves, const std::string& x_name) {
  Axis x(0, plot_left, plot_right);
  for (const Curve& curve : curves) {
    for (const Point point : curve.points) x.cover(point.x);
  }
  return chart_of_curves(
      curves, [&](double value) { return x.at(value); }, x_name,
      upright_grid(x, plot_top, plot_bottom, ""), false);
}

Chart sweep_chart(const std::vector<Curve>& curves, const std::vector<std::string>& values,
                  const std::string& key) {
  const auto x_of = [&](double index) {
    return std::lerp(plot_left, plot_right, (index + 0.5) / static_cast<double>(values.size()));
  };
  std::string body;
  for (double index = 0; const std::string& value : values)
    body += svg_text(x_of(index++), plot_bottom + 15, "middle", value);
  Chart chart = chart_of_curves(curves, x_of, key, body, true);
  chart.kind = "sweep";
  return chart;
}

Chart rank_chart(const std::vector<std::string>& labels, const std::vector<double>& ranks,
                 std::optional<double> critical_difference) {
  constexpr double left = 320;
  constexpr double right = 940;
  constexpr double row = 20;
  const auto worst = static_cast<double>(std::max<std::size_t>(ranks.size(), 2));
  const auto x_of = [&](double rank) { return std::lerp(left, right, (rank - 1) / (worst - 1)); };
  std::vector<std::size_t> order(ranks.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t method) { return ranks[method]; });

  std::string body = fmt::format(R"(<path class="axis" d="M{} 44H{}"/>)", left, right);
  for (std::size_t rank = 1; rank <= ranks.size(); rank += 1 + ranks.size() / 25)
    body += svg_text(x_of(static_cast<double>(rank)), 38, "middle", std::to_string(rank));
  body += svg_text(
      left, 14, "start",
      critical_difference
          ? fmt::format("Mean rank. A bar joins ranks within the critical difference, {:.2f}",
                        *critical_difference)
          : "Mean rank");
  double y = 56;
  for (std::size_t first = 0, joined_to = 0; critical_difference && first < order.size(); ++first) {
    std::size_t last = first;
    while (last + 1 < order.size() &&
           ranks[order[last + 1]] - ranks[order[first]] <= *critical_difference)
      ++last;
    if (last == first || last <= joined_to) continue;
    joined_to = last;
    body += fmt::format(R"(<path class="bar" d="M{:.1f} {}H{:.1f}"/>)",
                        x_of(ranks[order[first]]) - 4, y, x_of(ranks[order[last]]) + 4);
    y += 9;
  }
  for (const std::size_t method : order) {
    y += row;
    body += fmt::format(R"(<path class="axis" d="M{:.1f} 44V{}H{}"/>)", x_of(ranks[method]), y,
                        left - 10);
    body += svg_text(left - 14, y + 4, "end",
                     fmt::format("{} ({:.2f})", printable(labels[method], 40), ranks[method]));
  }
  return {"ranks", 980, y + row, body};
}

Chart box_chart(const std::vector<BoxPlot>& boxes) {
  constexpr double width = 980;
  constexpr double row = 24;
  constexpr std::size_t longest_label = 48;
  std::size_t letters = 0;
  for (const BoxPlot& box : boxes)
    letters = std::max(letters, std::min(box.label.size(), longest_label));
  const double left = 16 + 8 * static_cast<double>(letters);
  const double bottom = row * static_cast<double>(boxes.size());
  Axis x(gap_knee, left, width - 24);
  for (const BoxPlot& box : boxes) {
    x.cover(box.gaps.least);
    x.cover(box.gaps.greatest);
  }
  std::string body = upright_grid(x, 0, bottom, "%");
  double y = row / 2;
  for (const auto& [series, label, gaps] : boxes) {
    body += svg_text(left - 8, y + 4, "end", printable(label, longest_label));
    body += fmt::format(
        "<g class=\"m{}\"><title>{}: best {:.3f}%, median {:.3f}%, worst {:.3f}%</title>", series,
        markup_escaped(label), gaps.least, gaps.median, gaps.greatest);
    body += fmt::format(
        "<path d=\"M{0:.1f} {5}v8m0-4H{1:.1f}M{3:.1f} {6}H{4:.1f}m0-4v8M{2:.1f} {7}v16\"/>"
        "<rect x=\"{1:.1f}\" y=\"{7}\" width=\"{8:.1f}\" height=\"16\"/></g>\n",
        x.at(gaps.least), x.at(gaps.lower_quartile), x.at(gaps.median), x.at(gaps.upper_quartile),
        x.at(gaps.greatest), y - 4, y, y - 8,
        x.at(gaps.upper_quartile) - x.at(gaps.lower_quartile));
    y += row;
  }
  return {"boxes", width, bottom + 22, body};
}

std::string rate_chart(const std::vector<RateLine>& lines, const std::vector<std::string>& notes,
                       std::size_t series) {
  constexpr double width = 980;
  constexpr double left = 380;
  constexpr double row = 22;
  const double top = row * static_cast<double>(notes.size() + 1);
  const double bottom = top + row * static_cast<double>(lines.size());
  Axis x(0, left, width - 24);
  x.cover(1e4);
  for (const RateLine& line : lines) {
    for (const std::optional<Summary>& rates : line.rates) {
      if (!rates) continue;
      x.cover(rates->least);
      x.cover(rates->greatest);
    }
  }
  const auto mark = [&](std::size_t index, double least, double median, double most, double y) {
    return fmt::format(
        "<path stroke=\"{0}\" d=\"M{1:.1f} {4}H{3:.1f}\"/>"
        "<circle fill=\"{0}\" cx=\"{2:.1f}\" cy=\"{4}\" r=\"4\"/>\n",
        series_colours[index % series_colours.size()], least, median, most, y);
  };
  std::string body = upright_grid(x, top, bottom, "");
  body += svg_text((left + width) / 2, bottom + 36, "middle", "tours a second: median and range");
  for (std::size_t index = 0; index < notes.size(); ++index) {
    const double y = row * static_cast<double>(index + 1);
    if (index < series) body += mark(index, 12, 22, 32, y - 4);
    body += svg_text(40, y, "start", notes[index]);
  }
  for (double y = top + row / 2; const RateLine& line : lines) {
    body += svg_text(left - 8, y + 4, "end", printable(line.label, 56));
    for (std::size_t index = 0; index < line.rates.size(); ++index) {
      if (const std::optional<Summary>& rates = line.rates[index])
        body += mark(index, x.at(rates->least), x.at(rates->median), x.at(rates->greatest), y);
    }
    y += row;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" stroke-width=\"2\" "
      "font-family=\"sans-serif\" font-size=\"12\">\n<style>.grid {{ stroke: #e3e6ea; "
      "stroke-width: 1 }}</style><rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{2}</svg>\n",
      width, bottom + 48, body);
}

std::optional<Chart> tour_picture(const Instance& instance, const Tour& tour, int series) {
  const InstanceData& data = InstanceData::of(instance).located();
  if (data.points.empty()) return std::nullopt;
  std::vector<Point> points;
  Point low{HUGE_VAL, HUGE_VAL};
  Point high{-HUGE_VAL, -HUGE_VAL};
  for (const int city : tour) {
    const auto [first, second] = data.points[city];
    const bool latitude_first = data.on_globe();
    const Point at =
        points.emplace_back(latitude_first ? Point{second, first} : Point{first, second});
    low = {std::min(low.x, at.x), std::min(low.y, at.y)};
    high = {std::max(high.x, at.x), std::max(high.y, at.y)};
  }
  constexpr double side = 2000;
  constexpr double margin = 40;
  const double scale = side / std::max({high.x - low.x, high.y - low.y, 1e-100});
  const double indent = margin + (side - (high.x - low.x) * scale) / 2;
  std::string outline;
  for (const Point at : points) {
    outline += fmt::format("{:.0f},{:.0f} ", indent + (at.x - low.x) * scale,
                           margin + (high.y - at.y) * scale);
  }
  return Chart{"tour", side + 2 * margin, (high.y - low.y) * scale + 2 * margin,
               fmt::format("<polygon class=\"m{}\" stroke-width=\"{}\" points=\"{}\"/>\n", series,
                           tour.size() > 2000 ? 0.5 : 1.4, outline)};
}

}  // namespace swarmtsp
