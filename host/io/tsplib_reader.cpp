// TSPLIB instances (Reinelt, 1991): the header, and what its sections add up to.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "instance/instance_data.hpp"
#include "io/text_file.hpp"
#include "io/tsplib_sections.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

using core::MetricKind;

struct WeightType {
  MetricKind kind;
  int coordinates;
};

const std::map<std::string, WeightType> weight_types = {
    {"EUC_2D", {MetricKind::nearest, 2}},  {"EUC_3D", {MetricKind::nearest, 3}},
    {"CEIL_2D", {MetricKind::ceiling, 2}}, {"ATT", {MetricKind::att, 2}},
    {"GEO", {MetricKind::geo, 2}},         {"EXPLICIT", {MetricKind::matrix, 0}},
};

class InstanceReader {
 public:
  explicit InstanceReader(const std::filesystem::path& file) : scanner_(file) {
    data_.name = printable(file.stem().string());
  }

  Instance read(Distance distance) {
    for (std::string keyword = scanner_.keyword(); !keyword.empty(); keyword = scanner_.keyword()) {
      if (keyword != "COMMENT" && !seen_.insert(keyword).second)
        scanner_.fail(keyword + " is given twice");
      if (keyword.ends_with("_SECTION")) {
        read_section(keyword);
      } else {
        read_header(keyword);
      }
    }
    if (data_.cities == 0) scanner_.fail_at(0, "DIMENSION is missing");
    if (!type_)
      scanner_.fail_at(0, "EDGE_WEIGHT_TYPE is missing, so the distances are not defined");
    data_.kind = type_->kind;
    keep_node_numbers();
    if (distance == Distance::exact) {
      take_unrounded();
    } else if (data_.kind != MetricKind::matrix) {
      take_points(nodes_, type_->coordinates);
    } else if (!seen_.contains("EDGE_WEIGHT_SECTION")) {
      scanner_.fail_at(0, "EDGE_WEIGHT_SECTION is missing");
    }
    return InstanceData::finish(std::move(data_));
  }

 private:
  void read_header(const std::string& keyword) {
    if (keyword == "NAME") {
      if (const std::string_view name = scanner_.value(); !name.empty())
        data_.name = printable(name);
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
      scanner_.fail(fmt::format("'{}' is not a keyword of a TSPLIB file of TYPE TSP or ATSP",
                                printable(keyword)));
    }
  }

  void read_problem_type() {
    const std::string type = scanner_.choice();
    if (type == "TSP" || type == "ATSP") return;
    scanner_.fail(fmt::format("TYPE {} is not supported, only TSP and ATSP", printable(type)));
  }

  void read_weight_type() {
    const std::string name = scanner_.choice();
    const auto found = weight_types.find(name);
    if (found == weight_types.end()) {
      scanner_.fail(
          fmt::format("EDGE_WEIGHT_TYPE {} is not supported, only EUC_2D, EUC_3D, CEIL_2D, ATT, "
                      "GEO and EXPLICIT",
                      printable(name)));
    }
    type_ = found->second;
  }

  void read_section(const std::string& section) {
    if (data_.cities == 0) scanner_.fail("DIMENSION must come before " + printable(section));
    if (section == "NODE_COORD_SECTION") {
      nodes_ = read_nodes(scanner_, section, data_.cities);
    } else if (section == "DISPLAY_DATA_SECTION") {
      display_ = read_nodes(scanner_, section, data_.cities);
    } else if (section == "EDGE_WEIGHT_SECTION") {
      data_.matrix = read_weights(scanner_, format_, data_.cities);
    } else if (section == "FIXED_EDGES_SECTION") {
      const int line = scanner_.line();
      if (!scanner_.at_number() || scanner_.whole_number("the node number") == -1) return;
      scanner_.fail_at(line,
                       "fixed edges (FIXED_EDGES_SECTION) are not supported; remove the section to "
                       "solve without them");
    } else {
      scanner_.fail(printable(section) + " is not supported");
    }
  }

  // Tour files use the nodes' own numbers if they are 1 to n in some order, else their positions.
  void keep_node_numbers() {
    const std::vector<double>& numbers = nodes_.numbers;
    const auto in_range = [&](double number) { return number >= 1 && number <= data_.cities; };
    if (std::is_sorted(numbers.begin(), numbers.end()) ||
        !std::all_of(numbers.begin(), numbers.end(), in_range))
      return;
    for (const double number : numbers) data_.node_numbers.push_back(static_cast<int>(number));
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

  TsplibScanner scanner_;
  InstanceData data_;
  std::set<std::string> seen_;
  std::optional<WeightType> type_;
  std::string format_;
  Nodes nodes_;
  Nodes display_;
};

}  // namespace

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  return InstanceReader(file).read(options.distance);
}

}  // namespace swarmtsp
