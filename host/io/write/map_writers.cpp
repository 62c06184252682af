// Tours of places, for maps and navigation devices: GeoJSON (RFC 7946) and GPX 1.1.
#include <fmt/format.h>

#include <cmath>
#include <iterator>

#include "io/tour_marks.hpp"
#include "io/tour_text.hpp"
#include "io/write/route_rows.hpp"
#include "io/write/writers.hpp"
#include "support/escapes.hpp"

namespace swarmtsp {
namespace {

// Both formats want longitudes from -180 to 180.
Place mapped_place(const InstanceData& data, City city) {
  const auto [latitude, longitude] = data.located().place(city);
  return {std::clamp(latitude, -90.0, 90.0),
          std::abs(longitude) <= 180 ? longitude : std::remainder(longitude, 360)};
}

Tour with_way_home(const Instance& instance, Tour tour) {
  if (!instance.route().open || tour.size() == 1) tour.push_back(tour.front());
  return tour;
}

std::string& append_position(std::string& text, Place place) {
  return (((text += '[') += NumberText(place.longitude).view()) += ',')
             .append(NumberText(place.latitude).view()) += ']';
}

// A line that crosses the 180th meridian is cut there, or maps would draw it round the world.
std::string line_geometry(const InstanceData& data, const Tour& visits) {
  std::string text = "[";
  bool cut = false;
  Place last = mapped_place(data, visits.front());
  text.reserve(24 * visits.size());
  for (std::size_t place = 0; place < visits.size(); ++place) {
    data.prefetch(visits, place);
    const Place next = mapped_place(data, visits[place]);
    if (std::abs(next.longitude - last.longitude) > 180) {
      const double edge = std::copysign(180, last.longitude);
      const double span = next.longitude + 2 * edge - last.longitude;
      const double latitude =
          std::lerp(last.latitude, next.latitude, span == 0 ? 0 : (edge - last.longitude) / span);
      fmt::format_to(std::back_inserter(text), "[{0},{1}]],[[{2},{1}],", edge, latitude, -edge);
      cut = true;
    }
    append_position(text, next) += ',';
    last = next;
  }
  text.back() = ']';
  return cut ? R"({"type":"MultiLineString","coordinates":[)" + text + "]}"
             : R"({"type":"LineString","coordinates":)" + text + "}";
}

void append_value(std::string& text, const Cell& cell, char decimal_mark) {
  const auto is_plain = [](char letter) {
    return letter >= ' ' && letter < 0x7F && letter != '"' && letter != '\\';
  };
  const bool is_from_json =
      cell.kind == Cell::Kind::number && cell.format == 0 && !cell.text.empty();
  if (is_from_json) {
    text += cell.text;
  } else if (const std::optional<double> number = plain_value(cell, decimal_mark)) {
    text += NumberText(*number).view();
  } else if (cell.kind == Cell::Kind::json && Json::accept(cell.text)) {
    text += json_text(Json::parse(cell.text));
  } else if (cell.text.empty() && cell.kind != Cell::Kind::text) {
    text += "null";
  } else if (std::ranges::all_of(cell.text, is_plain)) {
    ((text += '"') += cell.text) += '"';
  } else {
    text += json_text(cell.text);
  }
}

// GeoJSON's own features need not all have the same properties, and do not gain any.
void append_features(std::string& text, const Instance& instance, const Tour& tour) {
  const InstanceData& data = InstanceData::of(instance).located();
  const Source& source = data.source;
  RouteRows rows(instance, tour, false);
  std::vector<std::string> keys;
  for (const std::string& heading : rows.header())
    keys.push_back(unused_heading(
        heading.empty() ? fmt::format("column_{}", keys.size() + 1) : heading, keys));
  for (std::string& key : keys) key = json_text(key) + ':';
  for (std::size_t place = 0; place < tour.size(); ++place) {
    data.prefetch(tour, place);
    text +=
        ",\n"
        R"({"type":"Feature",)";
    if (const std::string_view id = source.feature_ids.at(tour[place]);
        !id.empty() && Json::accept(id))
      text += R"("id":)" + json_text(Json::parse(id)) + ',';
    text += R"("properties":{)";
    auto key = keys.begin();
    for (const Cell& cell : rows.cells(place)) {
      const std::string& own_key = *key++;
      if (source.rows_lack_positions && cell.empty() && cell.kind == Cell::Kind::untyped) continue;
      append_value(text += own_key, cell, source.decimal_mark);
      text += ',';
    }
    text.back() = '}';
    append_position(text += R"(,"geometry":{"type":"Point","coordinates":)",
                    mapped_place(data, tour[place]));
    if (const std::string_view elevation = source.elevations.at(tour[place]); !elevation.empty())
      text.insert(text.size() - 1, ',' + std::string(elevation));
    text += "}}";
    if (place == 0) text.reserve(text.size() + 400 * tour.size());
  }
}

// A device can work out straight legs by itself, but not those of a table of costs.
std::string leg_description(const Instance& instance, Leg leg) {
  const auto text = [&](double cost) {
    return with_unit(fmt::format("{:.10g}", cost), cost, instance);
  };
  return fmt::format("<desc>{} to the next, {} in all</desc>", text(leg.length), text(leg.running));
}

}  // namespace

std::string geojson_text(const Instance& instance, const Tour& tour, double length) {
  const InstanceData& data = InstanceData::of(instance);
  const std::string length_key =
      data.unit().empty() ? "length" : fmt::format("length_{}", data.unit());
  const Json about = {{"name", data.name}, {length_key, length}, {"open", instance.route().open}};
  std::string text = R"({"type":"FeatureCollection","features":[)"
                     "\n"
                     R"({"type":"Feature","properties":)";
  text += json_text(about) + R"(,"geometry":)" +
          line_geometry(data, with_way_home(instance, tour)) + '}';
  append_features(text, instance, tour);
  text += "\n],\"tour\":[" + positions_text(tour, ',') + "]}\n";
  return text;
}

std::string gpx_text(const Instance& instance, const Tour& tour, double length) {
  const InstanceData& data = InstanceData::of(instance);
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<gpx version=\"1.1\" creator=\"swarmtsp\" xmlns=\"http://www.topografix.com/GPX/1/1\" "
      "xmlns:swarmtsp=\"urn:swarmtsp\">\n"
      "<rte><name>{}</name><desc>{}</desc>\n",
      markup_escaped(data.name), with_unit(length_text(length), length, instance));
  const Tour visits = with_way_home(instance, tour);
  const std::vector<Leg> legs = data.stops ? legs_of(instance, tour) : std::vector<Leg>();
  text.reserve(180 * visits.size());
  for (std::size_t place = 0; place < visits.size(); ++place) {
    data.prefetch(visits, place);
    const auto [latitude, longitude] = mapped_place(data, visits[place]);
    const std::string_view name = data.source.names.at(visits[place]);
    const std::string position = std::to_string(visits[place] + 1);
    const auto rounded = [](double degrees) { return NumberText(std::round(degrees * 1e9) / 1e9); };
    (text += R"(<rtept lat=")") += rounded(latitude).view();
    (text += R"(" lon=")") += rounded(longitude > 179.999999999 ? -180 : longitude).view();
    ((text += R"("><name>)") += name.empty() ? position : markup_escaped(name)) += "</name>";
    if (place < tour.size()) {
      if (data.stops) text += leg_description(instance, legs[place]);
      text.append("<extensions><swarmtsp:")
          .append(gpx_position_element)
          .append(">")
          .append(position);
      text.append("</swarmtsp:").append(gpx_position_element).append("></extensions>");
    }
    text += "</rtept>\n";
  }
  text += "</rte>\n</gpx>\n";
  return text;
}

}  // namespace swarmtsp
