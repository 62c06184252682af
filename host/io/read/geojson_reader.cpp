// GeoJSON points (RFC 7946). It is read as events, since a tree of a million features is gigabytes.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "io/cell_numbers.hpp"
#include "io/headings.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

class GeoJsonReader : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, GeoJsonReader> {
 public:
  explicit GeoJsonReader(TextStream& stream) : stream_(stream), json_(stream.text.c_str()) {}

  std::optional<Draft> read(bool certain) {
    parse_json_values<rapidjson::kParseNoFlags>(stream_.name(), stream_.text, json_, *this);
    if (!certain && !has_geojson_type_) return std::nullopt;
    if (!fault_.empty()) fail_at(fault_offset_, fault_);
    if (data_.points.empty())
      stream_.fail(
          0, "there are no points: this JSON has no GeoJSON geometry of type Point or MultiPoint");
    data_.take_as_points(projection_.empty());
    if (projection_.empty()) take_as_degrees();
    keep_source();
    return std::move(data_);
  }

  // RapidJSON's events, which hide its defaults. They throw an Error rather than return false.
  // NOLINTBEGIN(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)
  using Size = rapidjson::SizeType;

  bool Null() { return word("null"); }
  bool Bool(bool value) { return word(value ? "true" : "false"); }

  // As it was written, since that is a feature's name, and RapidJSON does not round correctly.
  bool RawNumber(const char* letters, Size size, bool /*copied*/) {
    double value = 0;
    if (std::from_chars(letters, letters + size, value).ec != std::errc())
      fail("this is not valid JSON: a number is out of range");
    in_coordinates() ? coordinate(value) : text({letters, size});
    return true;
  }

  bool String(const char* letters, Size size, bool /*copied*/) {
    text(unescaped(letters, size));
    return true;
  }

  bool Key(const char* letters, Size size, bool /*copied*/) {
    const std::string_view key = unescaped(letters, size);
    if (nested_ == 1 && objects_.back().member == Member::properties)
      property_rank_ = rank_as_name(key);
    if (nested_ > 0) return true;
    objects_.back().member = member_named(key);
    objects_.back().has_geometry |= key == "geometry";
    return true;
  }

  bool StartObject() {
    descend();
    if (nested_ > 0 || !in_children()) {
      ++nested_;
    } else {
      objects_.push_back({.start = offset() - 1,
                          .first_point = data_.points.size(),
                          .skipped_before = skipped_lines_});
    }
    return true;
  }

  bool EndObject(Size /*members*/) {
    --depth_;
    if (nested_ > 0) {
      --nested_;
    } else {
      finish_object(objects_.back());
      objects_.pop_back();
    }
    return true;
  }

  bool StartArray() {
    descend();
    if (nested_ > 0 || !in_children()) ++nested_;
    if (in_coordinates() && !position_.empty())
      note_fault(offset(), "a position has a list inside it");
    return true;
  }

  bool EndArray(Size /*elements*/) {
    --depth_;
    if (in_coordinates() && !position_.empty()) add_position();
    if (nested_ > 0) --nested_;
    return true;
  }
  // NOLINTEND(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

 private:
  enum class Member : std::uint8_t { other, type, children, coordinates, properties, id, crs };

  struct Object {
    std::size_t start;
    std::size_t first_point;
    std::size_t skipped_before;
    Member member = Member::other;
    std::string type = {};
    std::string name = {};
    int name_rank = -1;
    bool has_coordinates = false;
    bool has_geometry = false;
  };

  // Flattened, since a call of memcmp for each comparison would take a tenth of the reading.
  [[gnu::flatten]] static Member member_named(std::string_view key) {
    if (key == "type") return Member::type;
    if (key == "features" || key == "geometry" || key == "geometries") return Member::children;
    if (key == "coordinates") return Member::coordinates;
    if (key == "properties") return Member::properties;
    if (key == "id") return Member::id;
    return key == "crs" ? Member::crs : Member::other;
  }

  // Ids are 0, and what is no name at all is -1.
  int rank_as_name(std::string_view key) {
    if (const auto known = ranks_.find(key); known != ranks_.end()) return known->second;
    const std::optional<Heading> heading = heading_of(key);
    const int rank = !heading || heading->role < Role::name ? -1
                     : heading->role == Role::id            ? 0
                                                            : 1 + heading->rank;
    if (ranks_.size() < 1000) ranks_.emplace(key, rank);
    return rank;
  }

  [[nodiscard]] std::size_t offset() const { return json_.Tell(); }
  [[noreturn]] void fail_at(std::size_t offset, std::string_view cause) const {
    fail_in_json(stream_.name(), stream_.text, offset, cause);
  }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(offset(), cause); }

  // Plain JSON may have "coordinates" too, so a fault of GeoJSON waits until the whole is known.
  void note_fault(std::size_t at, std::string cause) {
    if (!fault_.empty()) return;
    fault_offset_ = at;
    fault_ = std::move(cause);
  }

  // The text is valid UTF-8, but RapidJSON lets an escape stand for half of a surrogate pair.
  [[nodiscard]] std::string_view unescaped(const char* letters, Size size) const {
    const std::string_view text(letters, size);
    if (has_escapes_ && !is_utf8(text))
      fail("this is not valid JSON: an escape is half of a surrogate pair");
    return text;
  }

  bool word(std::string_view word) {
    if (in_coordinates()) text(word);
    return true;
  }

  void text(std::string_view text) {
    if (objects_.empty()) return;
    Object& object = objects_.back();
    if (in_coordinates()) {
      const std::optional<double> number = number_in(text, '.');
      if (!number)
        note_fault(offset(), fmt::format("the coordinate '{}' is not a number", printable(text)));
      return coordinate(number.value_or(0));
    }
    if (object.member == Member::type && nested_ == 0) object.type = text;
    if (object.member == Member::crs) note_projection(text);
    int rank = object.member == Member::properties && nested_ == 1 ? property_rank_ : -1;
    if (object.member == Member::id && nested_ == 0) rank = 0;
    if (rank > object.name_rank && !text.empty()) {
      object.name_rank = rank;
      object.name = text;
    }
  }

  void descend() {
    if (++depth_ == deepest_json) fail("the JSON is nested too deeply");
  }

  [[nodiscard]] bool in_children() const {
    return objects_.empty() || objects_.back().member == Member::children;
  }

  [[nodiscard]] bool in_coordinates() const {
    return nested_ > 0 && objects_.back().member == Member::coordinates;
  }

  void coordinate(double value) {
    if (!(std::abs(value) <= largest_number))
      fail(fmt::format("the coordinate {} is not a number within {}", value, largest_number));
    position_.push_back(value);
  }

  // The GeoJSON of 2008 could be in metres, and QGIS still writes that.
  void note_projection(std::string_view text) {
    const auto is_in_degrees = [&](std::string_view code) { return text.ends_with(code); };
    if (text.find("EPSG") != text.npos && text.size() > 4 &&
        std::ranges::none_of(std::array{":4326", ":4258", ":4269", ":4283", ":4979", ":7844"},
                             is_in_degrees))
      projection_ = printable(text);
  }

  void add_position() {
    if (position_.size() < 2) note_fault(offset(), "a position needs a longitude and a latitude");
    if (data_.points.size() == 2 * most_cities)
      fail(fmt::format("there are too many points: the limit is {}", most_cities));
    has_heights_ |= position_.size() > 2;
    data_.points.push_back({position_[0], position_[position_.size() > 1 ? 1 : 0]});
    objects_.back().has_coordinates = true;
    position_.clear();
  }

  // Members may come in any order, so only now is it known what the coordinates were.
  [[gnu::flatten]] void finish_object(const Object& object) {
    Source& source = data_.source;
    const std::string_view type = object.type;
    // Its type is often left out or misspelt.
    const bool is_feature = type == "Feature" || object.has_geometry;
    has_geojson_type_ |=
        type.starts_with("Feature") ||
        (object.has_coordinates &&
         (type.ends_with("Point") || type.ends_with("LineString") || type.ends_with("Polygon")));
    if (type.ends_with("LineString")) {
      data_.points.resize(std::max(object.first_point, source.starts.size()));
      ++skipped_lines_;
    } else if (object.has_coordinates && type != "Point" && type != "MultiPoint") {
      note_fault(object.start,
                 fmt::format("a geometry of type '{}' is not a point", printable(type)));
    } else if (is_feature && data_.points.size() == object.first_point &&
               skipped_lines_ == object.skipped_before) {
      note_fault(object.start,
                 fmt::format("the feature {}has no coordinates",
                             object.name.empty() ? "" : "'" + printable(object.name) + "' "));
    }
    if (data_.points.size() > most_cities)
      fail(fmt::format("there are too many points: the limit is {}", most_cities));
    if (!is_feature && objects_.size() > 1) return;
    while (source.starts.size() < data_.points.size()) {
      // The points before its own are bare geometries, and belong to no feature.
      const bool is_own = is_feature && source.starts.size() >= object.first_point;
      source.starts.push_back(is_own ? object.start : 0);
      source.ends.push_back(is_own ? offset() : 0);
      source.names.push_back(is_own ? object.name : std::string_view());
      has_real_names_ |= is_own && object.name_rank > 0;
    }
  }

  void take_as_degrees() {
    for (City city = 0; city < data_.cities; ++city) {
      const auto [longitude, latitude] = data_.points[city];
      data_.points[city] = {latitude, longitude};
      if (std::abs(latitude) <= 90 && longitude >= -180 && longitude <= 360) continue;
      fail_at(data_.source.starts[city], fmt::format("point {} is out of range: longitude {}, "
                                                     "latitude {}. GeoJSON has the longitude first",
                                                     city + 1, longitude, latitude));
    }
  }

  void keep_source() {
    Source& source = data_.source;
    source.reading = reading_text(
        "GeoJSON points", stream_.remarks(),
        {projection_.empty() ? "great circles in km" : "straight lines in " + projection_});
    if (has_heights_) source.reading += "; not used: heights";
    if (skipped_lines_ > 0)
      source.reading += fmt::format("; skipped {} LineString {}", skipped_lines_,
                                    skipped_lines_ == 1 ? "geometry" : "geometries");
    source.names_are_ids = !has_real_names_;
    source.kind = Source::Kind::geojson;
    source.text = std::move(stream_.text);
  }

  TextStream& stream_;
  rapidjson::StringStream json_;
  bool has_escapes_ = stream_.text.find("\\u") != std::string::npos;
  std::size_t depth_ = 0;
  std::vector<Object> objects_;  // the open collections, features and geometries
  std::size_t nested_ = 0;       // how deep inside a member of the last of those
  std::vector<double> position_;
  std::map<std::string, int, std::less<>> ranks_;
  int property_rank_ = -1;
  std::size_t skipped_lines_ = 0;
  bool has_heights_ = false;
  bool has_real_names_ = false;
  std::string projection_;
  bool has_geojson_type_ = false;
  std::string fault_;
  std::size_t fault_offset_ = 0;
  Draft data_;
};

}  // namespace

std::optional<Draft> read_geojson(TextStream& stream, bool certain) {
  const auto has = [&](std::string_view word) {
    return stream.text.find(word) != std::string::npos;
  };
  if (!certain && !has("\"type\"")) return std::nullopt;
  return GeoJsonReader(stream).read(certain);
}

}  // namespace swarmtsp
