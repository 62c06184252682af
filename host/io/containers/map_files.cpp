// The points of GPX 1.0 and 1.1, and the placemarks of KML 2.2.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/containers/containers.hpp"
#include "io/containers/xml.hpp"
#include "io/raw_instance.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

struct Mark {
  std::int64_t line = 0;
  int depth = 0;  // of its element, and 0 once that is closed
  std::string latitude = {};
  std::string longitude = {};
  std::string name = {};
  std::vector<std::pair<std::string, std::string>> fields = {};

  void add_to(Records& records) const {
    records.set("name", Cell{name, Cell::Kind::text});
    records.set("lat", Cell{latitude});
    records.set("lon", Cell{longitude});
    for (const auto& [key, text] : fields)
      records.set(key == "name" || key == "lat" || key == "lon" ? key + "_2" : key, Cell{text});
    records.end_row(line);
  }
};

Records mark_table(const std::string& file, const std::string& format) {
  return Records({.file = file, .remarks = {format}, .columns = "name=name,lat=lat,lon=lon"});
}

// Waypoints are the stops. A file with none may have them as a route, or else as a track.
class GpxReader {
 public:
  explicit GpxReader(const std::string& file)
      : file_(file), waypoints_(mark_table(file, "GPX waypoints")) {}

  void open(const XmlElement& element) {
    if (element.depth == 2 && (element.name == "rte" || element.name == "trk"))
      path_ = mark_table(file_, element.name == "rte" ? "GPX route" : "GPX track");
    if (element.name == "wpt" ? element.depth != 2
                              : element.name != "rtept" && element.name != "trkpt")
      return;
    if (path_ && point_.line > 0) add_to_path();
    point_ = {element.line(), element.depth, std::string(element["lat"]),
              std::string(element["lon"])};
    is_own_ = false;
  }

  void close(const XmlElement& element) {
    const std::string_view text = trimmed(element.text);
    if (element.depth == point_.depth) {
      point_.depth = 0;
      if (!path_) std::exchange(point_, {}).add_to(waypoints_);
    } else if (point_.depth > 0) {
      is_own_ |= element.name == "position";
      if (element.depth > point_.depth + 1 || text.empty()) return;
      if (element.name == "name") point_.name = text;
      if (element.name != "name") point_.fields.emplace_back(element.name, text);
    } else if (path_ && element.name == "name" && element.depth == 3) {
      path_->table->name = text;
    } else if (path_ && element.depth == 2) {
      end_path(element.name == "rte" ? routes_ : tracks_);
    }
  }

  Tables tables() {
    const Tables chosen = waypoints_.table->rows() > 0
                              ? Tables{waypoints_.table}
                              : std::exchange(routes_.empty() ? tracks_ : routes_, {});
    if (chosen.empty())
      fail_in(file_, 0, "there are no points: this GPX has no waypoint, route or track");
    for (const TablePointer& table : chosen) {
      if (!routes_.empty()) table->notes.push_back("not used: " + counted(routes_.size(), "route"));
      if (!tracks_.empty()) table->notes.push_back("not used: " + counted(tracks_.size(), "track"));
    }
    return chosen;
  }

 private:
  // A point of a path waits for the next, since the last may be the way home and no stop.
  void add_to_path() { std::exchange(point_, {}).add_to(*path_); }

  void end_path(Tables& paths) {
    Table& table = *path_->table;
    if (table.rows() > 0 && !is_own_ && table.cell(0, 1).text == point_.latitude &&
        table.cell(0, 2).text == point_.longitude) {
      table.notes.emplace_back("the last point is the first again");
    } else if (point_.line > 0) {
      add_to_path();
    }
    if (table.rows() > 0) paths.push_back(path_->table);
    path_.reset();
    point_ = {};
  }

  std::string file_;
  Records waypoints_;
  std::optional<Records> path_;
  Tables routes_;
  Tables tracks_;
  Mark point_;
  bool is_own_ = false;  // swarmtsp wrote the point, as a stop
};

// Overlays have points too, and the placemarks within an Update only change others.
class KmlReader {
 public:
  explicit KmlReader(const std::string& file) : marks_(mark_table(file, "KML")) {}

  void open(const XmlElement& element) {
    in_update_ |= element.name == "Update";
    if (element.name == "Placemark" && !in_update_) {
      mark_ = {element.line(), element.depth};
      positions_.clear();
      has_shape_ = false;
    }
    if (element.name == "Data" || element.name == "SimpleData") field_ = element["name"];
    in_point_ |= element.name == "Point";
  }

  void close(const XmlElement& element) {
    const std::string_view name = element.name;
    const std::string_view text = trimmed(element.text);
    in_update_ &= name != "Update";
    in_point_ &= name != "Point";
    if (mark_.depth == 0) return;
    const bool is_child = element.depth == mark_.depth + 1;
    if (is_child && name == "name") mark_.name = text;
    if (is_child && (name == "description" || name == "address"))
      mark_.fields.emplace_back(name, text);
    if (name == "value" || name == "SimpleData") mark_.fields.emplace_back(field_, text);
    if (name == "coordinates" && in_point_) positions_.emplace_back(text);
    has_shape_ |= name == "LineString" || name == "LinearRing" || name == "Polygon" ||
                  name == "Track" || name == "Model";
    if (element.depth == mark_.depth) end_mark();
  }

  Tables tables() {
    Table& table = *marks_.table;
    if (table.rows() == 0)
      fail_in(table.file, 0, "there are no points: this KML has no placemark with a Point");
    if (shapes_ > 0)
      table.notes.push_back("not used: " + counted(shapes_, "shape") + " other than points");
    return {marks_.table};
  }

 private:
  void end_mark() {
    const std::string& file = marks_.table->file;
    mark_.depth = 0;
    shapes_ += has_shape_ ? 1 : 0;
    if (positions_.empty() && !has_shape_)
      fail_in(file, mark_.line,
              fmt::format("the placemark '{}' has no coordinates", printable(mark_.name)));
    for (const std::string& position : positions_) {
      RowReader parts(position, ',');
      if (parts.next(); parts.cells().size() > 3)
        fail_in(file, mark_.line, "a Point needs one longitude and latitude, and perhaps a height");
      mark_.longitude = parts.cell(0);
      mark_.latitude = parts.cell(1);
      mark_.add_to(marks_);
    }
  }

  Records marks_;
  Mark mark_;
  bool in_update_ = false;
  bool in_point_ = false;
  bool has_shape_ = false;
  std::string field_;
  std::vector<std::string> positions_;
  std::size_t shapes_ = 0;
};

}  // namespace

Tables map_tables(const std::string& file, std::string_view text) {
  GpxReader gpx(file);
  KmlReader kml(file);
  bool is_gpx = false;
  const auto open = [&](const XmlElement& element) {
    if (element.depth == 1) is_gpx = element.name == "gpx";
    if (element.depth == 1 && !is_gpx && element.name != "kml" && element.name != "Document")
      fail_in(file, 0,
              fmt::format("this is XML or HTML with the root '{}'. Only GPX and KML are read",
                          printable(element.name)));
    is_gpx ? gpx.open(element) : kml.open(element);
  };
  XmlReader(file, true, open, [&](const XmlElement& element) {
    is_gpx ? gpx.close(element) : kml.close(element);
  }).feed(trimmed(text), true);
  return is_gpx ? gpx.tables() : kml.tables();
}

}  // namespace swarmtsp
