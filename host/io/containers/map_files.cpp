// The points of GPX 1.0 and 1.1, and the placemarks of KML 2.2.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/byte_stream.hpp"
#include "io/containers/containers.hpp"
#include "io/containers/xml.hpp"
#include "io/draft.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

struct Mark {
  std::int64_t line = 0;
  std::string name = {};
  std::string latitude = {};
  std::string longitude = {};
  std::vector<std::pair<std::string, std::string>> fields = {};
};

class MarkTable {
 public:
  MarkTable(const std::string& file, const std::string& format) : table_(file, format, "line") {}

  void add(const Mark& mark) {
    table_.set("name", mark.name);
    table_.set("lat", mark.latitude);
    table_.set("lon", mark.longitude);
    for (const auto& [key, text] : mark.fields)
      table_.set(key == "name" || key == "lat" || key == "lon" ? key + "_2" : key, text);
    table_.end_row(mark.line);
  }

  [[nodiscard]] bool empty() const { return table_.rows() == 0; }
  InputTable finish() {
    InputTable table = table_.finish();
    table.columns = "name=name,lat=lat,lon=lon";
    return table;
  }

 private:
  TableBuilder table_;
};

// Waypoints are the stops. A file with none may have them as a route, or else as a track.
class GpxReader : public XmlReader {
 public:
  explicit GpxReader(const std::string& file)
      : XmlReader(file, true), file_(file), waypoints_(file, "GPX waypoints") {}

  std::vector<InputTable> tables() {
    std::vector<InputTable> chosen;
    if (!waypoints_.empty()) {
      chosen.push_back(waypoints_.finish());
    } else {
      chosen = std::exchange(routes_.empty() ? tracks_ : routes_, {});
    }
    if (chosen.empty())
      fail_in(file_, 0, "there are no points: this GPX has no waypoint, route or track");
    for (InputTable& table : chosen) {
      if (!routes_.empty()) table.notes.push_back("not used: " + counted(routes_.size(), "route"));
      if (!tracks_.empty()) table.notes.push_back("not used: " + counted(tracks_.size(), "track"));
    }
    return chosen;
  }

 private:
  static bool is_point(std::string_view element) {
    return element == "wpt" || element == "rtept" || element == "trkpt";
  }

  void open(std::string_view element) override {
    if (!is_point(element)) return;
    point_ = {line(), "", std::string(attribute("lat")), std::string(attribute("lon"))};
    point_depth_ = depth();
  }

  void close(std::string_view element, std::string_view text) override {
    text = trimmed(text);
    if (depth() == point_depth_) {
      element == "wpt" ? waypoints_.add(point_) : add_to_path(element == "rtept");
      point_depth_ = 0;
    } else if (point_depth_ > 0) {
      if (depth() == point_depth_ + 1 && element == "name") point_.name = text;
      if (depth() == point_depth_ + 1 && element != "name" && !text.empty())
        point_.fields.emplace_back(element, text);
      point_is_own_ |= element == "position";
    } else if (element == "name" && depth() == 3) {
      path_name_ = text;
    } else if (depth() == 2) {
      end_path(element == "rte" ? routes_ : tracks_);
    }
  }

  // The last point waits, since it may be the way home and no stop.
  void add_to_path(bool is_route) {
    if (!path_) {
      path_.emplace(file_, is_route ? "GPX route" : "GPX track");
      first_ = point_;
      path_->add(point_);
    } else {
      if (last_) path_->add(*last_);
      last_ = point_;
    }
    last_is_own_ = std::exchange(point_is_own_, false);
  }

  void end_path(std::vector<InputTable>& paths) {
    const std::string name = std::exchange(path_name_, {});
    if (!path_) return;
    const bool comes_home = last_ && !last_is_own_ && last_->latitude == first_.latitude &&
                            last_->longitude == first_.longitude;
    if (last_ && !comes_home) path_->add(*last_);
    InputTable& table = paths.emplace_back(path_->finish());
    table.name = name;
    if (comes_home) table.notes.emplace_back("the last point is the first again");
    path_.reset();
    last_.reset();
  }

  std::string file_;
  MarkTable waypoints_;
  std::vector<InputTable> routes_;
  std::vector<InputTable> tracks_;
  Mark point_;
  int point_depth_ = 0;
  bool point_is_own_ = false;  // swarmtsp wrote it, as a stop
  bool last_is_own_ = false;
  std::optional<MarkTable> path_;
  std::string path_name_;
  Mark first_;
  std::optional<Mark> last_;
};

class KmlReader : public XmlReader {
 public:
  explicit KmlReader(const std::string& file)
      : XmlReader(file, true), file_(file), marks_(file, "KML") {}

  std::vector<InputTable> tables() {
    if (marks_.empty())
      fail_in(file_, 0, "there are no points: this KML has no placemark with a Point");
    std::vector<InputTable> tables(1, marks_.finish());
    if (shapes_ > 0)
      tables[0].notes.push_back("not used: " + counted(shapes_, "shape") + " other than points");
    return tables;
  }

 private:
  void open(std::string_view element) override {
    if (element == "Placemark") {
      mark_ = {line()};
      mark_depth_ = depth();
      positions_.clear();
      shapes_before_ = shapes_;
    }
    if (element == "Data" || element == "SimpleData") field_ = attribute("name");
    in_point_ |= element == "Point";
  }

  void close(std::string_view element, std::string_view text) override {
    text = trimmed(text);
    if (mark_depth_ == 0) return;
    const bool is_child = depth() == mark_depth_ + 1;
    if (depth() == mark_depth_) end_mark();
    if (is_child && element == "name") mark_.name = text;
    if (is_child && (element == "description" || element == "address"))
      mark_.fields.emplace_back(element, text);
    if (element == "value" || element == "SimpleData") mark_.fields.emplace_back(field_, text);
    if (element == "coordinates" && in_point_) positions_.emplace_back(text);
    if (element == "Point") in_point_ = false;
    if (element == "LineString" || element == "Polygon" || element == "Track" || element == "Model")
      ++shapes_;
  }

  void end_mark() {
    mark_depth_ = 0;
    if (positions_.empty() && shapes_ == shapes_before_)
      fail_in(file_, mark_.line,
              fmt::format("the placemark '{}' has no coordinates", printable(mark_.name)));
    for (const std::string& position : positions_) {
      RowReader parts(position, ',');
      parts.next();
      if (std::ranges::count(position, ',') > 2)
        fail_in(file_, mark_.line,
                "a Point needs one longitude and latitude, and perhaps a height");
      mark_.longitude = parts.cell(0);
      mark_.latitude = parts.cell(1);
      marks_.add(mark_);
    }
  }

  std::string file_;
  MarkTable marks_;
  Mark mark_;
  int mark_depth_ = 0;
  bool in_point_ = false;
  std::string field_;
  std::vector<std::string> positions_;
  std::size_t shapes_ = 0;
  std::size_t shapes_before_ = 0;
};

struct RootFinder : XmlReader {
  using XmlReader::XmlReader;
  void open(std::string_view element) override {
    if (root.empty()) root = element;
  }
  std::string root;
};

template <class Reader>
std::vector<InputTable> tables_by(const std::string& file, std::string_view text) {
  Reader reader(file);
  reader.feed(text, true);
  return reader.tables();
}

}  // namespace

std::vector<InputTable> map_tables(const std::string& file, std::string_view text) {
  text = trimmed(text);
  RootFinder finder(file, true);
  for (std::size_t at = 0; finder.root.empty() && at < text.size();) {
    const std::size_t end = std::min(text.find('>', at), text.size() - 1) + 1;
    finder.feed(text.substr(at, end - at), end == text.size());
    at = end;
  }
  if (finder.root == "gpx") return tables_by<GpxReader>(file, text);
  if (finder.root == "kml" || finder.root == "Document") return tables_by<KmlReader>(file, text);
  fail_in(file, 0,
          fmt::format("this is XML or HTML with the root '{}'. Only GPX and KML are read",
                      printable(finder.root)));
}

}  // namespace swarmtsp
