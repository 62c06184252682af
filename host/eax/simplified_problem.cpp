#include "eax/simplified_problem.hpp"

#include <algorithm>

#include "core/tour/graph_view.hpp"

namespace swarmtsp::eax {
namespace {

// With fewer, the real problem is solved as soon.
constexpr int fewest_cities_for_two_searches = 200;

template <class Value>
Cost median_of_cities(int cities, Value value) {
  std::vector<Cost> values(cities);
  for (City city = 0; city < cities; ++city) values[city] = value(city);
  std::ranges::nth_element(values, values.begin() + cities / 2);
  return values[cities / 2];
}

// What a search decides between: how much dearer one of a city's neighbours is than its first.
Cost usual_spread(const core::Metric& metric, core::NeighbourView lists, int slot) {
  return median_of_cities(metric.cities, [&](City city) {
    return metric.cost(city, lists.of(city)[slot]) - metric.cost(city, *lists.of(city));
  });
}

// How much the two ways round a small triangle differ. Unlike for an edge, a cost of entering or
// leaving a city cancels out.
Cost usual_skew(const core::Metric& metric, core::NeighbourView lists) {
  return median_of_cities(metric.cities, [&](City a) {
    const auto skew = [&](City from, City to) {
      return metric.cost(from, to) - metric.cost(to, from);
    };
    const City b = lists.of(a)[0];
    const City c = lists.of(a)[1];
    return std::abs(skew(a, b) + skew(b, c) + skew(c, a));
  });
}

// It goes by differences alone, so that no common offset passes for the size of an edge. A long
// edge may be off by a share of what it costs beyond the neighbours. The spread is that of the
// first few, since in a sparse graph the others are forbidden.
bool differs_only_by_rounding(const core::Metric& metric, core::NeighbourView lists,
                              DeadlinePoller& poller) {
  const Cost noise = usual_spread(metric, lists, std::min(2, lists.width - 1)) / 24;
  for (City from = 0; from < metric.cities; ++from) {
    poller.spend(5.0 * from);
    const Cost near = metric.cost(from, lists.of(from)[lists.width - 1]);
    for (City to = 0; to < from; ++to) {
      const Cost cost = metric.cost(from, to);
      if (std::abs(cost - metric.cost(to, from)) > noise + std::max<Cost>(cost - near, 0) / 8192)
        return false;
    }
  }
  return true;
}

}  // namespace

SimplifiedProblem::SimplifiedProblem(const Problem& real, const Neighbours& neighbours,
                                     bool simplifies, const Deadline& deadline)
    : problem_(&real), neighbours_(&neighbours) {
  if (!simplifies) return;
  merge_duplicates(deadline);
  if (!real.metric().symmetric) make_symmetric(deadline);
}

void SimplifiedProblem::merge_duplicates(const Deadline& deadline) {
  Duplicates found = find_duplicates(*problem_, *neighbours_, deadline);
  if (found.empty()) return;
  // A matrix may break the triangle inequality, and then it can pay to visit copies apart.
  suffices_ = problem_->has_coordinates();
  merged_.emplace(*problem_, std::move(found), core::nearest_candidates, deadline);
  problem_ = &merged_->problem();
  neighbours_ = &merged_->neighbours();
}

void SimplifiedProblem::make_symmetric(const Deadline& deadline) {
  const core::Metric& metric = problem_->metric();
  DeadlinePoller poller(deadline);
  const core::NeighbourView lists = neighbours_->view();
  if (!differs_only_by_rounding(metric, lists, poller)) {
    const Cost spread = usual_spread(metric, lists, lists.width - 1);
    // In a sparse graph, any tour at all is far easier to find on the symmetric costs.
    only_finds_a_tour_ = spread >= problem_->scale().ceiling();
    if ((metric.cities < fewest_cities_for_two_searches && !only_finds_a_tour_) ||
        usual_skew(metric, lists) >= spread / 4)
      return;
    suffices_ = false;
  }
  one_way_ = problem_;
  problem_ = &symmetric_.emplace(*one_way_, Problem::Symmetric{}, deadline);
  neighbours_ = &symmetric_lists_.emplace(*problem_, neighbours_->width, deadline);
}

std::vector<City> SimplifiedProblem::expand(std::vector<City> tour) const {
  if (one_way_ != nullptr) {
    std::vector<City> reversed(tour.rbegin(), tour.rend());
    if (one_way_->cost_of(reversed) < one_way_->cost_of(tour)) tour = std::move(reversed);
  }
  return merged_ ? merged_->expand(tour) : tour;
}

}  // namespace swarmtsp::eax
