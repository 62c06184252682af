// TSPLIB instances (Reinelt, 1991): the header, and what its sections add up to.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/read/readers.hpp"
#include "io/read/tsplib_sections.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using core::MetricKind;

struct WeightType {
  MetricKind kind;
  int coordinates;
};

const std::map<std::string, WeightType> weight_types = {
    {"EUC_2D", {MetricKind::nearest, 2}},   {"EUC_3D", {MetricKind::nearest, 3}},
    {"CEIL_2D", {MetricKind::ceiling, 2}},  {"ATT", {MetricKind::att, 2}},
    {"GEO", {MetricKind::geo, 2}},          {"EXPLICIT", {MetricKind::matrix, 0}},
    {"MAN_2D", {MetricKind::manhattan, 2}}, {"MAN_3D", {MetricKind::manhattan, 3}},
    {"MAX_2D", {MetricKind::maximum, 2}},   {"MAX_3D", {MetricKind::maximum, 3}},
    {"XRAY1", {MetricKind::xray1, 3}},      {"XRAY2", {MetricKind::xray2, 3}},
};

// Keywords of other problems, or of other distances. Each is harmless with the value beside it.
const std::map<std::string, std::string> changing_keywords = {
    {"CAPACITY", "0"},        {"DEMAND_DIMENSION", ""}, {"DISTANCE", ""},
    {"EDGE_DATA_FORMAT", ""}, {"GTSP_SETS", ""},        {"SETS", ""},
    {"SALESMEN", "1"},        {"VEHICLES", "1"},        {"SCALE", "1"},
    {"SERVICE_TIME", "0"},    {"COST_LIMIT", ""},       {"RISK_THRESHOLD", ""},
    {"GROUPS", ""},           {"GRID_SIZE", ""},        {"CAPACITY_OF_KNAPSACK", ""}};

class TsplibReader {
 public:
  explicit TsplibReader(TextStream& stream) : stream_(stream), scanner_(stream) {}

  RawInstance read(Distance distance) {
    for (std::string keyword = scanner_.keyword(); !keyword.empty(); keyword = scanner_.keyword()) {
      if (keyword != "COMMENT" && !extra_.contains(keyword) && !seen_.insert(keyword).second)
        scanner_.fail(printable(keyword) + " is given twice");
      if (keyword.ends_with("_SECTION") || keyword == "FIXED_EDGES") {
        read_section(keyword);
      } else {
        read_header(keyword);
      }
    }
    if (data_.cities == 0) fail_for_lack_of("DIMENSION", 0, "DIMENSION is missing");
    if (!type_)
      fail_for_lack_of("EDGE_WEIGHT_TYPE", 0,
                       "EDGE_WEIGHT_TYPE is missing, so the distances are not defined");
    data_.kind = type_->kind;
    keep_node_numbers();
    if (distance == Distance::exact) {
      take_unrounded();
    } else if (data_.kind != MetricKind::matrix) {
      take_points(nodes_, type_->coordinates);
    } else if (!seen_.contains("EDGE_WEIGHT_SECTION")) {
      scanner_.fail_at(0, "EDGE_WEIGHT_SECTION is missing");
    } else {
      data_.source.drawing = std::move(display_.points.empty() ? nodes_.points : display_.points);
    }
    if (data_.kind == MetricKind::geo) require_degrees();
    data_.fixed = fixed_edges();
    data_.marks = RawInstance::Marks::unlikely;
    describe(distance);
    return std::move(data_);
  }

 private:
  void read_header(const std::string& keyword) {
    if (keyword == "NAME") {
      data_.name = scanner_.value();
      require_utf8(scanner_.file(), scanner_.line(), data_.name);
      data_.name = printable(data_.name);
    } else if (keyword == "TYPE") {
      read_problem_type();
    } else if (keyword == "DIMENSION") {
      data_.cities = scanner_.dimension();
    } else if (keyword == "EDGE_WEIGHT_TYPE") {
      read_weight_type();
    } else if (keyword == "EDGE_WEIGHT_FORMAT") {
      format_ = scanner_.choice();
    } else if (keyword == "COMMENT" || keyword == "NODE_COORD_TYPE" ||
               keyword == "DISPLAY_DATA_TYPE") {
      scanner_.value();
    } else {
      skip_extra(keyword);
    }
  }

  void skip_extra(const std::string& keyword) {
    const bool is_header =
        scanner_.keyword_had_colon() || (nodes_.points.empty() && data_.matrix.empty());
    const std::string value = scanner_.choice();
    const auto changing = changing_keywords.find(keyword);
    if (!is_header || keyword.starts_with("FIXED") ||
        (changing != changing_keywords.end() && (value.empty() || value != changing->second))) {
      scanner_.fail(fmt::format("'{}' is not a keyword of a TSPLIB file of TYPE TSP or ATSP",
                                printable(keyword)));
    }
    extra_.emplace(keyword, scanner_.line());
  }

  // It may have been misspelt, and so skipped.
  [[noreturn]] void fail_for_lack_of(std::string_view wanted, std::int64_t line,
                                     const std::string& cause) const {
    for (const auto& [keyword, its_line] : extra_) {
      if (keyword.starts_with(wanted.substr(0, 3)))
        scanner_.fail_at(its_line,
                         fmt::format("'{}' is not a keyword, and {}", printable(keyword), cause));
    }
    scanner_.fail_at(line, cause);
  }

  [[nodiscard]] std::string extra_text() const {
    if (extra_.empty()) return "";
    std::string list;
    for (const auto& [keyword, line] : extra_) list += (list.empty() ? "" : ", ") + keyword;
    return "; skipped the unknown " + std::string(extra_.size() == 1 ? "keyword " : "keywords ") +
           printable(list);
  }

  void require_degrees() const {
    for (City city = 0; city < data_.cities; ++city) {
      const auto [latitude, longitude] = data_.points[city];
      if (std::abs(latitude) <= 90 && std::abs(longitude) <= 360) continue;
      scanner_.fail_at(
          0, fmt::format(
                 "GEO needs degrees, and node {} is out of range: latitude {}, longitude {}. For "
                 "points of a plane, write EUC_2D or give --distance exact",
                 nodes_.numbers[city], latitude, longitude));
    }
  }

  void read_problem_type() {
    const std::string type = scanner_.choice();
    if (type == "TSP" || type == "ATSP") return;
    scanner_.fail(fmt::format("TYPE {} is not supported, only TSP and ATSP", printable(type)));
  }

  void read_weight_type() {
    type_name_ = scanner_.choice();
    const auto found = weight_types.find(type_name_);
    if (found == weight_types.end()) {
      std::string known;
      for (const auto& entry : weight_types) known += " " + entry.first;
      scanner_.fail(fmt::format("EDGE_WEIGHT_TYPE {} is not supported. Give a matrix, or one of:{}",
                                printable(type_name_), known));
    }
    type_ = found->second;
  }

  void read_section(const std::string& section) {
    if (data_.cities == 0)
      fail_for_lack_of("DIMENSION", scanner_.line(),
                       "DIMENSION must come before " + printable(section));
    if (section == "NODE_COORD_SECTION") {
      nodes_ = read_nodes(scanner_, section, data_.cities);
    } else if (section == "DISPLAY_DATA_SECTION") {
      display_ = read_nodes(scanner_, section, data_.cities);
    } else if (section == "EDGE_WEIGHT_SECTION") {
      data_.matrix = read_weights(scanner_, format_, data_.cities);
    } else if (section == "FIXED_EDGES_SECTION" || section == "FIXED_EDGES") {
      const std::vector<NumberedEdge> edges = read_edges(scanner_, data_.cities);
      fixed_.insert(fixed_.end(), edges.begin(), edges.end());
    } else {
      scanner_.fail(printable(section) + " is not supported");
    }
  }

  // Tour files use the nodes' own numbers if they are 1 to n in some order, else their positions.
  void keep_node_numbers() {
    const std::vector<double>& numbers = nodes_.numbers;
    const bool in_range = std::ranges::all_of(
        numbers, [&](double number) { return number >= 1 && number <= data_.cities; });
    data_.source.names = nodes_.names.empty() ? display_.names : nodes_.names;
    if (in_range && std::ranges::is_sorted(numbers)) return;
    data_.source.names_are_ids = data_.source.names.empty();
    if (data_.source.names_are_ids) data_.source.names = {};
    for (const double number : numbers) {
      if (data_.source.names_are_ids) data_.source.names.push_back(fmt::format("{}", number));
      if (in_range) data_.node_numbers.push_back(static_cast<int>(number));
    }
  }

  [[nodiscard]] std::vector<std::pair<int, int>> fixed_edges() const {
    if (fixed_.empty()) return {};
    std::vector<std::pair<double, City>> numbered;
    numbered.reserve(data_.cities);
    for (City city = 0; city < data_.cities; ++city)
      numbered.emplace_back(nodes_.numbers.empty() ? city + 1 : nodes_.numbers[city], city);
    std::ranges::sort(numbered);
    std::vector<std::pair<int, int>> edges;
    for (const NumberedEdge& edge : fixed_) {
      const auto city_of = [&](double number) {
        const auto found = std::ranges::lower_bound(numbered, std::pair{number, 0});
        if (found == numbered.end() || found->first != number)
          scanner_.fail_at(
              edge.line,
              fmt::format("a fixed edge has node {}, and there is no such node", number));
        return found->second;
      };
      if (edge.from == edge.to)
        scanner_.fail_at(edge.line, "a fixed edge needs two different nodes");
      edges.emplace_back(city_of(edge.from), city_of(edge.to));
    }
    return edges;
  }

  void describe(Distance distance) {
    std::string rule = data_.kind == MetricKind::matrix ? "a matrix as " + format_ : type_name_;
    if (distance == Distance::exact) rule = "unrounded straight lines instead of " + type_name_;
    data_.source.reading = reading_text("TSPLIB", stream_.remarks(), {rule + extra_text()});
  }

  void take_unrounded() {
    Nodes& nodes = nodes_.points.empty() ? display_ : nodes_;
    if (data_.kind == MetricKind::matrix && nodes.points.empty()) {
      scanner_.fail_at(0, "exact distances need coordinates, and this file has only a matrix");
    }
    take_points(nodes, type_->coordinates);
    data_.kind = MetricKind::nearest;
    data_.rounded = false;
  }

  void take_points(Nodes& nodes, int coordinates) {
    if (nodes.points.empty()) scanner_.fail_at(0, "NODE_COORD_SECTION is missing");
    const int given = nodes.heights.empty() ? 2 : 3;
    if (coordinates != 0 && given != coordinates) {
      scanner_.fail_at(
          0, fmt::format("the nodes have {} coordinates, and EDGE_WEIGHT_TYPE needs {}", given,
                         coordinates));
    }
    if (data_.kind != MetricKind::matrix && !data_.matrix.empty()) {
      scanner_.fail_at(0, "there is an EDGE_WEIGHT_SECTION, but EDGE_WEIGHT_TYPE is not EXPLICIT");
    }
    data_.points = std::move(nodes.points);
    data_.heights = std::move(nodes.heights);
    data_.matrix = {};
  }

  TextStream& stream_;
  TsplibScanner scanner_;
  RawInstance data_;
  std::set<std::string> seen_;
  std::map<std::string, std::int64_t> extra_;  // with its line
  std::optional<WeightType> type_;
  std::string type_name_;
  std::string format_;
  std::vector<NumberedEdge> fixed_;
  Nodes nodes_;
  Nodes display_;
};

}  // namespace

RawInstance read_tsplib(TextStream& stream, Distance distance) {
  return TsplibReader(stream).read(distance);
}

}  // namespace swarmtsp
