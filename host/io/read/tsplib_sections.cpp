#include "io/read/tsplib_sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "io/raw_instance.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// After this many entries, room is made for as many as DIMENSION says.
constexpr std::size_t enough_to_believe = 1 << 16;

// A column of one triangle is a row of the other.
const std::map<std::string, Triangle> triangles = {
    {"UPPER_ROW", {false, false}},     {"LOWER_COL", {false, false}},
    {"LOWER_ROW", {true, false}},      {"UPPER_COL", {true, false}},
    {"UPPER_DIAG_ROW", {false, true}}, {"LOWER_DIAG_COL", {false, true}},
    {"LOWER_DIAG_ROW", {true, true}},  {"UPPER_DIAG_COL", {true, true}}};

std::string plain_name(const TsplibScanner& scanner, std::string_view name) {
  name = trimmed(name.substr(std::min(name.find_first_not_of("#/"), name.size())));
  if (name.size() > 1 && name.front() == '"' && name.back() == '"')
    name = name.substr(1, name.size() - 2);
  require_utf8(scanner.file(), scanner.line(), name);
  return std::string(name);
}

void require_distinct(const TsplibScanner& scanner,
                      std::vector<std::pair<double, std::int64_t>> numbers_and_lines) {
  if (!std::ranges::is_sorted(numbers_and_lines)) std::ranges::sort(numbers_and_lines);
  const auto twin =
      std::adjacent_find(numbers_and_lines.begin(), numbers_and_lines.end(),
                         [](const auto& a, const auto& b) { return a.first == b.first; });
  if (twin == numbers_and_lines.end()) return;
  scanner.fail_at(twin[1].second,
                  fmt::format("node {} is already on line {}", twin->first, twin->second));
}

}  // namespace

Nodes read_nodes(TsplibScanner& scanner, const std::string& section, int cities) {
  Nodes nodes;
  std::vector<std::pair<double, std::int64_t>> numbers_and_lines;
  const auto coordinate = [&] {
    if (scanner.at_line_end())
      scanner.fail("a coordinate is missing: expected a node's number, x and y");
    return scanner.number("the coordinate");
  };
  const auto is_short = [&] { return std::ssize(nodes.numbers) < cities; };
  for (bool has_names = false;
       scanner.at_number() ||
       (is_short() && (has_names || nodes.numbers.empty()) && scanner.at_name());) {
    const bool numbered = scanner.at_number();
    has_names = !numbered;
    nodes.numbers.push_back(numbered ? scanner.whole_number("the node number")
                                     : static_cast<double>(nodes.numbers.size() + 1));
    std::string name;
    while (scanner.at_name()) (name += scanner.word()) += ' ';
    if (std::ssize(nodes.numbers) > cities) {
      scanner.fail(fmt::format("{} has more cities than DIMENSION, which is {}", section, cities));
    }
    if (nodes.numbers.size() == enough_to_believe) {
      const int room = std::min<int>(cities, 4'000'000);
      nodes.numbers.reserve(room);
      nodes.points.reserve(room);
      numbers_and_lines.reserve(room);
    }
    numbers_and_lines.emplace_back(nodes.numbers.back(), scanner.line());
    nodes.points.push_back({coordinate(), coordinate()});
    if (!scanner.at_line_end() && !scanner.at_name()) nodes.heights.push_back(coordinate());
    if (scanner.at_name()) name += scanner.value();
    if (!name.empty()) nodes.names.set(nodes.points.size() - 1, plain_name(scanner, name));
    if (!scanner.at_line_end())
      scanner.fail("a node has at most three coordinates, and a line of its own");
    if (!nodes.heights.empty() && nodes.heights.size() != nodes.points.size()) {
      scanner.fail("this node has not as many coordinates as those before it");
    }
  }
  if (std::ssize(nodes.points) < cities) {
    scanner.fail(fmt::format("{} ends after {} cities, but DIMENSION is {}", section,
                             nodes.points.size(), cities));
  }
  require_distinct(scanner, std::move(numbers_and_lines));
  return nodes;
}

std::vector<NumberedEdge> read_edges(TsplibScanner& scanner, int cities) {
  std::vector<NumberedEdge> edges;
  while (scanner.at_number()) {
    const double from = scanner.whole_number("the node number");
    if (from == -1) break;
    if (!scanner.at_number()) scanner.fail("a fixed edge needs two node numbers");
    if (std::ssize(edges) > 2 * cities) scanner.fail("there are more fixed edges than a tour has");
    edges.push_back({from, scanner.whole_number("the node number"), scanner.line()});
  }
  return edges;
}

std::vector<double> read_weights(TsplibScanner& scanner, const std::string& format, int cities) {
  if (format.empty()) scanner.fail("EDGE_WEIGHT_FORMAT must come before EDGE_WEIGHT_SECTION");
  const bool full = format == "FULL_MATRIX";
  if (!full && !triangles.contains(format)) {
    scanner.fail(
        fmt::format("EDGE_WEIGHT_FORMAT {} is not a matrix format of TSPLIB", printable(format)));
  }
  const std::size_t expected =
      full ? core::row_start(cities, cities) : triangles.at(format).entries(cities);
  const std::string need = fmt::format("{} of DIMENSION {} has {}", format, cities, expected);

  std::vector<double> weights;
  require_room_for_matrix(scanner.file(), scanner.line(), cities);
  while (scanner.at_number()) {
    const double weight = scanner.number("the weight", true);
    if (weights.size() == enough_to_believe) weights.reserve(expected);
    if (weights.size() == expected)
      scanner.fail("EDGE_WEIGHT_SECTION has too many weights: " + need);
    weights.push_back(weight);
  }
  if (weights.size() < expected) {
    scanner.fail(
        fmt::format("EDGE_WEIGHT_SECTION ends after {} weights, but {}", weights.size(), need));
  }
  return full ? std::move(weights) : triangles.at(format).mirrored(weights, cities);
}

}  // namespace swarmtsp
