#include "io/write/plot.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "instance/route.hpp"
#include "io/tour_text.hpp"
#include "io/write/canvas.hpp"
#include "io/write/drawing.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "support/printable.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

constexpr int most_named_cities = 100;
constexpr int most_numbered_cities = 300;
constexpr int most_dotted_cities = 3000;
constexpr std::string_view start_colour = "#1a9850";
constexpr std::string_view end_colour = "#c51b29";
constexpr std::string_view small_print = R"(font-size="11" fill="#777")";

// From blue through purple to orange, so that the order shows where arrows would not.
std::string colour_at(double share) {
  constexpr std::array<std::array<double, 3>, 3> stops = {
      {{24, 90, 189}, {160, 50, 150}, {236, 122, 8}}};
  const std::size_t first = share < 0.5 ? 0 : 1;
  const auto channel = [&](int index) {
    return static_cast<int>(std::lerp(stops[first][index], stops[first + 1][index],
                                      2 * share - static_cast<double>(first)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2));
}

std::string figure_text(double number) {
  return std::abs(number) >= 1e5 && std::abs(number) < 1e15 ? fmt::format("{:.0f}", number)
                                                            : fmt::format("{:.6g}", number);
}

class Plot {
 public:
  Plot(const Instance& instance, const Tour& tour)
      : instance_(instance),
        tour_(tour),
        length_(instance.length(tour)),
        drawing_(InstanceData::of(instance)),
        line_(trace_tour()),
        canvas_(extent(), named() ? 70 : 30),
        line_width_(std::clamp(150 / std::sqrt(tour.size()), 0.2, 2.0)) {
    add_grid();
  }

  void add_tour() {
    const std::size_t parts = std::min<std::size_t>(leg_starts_.size() - 1, 128);
    for (std::size_t part = 0; part < parts; ++part) {
      const auto start = [&](std::size_t which) {
        return leg_starts_[(leg_starts_.size() - 1) * which / parts];
      };
      const auto stroke = std::span(line_).subspan(start(part), start(part + 1) - start(part) + 1);
      const std::string colour =
          colour_at((static_cast<double>(part) + 0.5) / static_cast<double>(parts));
      canvas_.add_stroke(stroke, colour, line_width_);
      if (named()) add_arrow(stroke, colour);
    }
  }

  // An edge of symmetric distances is drawn once.
  void add_trails(std::vector<Trail> trails) {
    for (Trail& trail : trails) {
      require_city(trail.from, instance_.cities());
      require_city(trail.to, instance_.cities());
      if (instance_.symmetric() && trail.from > trail.to) std::swap(trail.from, trail.to);
    }
    const auto ends = [](const Trail& trail) { return std::pair{trail.from, trail.to}; };
    std::ranges::stable_sort(trails, {}, ends);
    const auto same = [&](const Trail& a, const Trail& b) { return ends(a) == ends(b); };
    trails.erase(std::unique(trails.begin(), trails.end(), same), trails.end());
    std::array<Stroke, 16> by_strength;
    for (const auto& [from, to, strength] : trails) {
      if (!(strength > 0.002)) continue;
      Stroke& stroke = by_strength[static_cast<int>(std::min(std::sqrt(strength), 1.0) *
                                                    (by_strength.size() - 1))];
      stroke.insert(stroke.end(), {lifted_pen, drawing_.at(from)});
      drawing_.extend(stroke, from, to);
    }
    for (std::size_t level = 0; level < by_strength.size(); ++level) {
      const double share = static_cast<double>(level + 1) / by_strength.size();
      canvas_.add_stroke(by_strength[level], "#e8730c", line_width_ * (0.4 + 3.2 * share * share),
                         0.2 + 0.6 * share);
    }
    canvas_.add_stroke(line_, "#14315c", line_width_ * 0.45);
  }

  std::string finish(std::string legend) {
    add_cities();
    add_scale_bar();
    const InstanceData& data = InstanceData::of(instance_);
    const std::string title = fmt::format("{}: {} {}, {} of {}", printable(data.name, 40),
                                          data.cities, data.cities == 1 ? "city" : "cities",
                                          instance_.route().open ? "open route" : "tour",
                                          with_unit(figure_text(length_), length_, instance_));
    if (!drawing_.remark().empty()) legend += "; " + drawing_.remark();
    canvas_.add_text({canvas_.frame().low.x, 26}, title, R"(font-size="18" fill="#222")");
    canvas_.add_text({canvas_.frame().low.x, 45}, legend, R"(font-size="12" fill="#666")");
    return canvas_.svg(title);
  }

 private:
  [[nodiscard]] bool named() const { return instance_.cities() <= most_named_cities; }

  Stroke trace_tour() {
    Stroke line{drawing_.at(tour_[0])};
    for (std::size_t place = 0; place + (instance_.route().open ? 1 : 0) < tour_.size(); ++place) {
      leg_starts_.push_back(line.size() - 1);
      drawing_.extend(line, tour_[place], tour_[(place + 1) % tour_.size()]);
    }
    leg_starts_.push_back(line.size() - 1);
    return line;
  }

  [[nodiscard]] Box extent() const {
    Box box;
    for (const Point point : line_) box.include(point);
    return box;
  }

  // A line is labelled where it enters the frame, unless another's label is there.
  void add_grid() {
    if (!drawing_.projection()) return;
    const Box& frame = canvas_.frame();
    const Box inner{{frame.low.x + 3, frame.low.y + 14}, {frame.high.x - 44, frame.high.y - 3}};
    for (const GridLine& line :
         drawing_.projection()->grid((frame.high.x - frame.low.x) / canvas_.pixels_per_unit())) {
      const auto inside = std::ranges::find_if(
          line.stroke, [&](Point point) { return inner.holds(canvas_.pixel(point)); });
      if (inside == line.stroke.end()) continue;
      canvas_.add_stroke(line.stroke, "#e2e6ea", 1);
      const Point at = canvas_.pixel(*inside);
      const Box label{{at.x, at.y - 13},
                      {at.x + 6.5 * static_cast<double>(letters_in(line.label)), at.y}};
      if (crowding(label) > 0) continue;
      canvas_.add_text({at.x + 2, at.y - 2}, line.label, small_print);
      taken_.push_back(label);
    }
  }

  void add_scale_bar() {
    if (!drawing_.to_scale() || length_ == 0) return;
    const double length = round_figure(160 / canvas_.pixels_per_unit());
    const double pixels = length * canvas_.pixels_per_unit();
    const Point start{canvas_.frame().high.x - pixels, 46};
    canvas_.add_rule(start, pixels);
    canvas_.add_text({start.x + 4, start.y - 5},
                     figure_text(length) + (drawing_.projection() ? " km" : ""), small_print);
  }

  void add_arrow(std::span<const Point> leg, std::string_view colour) {
    const Point from = canvas_.pixel(leg[(leg.size() - 1) / 2]);
    const Point to = canvas_.pixel(leg[(leg.size() - 1) / 2 + 1]);
    const Point start = canvas_.pixel(leg.front());
    const Point end = canvas_.pixel(leg.back());
    if (std::hypot(end.x - start.x, end.y - start.y) > 28 && !std::isnan(from.x + to.x))
      canvas_.add_arrow({(from.x + to.x) / 2, (from.y + to.y) / 2}, from, colour);
  }

  [[nodiscard]] std::string name_of(City city) const {
    const std::string_view name = InstanceData::of(instance_).source.names.at(city);
    return name.empty() ? '#' + std::to_string(city + 1) : printable(name, 28);
  }

  void add_cities() {
    const auto location = [&](City city) { return canvas_.pixel(drawing_.at(city)); };
    const double radius = std::clamp(30 / std::sqrt(tour_.size()), 1.0, 3.5);
    for (std::size_t place = 0; place < tour_.size() && instance_.cities() <= most_dotted_cities;
         ++place)
      canvas_.add_dot(location(tour_[place]), radius, "#222",
                      fmt::format("visit {}: {}", place + 1, name_of(tour_[place])));
    if (instance_.route().open)
      canvas_.add_dot(location(tour_.back()), 6.5, end_colour, "end: " + name_of(tour_.back()));
    canvas_.add_dot(location(tour_.front()), 6.5, start_colour, "start: " + name_of(tour_.front()));
    if (instance_.cities() > most_numbered_cities) return;
    for (const City city : tour_)
      taken_.push_back({{location(city).x - 5, location(city).y - 5},
                        {location(city).x + 5, location(city).y + 5}});
    for (std::size_t place = 0; place < tour_.size(); ++place) {
      const std::string visit = std::to_string(place + 1);
      add_name(location(tour_[place]), named() ? visit + ". " + name_of(tour_[place]) : visit);
    }
  }

  [[nodiscard]] double crowding(const Box& label) const {
    double covered = 4 * (label.overlap(label) - label.overlap(canvas_.frame()));
    for (const Box& other : taken_) covered += label.overlap(other);
    return covered < 1e-6 ? 0 : covered;
  }

  [[nodiscard]] double line_through(const Box& label) const {
    constexpr int probes = 64;
    double pixels = 0;
    for (std::size_t index = 1; index < line_.size(); ++index) {
      const Point from = canvas_.pixel(line_[index - 1]);
      const Point to = canvas_.pixel(line_[index]);
      Box reach;
      for (const Point end : {from, to}) reach.include(end);
      if (reach.high.x < label.low.x || reach.low.x > label.high.x || reach.high.y < label.low.y ||
          reach.low.y > label.high.y)
        continue;
      for (int probe = 0; probe < probes; ++probe) {
        const double share = (probe + 0.5) / probes;
        if (label.holds({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)}))
          pixels += std::hypot(to.x - from.x, to.y - from.y) / probes;
      }
    }
    return pixels;
  }

  // On the side of its dot where it covers least. The width of a letter is a guess.
  void add_name(Point dot, const std::string& name) {
    constexpr double height = 13;
    const double width = 3.5 * static_cast<double>(name.size() + letters_in(name));
    Box best;
    double least = HUGE_VAL;
    for (const auto& [right, down] : std::array<Point, 8>{
             {{1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}}) {
      const double gap = right * down == 0 ? 8 : 5;
      const Point middle{dot.x + right * (gap + width / 2), dot.y + down * (gap + height / 2)};
      const Box label{{middle.x - width / 2, middle.y - height / 2},
                      {middle.x + width / 2, middle.y + height / 2}};
      if (const double covered = crowding(label) + line_through(label); covered < least) {
        least = covered;
        best = label;
      }
    }
    taken_.push_back(best);
    const int side = best.low.x > dot.x ? 0 : best.high.x < dot.x ? 2 : 1;
    canvas_.add_text({best.low.x + side * width / 2, best.high.y - 2.5}, name,
                     fmt::format(R"(font-size="12" fill="#222" text-anchor="{}")",
                                 std::array{"start", "middle", "end"}[side]));
  }

  const Instance& instance_;
  const Tour& tour_;
  double length_;
  Drawing drawing_;
  std::vector<std::size_t> leg_starts_;  // in `line_`, and then its last point
  Stroke line_;
  Canvas canvas_;
  double line_width_;
  std::vector<Box> taken_;
};

}  // namespace

std::string tour_plot(const Instance& instance, const Tour& tour) {
  Plot plot(instance, tour);
  plot.add_tour();
  return plot.finish(instance.route().open ? "from the green dot to the red one"
                                           : "from the green dot, blue to orange");
}

std::string trail_plot(const Instance& instance, const Tour& tour,
                       const std::vector<Trail>& trails) {
  Plot plot(instance, tour);
  plot.add_trails(trails);
  return plot.finish("trails in orange, the stronger the wider; the best tour in blue");
}

void write_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                const std::vector<Trail>& trails, Overwrite overwrite) {
  check_output(file, OutputKind::picture, overwrite, instance);
  write_text(file, trails.empty() ? tour_plot(instance, tour) : trail_plot(instance, tour, trails));
}

}  // namespace swarmtsp
