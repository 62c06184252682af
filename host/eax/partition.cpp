#include "eax/partition.hpp"

#include <algorithm>
#include <numeric>

namespace swarmtsp::eax {
namespace {

constexpr int fewest_subproblem_nodes = 8;

struct Located {
  core::Location location;
  Node node;
};

int widest_axis(std::span<const Located> located) {
  core::Location low = located[0].location;
  core::Location high = low;
  for (const Located& one : located) {
    for (int axis = 0; axis < core::axes; ++axis) {
      low[axis] = std::min(low[axis], one.location[axis]);
      high[axis] = std::max(high[axis], one.location[axis]);
    }
  }
  int widest = 0;
  for (int axis = 1; axis < core::axes; ++axis) {
    if (high[axis] - low[axis] > high[widest] - low[widest]) widest = axis;
  }
  return widest;
}

void split(std::span<Located> located, int first, int count, const core::Draws& draws,
           std::vector<int>& subproblem_of, ThreadPool& pool, const Deadline& deadline) {
  DeadlinePoller(deadline).spend(20.0 * static_cast<double>(located.size()));
  if (count == 1) {
    for (const Located& one : located) subproblem_of[one.node] = first;
    return;
  }
  const int drawn = core::draw_below(count / 3 + 2, draws.at(4 + 2 * first + count));
  const int lower = std::clamp(count / 3 + drawn, 1, count - 1);
  const std::size_t middle = located.size() * lower / count;
  std::nth_element(
      located.begin(), located.begin() + static_cast<std::ptrdiff_t>(middle), located.end(),
      [axis = widest_axis(located)](const Located& a, const Located& b) {
        return a.location[axis] != b.location[axis] ? a.location[axis] < b.location[axis]
                                                    : a.node < b.node;
      });
  pool.for_each(2, [&](int side, int /*worker*/) {
    split(side == 0 ? located.first(middle) : located.subspan(middle), first + side * lower,
          side == 0 ? lower : count - lower, draws, subproblem_of, pool, deadline);
  });
}

// The plane is turned first, so that no two passes have the same borders. The dummy of an open
// route goes with one end of the route, so that this end can move.
std::vector<int> split_space(const Problem& problem, const Links& tour, std::span<const City> among,
                             int count, const core::Draws& draws, ThreadPool& pool,
                             const Deadline& deadline) {
  const float slope = core::uniform(draws.at(0)) * 2 - 1;
  const float scale = 1 / std::sqrt(1 + slope * slope);
  const core::CityTreeView tree = problem.tree().view();
  const City dummy = problem.dummy();
  const City fixed = dummy >= 0 ? problem.partner(dummy) : -1;
  City beside_dummy = dummy == 0 ? 1 : 0;
  if (dummy >= 0 && tour[dummy].one != no_node)
    beside_dummy = fixed >= 0 ? tour[dummy].beside(fixed) : tour[dummy].both()[draws.at(1) % 2];
  std::vector<Located> located(among.empty() ? problem.cities() : among.size());
  for (int index = 0; index < std::ssize(located); ++index) {
    const City city = among.empty() ? index : among[index];
    const auto [x, y, z] = tree.location(city == dummy ? beside_dummy : city);
    located[index] = {{(x + slope * y) * scale, (y - slope * x) * scale, z}, city};
  }
  std::vector<int> subproblem_of(problem.cities(), -1);
  split(located, 0, count, draws, subproblem_of, pool, deadline);
  return subproblem_of;
}

}  // namespace

Partition partition(const Problem& problem, const Links& tour, int size, const core::Draws& draws,
                    ThreadPool& pool, std::span<const City> among, const Deadline& deadline) {
  const int count =
      core::divide_up(among.empty() ? problem.cities() : static_cast<int>(among.size()), size);
  const std::vector<int> labels = split_space(problem, tour, among, count, draws, pool, deadline);
  const bool has_tour = tour[0].one != no_node;
  Partition parts{.memberships = std::vector<core::Membership>(tour.size(), {-1, no_node})};
  std::vector<int> sizes(count);
  for (City city = 0; city < std::ssize(tour); ++city) {
    const int label = labels[city];
    if (label < 0) continue;
    const auto may_change = [&](City other) {
      return labels[other] == label && other != problem.partner(city);
    };
    if (!has_tour || may_change(tour[city].one) || may_change(tour[city].other))
      parts.memberships[city] = {label, sizes[label]++};
  }
  // Among many equal points, the tour may leave a subproblem at every step.
  std::vector<int> ends(count, -1);
  for (int label = 0; label < count; ++label) {
    if (sizes[label] < fewest_subproblem_nodes) continue;
    ends[label] = parts.starts.back();
    parts.starts.push_back(ends[label] + sizes[label]);
  }
  parts.members.resize(parts.starts.back());
  const auto enter = [&](City city) {
    const int label = parts.memberships[city].label;
    if (label >= 0 && ends[label] >= 0) parts.members[ends[label]++] = city;
  };
  if (has_tour) {
    for_cycle(tour, 0, enter);
  } else {
    for (City city = 0; city < std::ssize(tour); ++city) enter(city);
  }
  return parts;
}

}  // namespace swarmtsp::eax
