// GeoJSON points (RFC 7946). The features' properties become a table, which outputs give back.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/headings.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// NOLINTBEGIN(misc-no-recursion): the tree's depth has a limit
bool is_geojson(const JsonValue& value) {
  const std::string_view type = text_in(member_of(value, "type"));
  const bool is_shape =
      type.ends_with("Point") || type.ends_with("LineString") || type.ends_with("Polygon");
  if (type.starts_with("Feature") || (is_shape && member_of(value, "coordinates").IsArray()))
    return true;
  if (value.IsArray()) return !value.Empty() && is_geojson(value[0]);
  return value.IsObject() &&
         std::ranges::any_of(std::array{"features", "geometry", "geometries"},
                             [&](const char* key) { return is_geojson(member_of(value, key)); });
}

class GeoJsonReader {
 public:
  explicit GeoJsonReader(const TextStream& stream)
      : stream_(stream), properties_({stream.name()}) {}

  RawInstance read(const JsonValue& root) {
    // The GeoJSON of 2008 could be in metres, and QGIS still writes that.
    const std::string_view system =
        text_in(member_of(member_of(member_of(root, "crs"), "properties"), "name"));
    in_degrees_ =
        system.find("EPSG") == system.npos ||
        std::ranges::any_of(std::array{":4326", ":4258", ":4269", ":4283", ":4979", ":7844"},
                            [&](std::string_view code) { return system.ends_with(code); });
    add_features(root);
    if (raw_.points.empty())
      stream_.fail(0, "there are no points: this JSON has no geometry of type Point or MultiPoint");
    raw_.take_as_points(in_degrees_);
    std::vector<std::string> details = {in_degrees_ ? "great circles in km"
                                                    : "straight lines in " + printable(system)};
    if (!source_.elevations.empty()) details.emplace_back("not used: heights");
    if (lines_ > 0) details.push_back("skipped " + counted(lines_, "LineString"));
    source_.reading = reading_text("GeoJSON points", stream_.remarks(), details);
    source_.names_are_ids = !has_names_;
    source_.header = properties_.table->keys;
    source_.table = properties_.table;
    source_.rows_lack_positions = true;
    return std::move(raw_);
  }

 private:
  void add_features(const JsonValue& value) {
    for (const JsonValue& element : elements_of(value)) add_features(element);
    if (!value.IsObject()) return;
    if (const JsonValue& features = member_of(value, "features"); features.IsArray())
      return add_features(features);
    // A feature's type is often left out or misspelt.
    const bool is_feature =
        value.HasMember("geometry") || text_in(member_of(value, "type")) == "Feature";
    const std::size_t points = raw_.points.size();
    const std::size_t lines = lines_;
    ++features_;
    add_geometry(is_feature ? member_of(value, "geometry") : value);
    if (lines_ > lines && raw_.points.size() == points) return;
    const std::string_view name = add_properties(value);
    if (raw_.points.size() == points && is_feature)
      fail(fmt::format("the feature {}has no coordinates",
                       name.empty() ? "" : "'" + printable(name) + "' "));
    const JsonValue& id = member_of(value, "id");
    for (std::size_t point = points; point < raw_.points.size(); ++point) {
      source_.names.push_back(name);
      source_.rows.push_back(properties_.table->rows() - 1);
      if (id.IsString()) source_.feature_ids.set(point, json_of(id));
    }
  }

  void add_geometry(const JsonValue& geometry) {
    for (const JsonValue& part : elements_of(member_of(geometry, "geometries"))) add_geometry(part);
    const std::string_view type = text_in(member_of(geometry, "type"));
    const auto coordinates = elements_of(member_of(geometry, "coordinates"));
    if (type.ends_with("LineString")) {
      ++lines_;
    } else if (type == "MultiPoint") {
      for (const JsonValue& position : coordinates) add_point(elements_of(position));
    } else if (!coordinates.Empty()) {
      if (type != "Point")
        fail(fmt::format("a geometry of type '{}' is not a point", printable(type)));
      add_point(coordinates);
    }
  }
  // NOLINTEND(misc-no-recursion)

  void add_point(const JsonValue::ConstArray& position) {
    const auto coordinate = [&](rapidjson::SizeType index) {
      if (position.Size() < 2) fail("a position needs a longitude and a latitude");
      const double number = number_in(text_in(position[index]), '.').value_or(NAN);
      if (std::abs(number) <= largest_number) return number;
      fail(fmt::format("the coordinate '{}' is not a number", printable(json_of(position[index]))));
    };
    const double east = coordinate(0);
    const double north = coordinate(1);
    if (in_degrees_ && (std::abs(north) > 90 || east < -180 || east > 360))
      fail(fmt::format("longitude {}, latitude {} is out of range. GeoJSON has the longitude first",
                       east, north));
    if (raw_.points.size() == most_cities)
      fail(fmt::format("there are too many points: the limit is {}", most_cities));
    if (position.Size() > 2)
      source_.elevations.set(raw_.points.size(), NumberText(coordinate(2)).view());
    raw_.points.push_back({in_degrees_ ? north : east, in_degrees_ ? east : north});
  }

  // Returns the feature's name, or else its id.
  std::string_view add_properties(const JsonValue& feature) {
    std::string_view name;
    int best = -1;
    const auto add = [&](std::string_view key, const JsonValue& value) {
      const std::size_t column = properties_.set(key, value);
      if (column == name_ranks_.size()) {
        const Heading heading = heading_of(key).value_or(Heading{Role::x, 0});
        name_ranks_.push_back(heading.role == Role::name ? 1 + heading.rank
                              : heading.role == Role::id ? 0
                                                         : -1);
        if (name_ranks_.back() >= 0) source_.label_columns.push_back(column);
      }
      if (name_ranks_[column] <= best || text_in(value).empty()) return;
      best = name_ranks_[column];
      name = text_in(value);
    };
    const JsonValue& properties = member_of(feature, "properties");
    if (properties.IsObject()) {
      for (const auto& [key, value] : properties.GetObject()) add(text_in(key), value);
    }
    const JsonValue& id = member_of(feature, "id");
    if (id.IsString() && member_of(properties, "id").IsNull()) add("id", id);
    properties_.end_row(features_);
    has_names_ |= best > 0;
    return name;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    fail_in(fmt::format("{}, feature {}", stream_.name(), features_), 0, cause);
  }

  const TextStream& stream_;
  Records properties_;
  std::vector<int> name_ranks_;  // for each property: 0 for an id, and -1 if it is no name at all
  RawInstance raw_;
  Source& source_ = raw_.source;
  bool in_degrees_ = true;
  bool has_names_ = false;
  std::int64_t features_ = 0;
  std::size_t lines_ = 0;
};

}  // namespace

std::optional<RawInstance> read_geojson(const TextStream& stream, const JsonValue& root,
                                        bool certain) {
  if (!certain && !is_geojson(root)) return std::nullopt;
  return GeoJsonReader(stream).read(root);
}

}  // namespace swarmtsp
