#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "instance/instance_data.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "io/write/plot.hpp"
#include "io/write/writers.hpp"
#include "swarmtsp/error.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

// SVG's y grows downwards. Points stay as they are, and only places are turned so that north is up.
Point plain_point(const InstanceData& data, City city) {
  const InstanceData& located = data.located();
  if (located.on_globe()) return {located.place(city).longitude, -located.place(city).latitude};
  const auto [x, y] = (located.points.empty() ? data.source.drawing : located.points)[city];
  return {x, y};
}

}  // namespace

void require_plain_plot(const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  if (data.located().points.empty() && data.source.drawing.empty())
    throw OptionError("a plain plot needs coordinates, and " + data.name + " has none");
}

std::string plain_plot(const Instance& instance, const Tour& tour) {
  require_plain_plot(instance);
  std::ignore = instance.length(tour);
  const InstanceData& data = InstanceData::of(instance);
  Point low = plain_point(data, 0);
  Point high = low;
  // Fixed edges are strokes, and the pen is lifted between them.
  std::set<std::pair<int, int>> strokes;
  for (const auto& [one, other] : instance.route().fixed) strokes.insert(std::minmax(one, other));
  const bool is_closed = !instance.route().open;
  std::string path;
  const auto add = [&](char command, City city) {
    const Point point = plain_point(data, city);
    if (!path.empty()) path += '\n';
    (((path += command) += NumberText(point.x).view()) += ' ') += NumberText(point.y).view();
  };
  City pen = -1;
  for (std::size_t place = 0; place < tour.size(); ++place) {
    const City city = tour[place];
    const City next = tour[(place + 1) % tour.size()];
    const Point point = plain_point(data, city);
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
    if (instance.route().fixed.empty()) add(place == 0 ? 'M' : 'L', city);
    if (strokes.erase(std::minmax(city, next)) == 0) continue;
    if (pen != city) add('M', city);
    add('L', pen = next);
  }
  // A box with no height or width would hide the whole picture.
  const double size = std::max({high.x - low.x, high.y - low.y, 1e-6});
  const auto side = [&](double length) { return length > 0 ? length : size / 100; };
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">)"
      "\n"
      R"(<path fill="none" stroke="black" stroke-width="{4:.3g}" d="{5}{6}"/>)"
      "\n</svg>\n",
      low.x, low.y, side(high.x - low.x), side(high.y - low.y), size / 1000, path,
      is_closed && instance.route().fixed.empty() ? " Z" : "");
}

void write_plain_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                      Overwrite overwrite) {
  check_output(file, OutputKind::picture, overwrite, instance);
  write_text(file, plain_plot(instance, tour));
}

}  // namespace swarmtsp
