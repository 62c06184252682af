// GeoJSON points (RFC 7946). It is read as events, since a tree of a million features is gigabytes.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/json.hpp"
#include "io/read/headings.hpp"
#include "io/read/readers.hpp"
#include "text/printable.hpp"

namespace swarmtsp {
namespace {

// Lets the reader see how far the parser is.
struct Cursor {
  // NOLINTBEGIN(readability-identifier-naming)
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;
  // NOLINTEND(readability-identifier-naming)

  const char** at;

  const char& operator*() const { return **at; }
  Cursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *at == *other.at; }
};

class GeoJsonReader {
 public:
  explicit GeoJsonReader(TextStream& stream) : stream_(stream), at_(stream.text.data()) {}

  Instance read(const std::string& name) {
    const char* end = at_ + stream_.text.size();
    Json::sax_parse(Cursor{&at_}, Cursor{&end}, this);
    if (data_.points.empty())
      stream_.fail(
          0, "there are no points: this JSON has no GeoJSON geometry of type Point or MultiPoint");
    data_.name = name;
    data_.cities = static_cast<int>(data_.points.size());
    data_.rounded = false;
    if (projection_.empty()) take_as_degrees();
    keep_source();
    return InstanceData::finish(std::move(data_));
  }

  bool null() { return !in_coordinates() || text_value("null"); }
  bool boolean(bool /*value*/) { return text_value({}); }
  bool binary(Json::binary_t& /*value*/) { return true; }
  bool number_integer(std::int64_t value) { return whole_number(value); }
  bool number_unsigned(std::uint64_t value) { return whole_number(value); }
  bool number_float(double value, const std::string& text) {
    return in_coordinates() ? coordinate(value) : text_value(text);
  }
  bool string(std::string& text) { return text_value(text); }

  bool key(std::string& key) {
    if (nested_ == 1 && !objects_.empty() && objects_.back().member == Member::properties)
      property_rank_ = rank_as_name(key);
    if (nested_ == 0) objects_.back().member = member_named(key);
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    if (nested_ > 0 || (!objects_.empty() && objects_.back().member != Member::children))
      return descend();
    if (objects_.size() == deepest) fail("the JSON is nested too deeply");
    objects_.push_back({.start = offset() - 1,
                        .first_point = data_.points.size(),
                        .skipped_before = skipped_lines_});
    return true;
  }

  bool end_object() {
    if (nested_ > 0) return --nested_, true;
    finish_object(objects_.back());
    objects_.pop_back();
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (nested_ == 0 && (objects_.empty() || objects_.back().member == Member::children))
      return true;
    if (objects_.back().member == Member::coordinates) position_.clear();
    return descend();
  }

  bool end_array() {
    if (nested_ == 0) return true;
    if (in_coordinates() && !position_.empty()) add_position();
    return --nested_, true;
  }

  bool parse_error(std::size_t /*byte*/, const std::string& /*token*/,
                   const Json::exception& error) {
    const std::string_view what = error.what();
    const std::size_t cause = what.find(": ");
    fail("this is not valid JSON: " +
         printable(what.substr(cause == what.npos ? 0 : cause + 2), 160));
  }

 private:
  enum class Member : std::uint8_t { other, type, children, coordinates, properties, id, crs };
  static constexpr std::size_t deepest = 100;

  struct Object {
    std::size_t start;
    std::size_t first_point;
    std::size_t skipped_before;
    Member member = Member::other;
    std::string type = {};
    std::string name = {};
    int name_rank = -1;
    bool has_coordinates = false;
  };

  static Member member_named(std::string_view key) {
    if (key == "type") return Member::type;
    if (key == "features" || key == "geometry" || key == "geometries") return Member::children;
    if (key == "coordinates") return Member::coordinates;
    if (key == "properties") return Member::properties;
    if (key == "id") return Member::id;
    return key == "crs" ? Member::crs : Member::other;
  }

  // Ids are 0, and what is no name at all is -1.
  int rank_as_name(const std::string& key) {
    if (const auto known = ranks_.find(key); known != ranks_.end()) return known->second;
    const std::optional<Heading> heading = heading_of(key);
    const int rank = !heading || heading->role < Role::name ? -1
                     : heading->role == Role::id            ? 0
                                                            : 1 + heading->rank;
    if (ranks_.size() < 1000) ranks_[key] = rank;
    return rank;
  }

  [[nodiscard]] std::size_t offset() const { return at_ - stream_.text.data(); }
  [[noreturn]] void fail_at(std::size_t offset, std::string_view cause) const {
    stream_.fail(1 + std::count(stream_.text.data(), stream_.text.data() + offset, '\n'), cause);
  }
  [[noreturn]] void fail(std::string_view cause) const { fail_at(offset(), cause); }

  bool descend() {
    if (++nested_ == deepest) fail("the JSON is nested too deeply");
    return true;
  }

  [[nodiscard]] bool in_coordinates() const {
    return nested_ > 0 && objects_.back().member == Member::coordinates;
  }

  bool whole_number(auto value) {
    return in_coordinates() ? coordinate(static_cast<double>(value))
                            : text_value(std::to_string(value));
  }

  bool coordinate(double value) {
    if (!(std::abs(value) <= largest_number))
      fail(fmt::format("the coordinate {} is not a number within {}", value, largest_number));
    position_.push_back(value);
    return true;
  }

  bool text_value(std::string_view text) {
    if (objects_.empty()) return true;
    Object& object = objects_.back();
    if (in_coordinates()) {
      const std::optional<double> number = number_in(text, '.');
      if (!number) fail(fmt::format("the coordinate '{}' is not a number", printable(text)));
      return coordinate(*number);
    }
    if (object.member == Member::type && nested_ == 0) object.type = text;
    if (object.member == Member::crs) note_projection(text);
    const int rank = object.member == Member::id && nested_ == 0           ? 0
                     : object.member == Member::properties && nested_ == 1 ? property_rank_
                                                                           : -1;
    if (rank > object.name_rank && !text.empty()) {
      object.name_rank = rank;
      object.name = text;
    }
    return true;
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
    if (position_.size() < 2) fail("a position needs a longitude and a latitude");
    if (data_.points.size() == 2 * most_cities)
      fail(fmt::format("there are too many points: the limit is {}", most_cities));
    has_heights_ |= position_.size() > 2;
    data_.points.push_back({position_[0], position_[1]});
    objects_.back().has_coordinates = true;
    position_.clear();
  }

  // Members may come in any order, so only now is it known what the coordinates were.
  void finish_object(const Object& object) {
    Source& source = data_.source;
    if (object.type.ends_with("LineString")) {
      data_.points.resize(std::max(object.first_point, source.starts.size()));
      ++skipped_lines_;
    } else if (object.has_coordinates && object.type != "Point" && object.type != "MultiPoint") {
      fail_at(object.start,
              fmt::format("a geometry of type '{}' is not a point", printable(object.type)));
    } else if (object.type == "Feature" && data_.points.size() == object.first_point &&
               skipped_lines_ == object.skipped_before) {
      fail_at(object.start,
              fmt::format("the feature {}has no coordinates",
                          object.name.empty() ? "" : "'" + printable(object.name) + "' "));
    }
    if (data_.points.size() > most_cities)
      fail(fmt::format("there are too many points: the limit is {}", most_cities));
    if (object.type != "Feature" && objects_.size() > 1) return;
    while (source.starts.size() < data_.points.size()) {
      source.starts.push_back(object.type == "Feature" ? object.start : 0);
      source.ends.push_back(object.type == "Feature" ? offset() : 0);
      source.names.push_back(object.type == "Feature" ? object.name : "");
      has_real_names_ |= object.name_rank > 0;
    }
  }

  void take_as_degrees() {
    data_.kind = core::MetricKind::great_circle;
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
    std::vector<std::string> remarks = stream_.remarks();
    Source& source = data_.source;
    source.reading = fmt::format(
        "GeoJSON points{}: {}",
        remarks.empty() ? "" : fmt::format(" ({})", fmt::join(remarks, ", ")),
        projection_.empty() ? "great circles in km" : "straight lines in " + projection_);
    if (has_heights_) source.reading += "; not used: heights";
    if (skipped_lines_ > 0)
      source.reading += fmt::format("; skipped {} LineString {}", skipped_lines_,
                                    skipped_lines_ == 1 ? "geometry" : "geometries");
    source.names_are_ids = !has_real_names_;
    source.kind = Source::Kind::geojson;
    source.text = std::move(stream_.text);
  }

  TextStream& stream_;
  const char* at_;
  std::vector<Object> objects_;  // the open collections, features and geometries
  std::size_t nested_ = 0;       // how deep inside a member of the last of those
  std::vector<double> position_;
  std::map<std::string, int> ranks_;
  int property_rank_ = -1;
  std::size_t skipped_lines_ = 0;
  bool has_heights_ = false;
  bool has_real_names_ = false;
  std::string projection_;
  InstanceData data_;
};

}  // namespace

Instance read_geojson(TextStream& stream, const std::string& name) {
  stream.load_rest(']', "arrays", 4 * most_cities);
  return GeoJsonReader(stream).read(name);
}

}  // namespace swarmtsp
