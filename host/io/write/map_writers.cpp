// Tours of places, for maps and navigation devices: GeoJSON (RFC 7946) and GPX 1.1.
#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "io/read/cell_numbers.hpp"
#include "io/report.hpp"
#include "io/tour_marks.hpp"
#include "io/write/own_rows.hpp"
#include "io/write/writers.hpp"
#include "text/escapes.hpp"

namespace swarmtsp {
namespace {

// Both formats want longitudes from -180 to 180.
Place mapped_place(const InstanceData& data, City city) {
  const Place place = data.place(city);
  return {std::clamp(place.latitude, -90.0, 90.0), std::remainder(place.longitude, 360)};
}

Tour with_way_home(const Instance& instance, Tour tour) {
  if (!instance.route().open || tour.size() == 1) tour.push_back(tour.front());
  return tour;
}

// A line that crosses the 180th meridian is cut there, or maps would draw it round the world.
std::string line_geometry(const InstanceData& data, const Tour& visits) {
  std::string text = "[";
  bool cut = false;
  Place last = mapped_place(data, visits.front());
  for (const City city : visits) {
    const Place next = mapped_place(data, city);
    if (std::abs(next.longitude - last.longitude) > 180) {
      const double edge = std::copysign(180, last.longitude);
      const double span = next.longitude + 2 * edge - last.longitude;
      const double latitude =
          std::lerp(last.latitude, next.latitude, span == 0 ? 0 : (edge - last.longitude) / span);
      fmt::format_to(std::back_inserter(text), "[{0},{1}]],[[{2},{1}],", edge, latitude, -edge);
      cut = true;
    }
    fmt::format_to(std::back_inserter(text), "[{},{}],", next.longitude, next.latitude);
    last = next;
  }
  text.back() = ']';
  return cut ? R"({"type":"MultiLineString","coordinates":[)" + text + "]}"
             : R"({"type":"LineString","coordinates":)" + text + "}";
}

// A postcode such as 01234 stays text.
Json property_of(std::string_view cell, char decimal_mark) {
  const std::optional<double> number = number_in(cell, decimal_mark);
  const bool padded =
      cell.size() > 1 && (cell[0] == '+' || (cell[0] == '0' && cell[1] != decimal_mark));
  const bool plain =
      cell.size() <= 24 && cell.find_first_not_of("0123456789.,-") == std::string_view::npos;
  return number && plain && !padded && std::abs(*number) < 1e15 ? json_number(*number) : Json(cell);
}

Json feature_of_row(OwnRows& rows, const InstanceData& data, City city) {
  Json feature = {{"type", "Feature"}, {"properties", Json::object()}};
  Json& properties = feature["properties"];
  const std::vector<std::string_view>& cells = rows.cells(city);
  for (std::size_t column = 0; column < cells.size(); ++column) {
    if (cells[column].empty()) continue;
    const std::string& heading = rows.header()[column];
    const std::string key =
        unused_heading(heading.empty() ? "column" : heading,
                       [&](const std::string& name) { return properties.contains(name); });
    properties[key] = property_of(cells[column], data.source.decimal_mark);
  }
  return feature;
}

}  // namespace

std::string geojson_text(const Instance& instance, const Tour& tour, double length) {
  const InstanceData& data = InstanceData::of(instance);
  std::optional<OwnRows> rows;
  if (data.source.kind != Source::Kind::geojson) rows.emplace(data);
  const Json about = {{"name", data.name}, {"length_km", length}, {"open", instance.route().open}};
  std::string text =
      fmt::format(R"({{"type":"FeatureCollection","features":[)"
                  "\n"
                  R"({{"type":"Feature","properties":{},"geometry":{}}})",
                  json_text(about), line_geometry(data, with_way_home(instance, tour)));
  const std::vector<Leg> legs = legs_of(instance, tour);
  for (int place = 0; place < data.cities; ++place) {
    const City city = tour[place];
    Json feature = rows ? feature_of_row(*rows, data, city) : own_feature(data, city);
    feature["type"] = "Feature";
    if (!feature["geometry"].is_object() || feature["geometry"]["type"] != "Point") {
      const auto [latitude, longitude] = mapped_place(data, city);
      feature["geometry"] = {{"type", "Point"}, {"coordinates", {longitude, latitude}}};
    }
    Json& properties = feature["properties"];
    const std::array numbers = {place + 1.0, city + 1.0, legs[place].length, legs[place].running};
    for (std::size_t index = 0; index < numbers.size(); ++index) {
      const std::string key = unused_heading(added_headings[index], [&](const std::string& name) {
        return properties.contains(name);
      });
      properties[key] = json_number(numbers[index]);
    }
    text.append(",\n") += json_text(feature);
  }
  return text += fmt::format("\n],\"tour\":[{}]}}\n", positions_text(tour, ','));
}

std::string gpx_text(const Instance& instance, const Tour& tour, double length) {
  const InstanceData& data = InstanceData::of(instance);
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<gpx version=\"1.1\" creator=\"swarmtsp\" xmlns=\"http://www.topografix.com/GPX/1/1\" "
      "xmlns:swarmtsp=\"urn:swarmtsp\">\n"
      "<rte><name>{}</name><desc>{} km</desc>\n",
      markup_escaped(data.name), length_text(length));
  const Tour visits = with_way_home(instance, tour);
  for (std::size_t place = 0; place < visits.size(); ++place) {
    const auto [latitude, longitude] = mapped_place(data, visits[place]);
    const std::string_view name = data.source.names.at(visits[place]);
    fmt::format_to(std::back_inserter(text), R"(<rtept lat="{:.7f}" lon="{:.7f}"><name>{}</name>)",
                   latitude, longitude >= 179.99999995 ? -180 : longitude,
                   name.empty() ? std::to_string(visits[place] + 1) : markup_escaped(name));
    if (place < tour.size())
      fmt::format_to(std::back_inserter(text), "<extensions>{}{}</{}</extensions>",
                     gpx_position_tag, visits[place] + 1, gpx_position_tag.substr(1));
    text += "</rtept>\n";
  }
  return text += "</rte>\n</gpx>\n";
}

}  // namespace swarmtsp
