#include "instance/neighbours.hpp"

#include <algorithm>
#include <limits>
#include <nanoflann.hpp>
#include <utility>

namespace swarmtsp {
namespace {

using Row = std::vector<std::pair<Cost, City>>;

// The cities as nanoflann wants them.
struct PointCloud {
  const core::Metric& metric;

  [[nodiscard]] std::size_t kdtree_get_point_count() const { return metric.cities; }
  [[nodiscard]] double kdtree_get_pt(std::size_t city, std::size_t axis) const {
    if (axis == 2) return metric.heights[city];
    return axis == 0 ? metric.points[city].x : metric.points[city].y;
  }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

// Keeps the nearest cities found so far, sorted; nanoflann fixes the names of the members.
class NearestFound {
 public:
  explicit NearestFound(int wanted) : wanted_(wanted) {}

  void start(City from) {
    from_ = from;
    found_.clear();
  }

  [[nodiscard]] const std::vector<std::pair<double, City>>& found() const { return found_; }

  // NOLINTBEGIN(readability-identifier-naming)
  using DistanceType = double;
  [[nodiscard]] bool full() const { return found_.size() == wanted_; }
  void sort() const {}

  // A little over the worst kept, so that its equals are offered, however the tree was cut.
  [[nodiscard]] double worstDist() const {
    return full() ? found_.back().first * (1 + 1e-9) : std::numeric_limits<double>::max();
  }

  // Returns false to end the search: nothing beats a list of repeated points.
  bool addPoint(double square, std::size_t city) {
    const std::pair entry{square, static_cast<City>(city)};
    if (entry.second == from_ || (full() && found_.back() < entry)) return true;
    if (!full()) found_.emplace_back();
    auto place = found_.end() - 1;
    for (; place != found_.begin() && entry < place[-1]; --place) *place = place[-1];
    *place = entry;
    return !full() || found_.back().first > 0;
  }
  // NOLINTEND(readability-identifier-naming)

 private:
  std::size_t wanted_;
  City from_ = 0;
  std::vector<std::pair<double, City>> found_;
};

template <int Axes, class Store>
void list_by_tree(const core::Metric& metric, int width, Store store) {
  using Distance = nanoflann::L2_Simple_Adaptor<double, PointCloud>;
  const PointCloud cloud{metric};
  const nanoflann::KDTreeSingleIndexAdaptor<Distance, PointCloud, Axes> tree(Axes, cloud, {16});
  NearestFound nearest(width);
  Row row;
  for (City from = 0; from < metric.cities; ++from) {
    std::array<double, Axes> at{};
    for (int axis = 0; axis < Axes; ++axis) at[axis] = cloud.kdtree_get_pt(from, axis);
    nearest.start(from);
    tree.findNeighbors(nearest, at.data(), {});
    row.clear();
    for (const auto& [square, city] : nearest.found())
      row.emplace_back(metric.cost(from, city), city);
    store(from, row);
  }
}

template <class Store>
void list_by_sorting(const core::Metric& metric, int width, Store store) {
  Row row;
  for (City from = 0; from < metric.cities; ++from) {
    row.clear();
    for (City to = 0; to < metric.cities; ++to) {
      if (to != from) row.emplace_back(metric.cost(from, to), to);
    }
    std::nth_element(row.begin(), row.begin() + width - 1, row.end());
    row.resize(width);
    store(from, row);
  }
}

// Past this, keeping a sorted list while searching costs more than looking at every city.
constexpr int widest_tree_list = 256;

}  // namespace

Neighbours::Neighbours(const Problem& problem, int wanted)
    : width(std::min(wanted, problem.cities() - 1)),
      stride(core::round_up(width, core::row_alignment)),
      cities(core::row_start(problem.cities(), stride)),
      costs(cities.size()) {
  const auto store = [&](City from, Row& row) {
    std::sort(row.begin(), row.end());
    row.resize(stride, {infinite_cost, from});
    std::size_t edge = core::row_start(from, stride);
    for (const auto& [cost, city] : row) {
      costs[edge] = cost;
      cities[edge++] = city;
    }
  };
  const core::Metric& metric = problem.metric();
  if (!problem.has_coordinates() || width > widest_tree_list) {
    list_by_sorting(metric, width, store);
  } else if (metric.heights == nullptr) {
    list_by_tree<2>(metric, width, store);
  } else {
    list_by_tree<3>(metric, width, store);
  }
}

std::vector<City> nearest_neighbour_tour(const Problem& problem, const Neighbours& neighbours) {
  std::vector<std::uint32_t> unvisited = problem.tree().all_unvisited;
  std::vector<City> tour{0};
  while (std::ssize(tour) < problem.cities()) {
    core::clear_bit(unvisited.data(), tour.back());
    const City* listed = neighbours.view().of(tour.back());
    const City* end = listed + neighbours.width;
    const City* open =
        std::find_if(listed, end, [&](City city) { return core::has_bit(unvisited.data(), city); });
    tour.push_back(open != end ? *open : problem.nearest_unvisited(tour.back(), unvisited.data()));
  }
  return tour;
}

}  // namespace swarmtsp
