// Tours of places, for maps and navigation devices: GeoJSON (RFC 7946) and GPX 1.1.
#include <fmt/format.h>

#include <cmath>
#include <iterator>
#include <set>

#include "io/cell_numbers.hpp"
#include "io/tour_marks.hpp"
#include "io/tour_text.hpp"
#include "io/write/own_rows.hpp"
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

// A postcode such as 01234 stays text.
void append_value(std::string& text, std::string_view cell, char decimal_mark) {
  const auto in_number = [](char letter) { return letter >= ',' && letter <= '9'; };
  const bool padded = cell.size() > 1 && cell[0] == '0' && cell[1] != decimal_mark;
  const std::optional<double> number = !padded && std::ranges::all_of(cell, in_number)
                                           ? number_in(cell, decimal_mark)
                                           : std::nullopt;
  const auto is_plain = [](char letter) {
    return letter >= ' ' && letter < 0x7F && letter != '"' && letter != '\\';
  };
  if (number && std::abs(*number) < 1e15) {
    text += NumberText(*number).view();
  } else if (std::ranges::all_of(cell, is_plain)) {
    ((text += '"') += cell) += '"';
  } else {
    text += json_text(cell);
  }
}

std::array<double, added_headings.size()> added_numbers(const Tour& tour,
                                                        const std::vector<Leg>& legs, int place) {
  return {place + 1.0, tour[place] + 1.0, legs[place].length, legs[place].running};
}

void append_rows_as_features(std::string& text, const Instance& instance, const Tour& tour) {
  const InstanceData& data = InstanceData::of(instance).located();
  OwnRows rows(InstanceData::of(instance));
  std::set<std::string> taken;
  std::vector<std::string> keys;
  const auto add_key = [&](std::string_view heading) {
    const auto is_taken = [&](const std::string& key) { return taken.contains(key); };
    keys.push_back(json_text(*taken.insert(unused_heading(heading, is_taken)).first) + ':');
  };
  for (const std::string& heading : rows.header())
    add_key(heading.empty() ? fmt::format("column_{}", keys.size() + 1) : heading);
  for (const std::string_view heading : added_headings) add_key(heading);

  const std::vector<Leg> legs = legs_of(instance, tour);
  for (int place = 0; place < data.cities; ++place) {
    text +=
        ",\n"
        R"({"type":"Feature","properties":{)";
    data.prefetch(tour, place);
    auto key = keys.begin();
    for (const std::string_view cell : rows.cells(tour, place)) {
      if (cell.empty()) {
        (text += *key++) += "null";
      } else {
        append_value(text += *key++, cell, data.source.decimal_mark);
      }
      text += ',';
    }
    for (const double number : added_numbers(tour, legs, place))
      ((text += *key++) += NumberText(number).view()) += ',';
    text.back() = '}';
    append_position(text += R"(,"geometry":{"type":"Point","coordinates":)",
                    mapped_place(data, tour[place])) += "}}";
    if (place == 0) text.reserve(text.size() + 400 * tour.size());
  }
}

// The file's own may have had its numbers in quotes, or a longitude over 180. A height is kept.
Json valid_point(const Json& own, Place place) {
  Json position = {place.longitude, place.latitude};
  if (own.is_object() && own.value("type", Json()) == "Point") {
    const Json given = own.value("coordinates", Json());
    if (given.is_array() && given.size() > 2 && given[2].is_number()) position.push_back(given[2]);
  }
  return {{"type", "Point"}, {"coordinates", position}};
}

void append_own_features(std::string& text, const Instance& instance, const Tour& tour) {
  const InstanceData& data = InstanceData::of(instance).located();
  const std::vector<Leg> legs = legs_of(instance, tour);
  for (int place = 0; place < data.cities; ++place) {
    Json feature = own_feature(data, tour[place]);
    feature["type"] = "Feature";
    feature["geometry"] = valid_point(feature["geometry"], mapped_place(data, tour[place]));
    Json& properties = feature["properties"];
    const auto is_taken = [&](const std::string& key) { return properties.contains(key); };
    for (std::size_t index = 0; index < added_headings.size(); ++index)
      properties[unused_heading(added_headings[index], is_taken)] =
          json_number(added_numbers(tour, legs, place)[index]);
    text.append(",\n") += json_text(feature);
  }
}

// A device can work out straight legs by itself, but not those of a table of costs.
std::string leg_description(const Instance& instance, Leg leg) {
  const auto text = [&](double cost) { return with_unit(fmt::format("{:.10g}", cost), instance); };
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
  (data.located().source.kind == Source::Kind::geojson
       ? append_own_features
       : append_rows_as_features)(text, instance, tour);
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
      markup_escaped(data.name), with_unit(length_text(length), instance));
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
