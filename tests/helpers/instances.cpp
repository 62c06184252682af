#include "helpers/instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <numeric>
#include <random>
#include <sstream>

namespace swarmtsp::test {
namespace {

Instance with_nodes(const std::string& type, int cities, const std::function<std::string()>& node) {
  std::string text =
      fmt::format("DIMENSION: {}\nEDGE_WEIGHT_TYPE: {}\nNODE_COORD_SECTION\n", cities, type);
  for (int city = 1; city <= cities; ++city) text += fmt::format("{} {}\n", city, node());
  return instance_from_text(text);
}

Instance with_weights(int cities, bool symmetric, const std::function<double()>& weight) {
  std::vector rows(cities, std::vector<double>(cities));
  for (int from = 0; from < cities; ++from) {
    for (int to = 0; to < cities; ++to)
      rows[from][to] = symmetric && to < from ? rows[to][from] : weight();
  }
  return Instance::from_matrix(rows);
}

}  // namespace

const std::vector<std::string>& instance_kinds() {
  static const std::vector<std::string> kinds = {
      "uniform", "clustered",     "small_grid", "repeated", "one_point", "line",   "ceiling",
      "att",     "geo",           "space",      "real",     "far_away",  "huge",   "matrix",
      "one_way", "negative_real", "manhattan",  "maximum",  "xray",      "places", "giant_gaps"};
  return kinds;
}

Instance make_instance(const std::string& kind, int cities, unsigned seed) {
  std::mt19937 random(seed);
  const auto below = [&](int bound) { return static_cast<double>(random() % bound); };
  const auto pair = [&](int bound, double unit = 1, double offset = 0) {
    const double x = below(bound) * unit + offset;
    return fmt::format("{} {}", x, below(bound) * unit + offset);
  };
  if (kind == "uniform") return generate_instance(cities, Layout::uniform, seed);
  if (kind == "clustered") return generate_instance(cities, Layout::clustered, seed);
  if (kind == "small_grid") return with_nodes("EUC_2D", cities, [&] { return pair(30); });
  if (kind == "repeated") return with_nodes("EUC_2D", cities, [&] { return pair(3, 100); });
  if (kind == "one_point") return with_nodes("EUC_2D", cities, [&] { return pair(1); });
  if (kind == "line")
    return with_nodes("EUC_2D", cities, [&] { return fmt::format("7 {}", below(500)); });
  if (kind == "ceiling") return with_nodes("CEIL_2D", cities, [&] { return pair(60); });
  if (kind == "att") return with_nodes("ATT", cities, [&] { return pair(900); });
  if (kind == "geo") return with_nodes("GEO", cities, [&] { return pair(160, 1, -79.7); });
  if (kind == "space")
    return with_nodes("EUC_3D", cities,
                      [&] { return pair(99) + " " + std::to_string(below(200)); });
  if (kind == "far_away")
    return with_nodes("EUC_2D", cities, [&] { return pair(100, 1, below(2) * 3e9); });
  if (kind == "huge") return with_nodes("CEIL_2D", cities, [&] { return pair(1000, 1e17); });
  if (kind == "matrix") return with_weights(cities, true, [&] { return below(100); });
  if (kind == "one_way") return with_weights(cities, false, [&] { return below(100); });
  if (kind == "negative_real")
    return with_weights(cities, false, [&] { return below(9999) / 7 - 500; });
  if (kind == "giant_gaps")
    return with_weights(cities, true, [&] { return below(4) == 0 ? 1e30 : below(999) / 64; });
  if (kind == "manhattan") return with_nodes("MAN_2D", cities, [&] { return pair(900, 0.3); });
  if (kind == "maximum" || kind == "xray") {
    return with_nodes(kind == "xray" ? "XRAY2" : "MAX_3D", cities, [&] {
      const std::string angles = pair(3600, 0.1);
      return angles + " " + std::to_string(below(50));
    });
  }
  if (kind == "places") {
    std::vector<Place> places(cities);
    for (Place& place : places) place = {below(9001) / 500 - 30, below(9001) / 500 + 170};
    return Instance::from_places(places);
  }
  if (kind != "real") throw std::invalid_argument(kind);
  std::vector<Point> points(cities);
  for (Point& point : points) point = {below(99991) / 99991, below(99991) / 99991};
  return Instance::from_points(points);
}

Instance street_grid(int blocks, int side) {
  std::vector<Point> points;
  for (int x = 0; x <= side * blocks; ++x) {
    for (int y = 0; y <= side * blocks; ++y) {
      if (x % side == 0 || y % side == 0) points.push_back({1.0 * x, 1.0 * y});
    }
  }
  return Instance::from_points(points);
}

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (const AlgorithmInfo& method : algorithms()) {
    if (method.name != "auto" && method.name != "eax") names.push_back(method.name);
  }
  return names;
}

std::string at_least_own_search(const std::string& method, const std::string& local_search) {
  const bool has_two_opt = method.ends_with("-2opt") && local_search == "none";
  const bool has_three_opt = method == "eax" && local_search != "5opt";
  return has_two_opt || has_three_opt ? "" : local_search;
}

Instance four_cities(double one_way_extra) {
  return Instance::from_matrix(
      {{0, 1, 8, 4}, {1 + one_way_extra, 0, 2, 8}, {8, 2, 0, 3}, {4, 8, 3, 0}});
}

Tour tour_in_order(int cities) {
  Tour tour(cities);
  std::iota(tour.begin(), tour.end(), 0);
  return tour;
}

Tour random_tour(int cities, unsigned seed) {
  Tour tour = tour_in_order(cities);
  std::shuffle(tour.begin(), tour.end(), std::mt19937(seed));
  return tour;
}

Folder::Folder() {
  std::string pattern = (std::filesystem::temp_directory_path() / "swarmtsp-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  root_ = pattern;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

std::string read_text(const std::filesystem::path& file) {
  std::ostringstream bytes;
  bytes << std::ifstream(file, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string Folder::read(const std::string& name) const { return read_text(path(name)); }

std::vector<std::string> Folder::names() const {
  std::vector<std::string> found;
  for (const auto& entry : std::filesystem::directory_iterator(root_))
    found.push_back(entry.path().filename());
  std::sort(found.begin(), found.end());
  return found;
}

Instance instance_from_text(const std::string& text, const ReadOptions& options) {
  return read_instance(Folder().write("given.tsp", text), options);
}

}  // namespace swarmtsp::test
