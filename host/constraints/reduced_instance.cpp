#include "constraints/reduced_instance.hpp"

#include <algorithm>
#include <cmath>

#include "constraints/fixed_paths.hpp"
#include "instance/route.hpp"

namespace swarmtsp {

ReducedInstance::ReducedInstance(Instance instance)
    : instance_(std::move(instance)),
      count_(instance_.cities()),
      backwards_(!instance_.symmetric() && instance_.route().end && !instance_.route().start) {
  if (!constrains(instance_.route()) && !data().has_gaps) return;
  FixedPaths paths = fixed_paths(instance_);
  paths_ = std::move(paths.nodes);
  ends_.reserve(paths_.size());
  for (std::size_t path = 1; path < paths.starts.size(); ++path)
    add_path(paths.starts[path - 1], paths.starts[path] - 1);
  count_ = static_cast<int>(ends_.size());
  for (Stop stop = 0; stop < count_; ++stop) {
    if (entrance(stop) == data().cities) dummy_ = stop;
  }
  list_forbidden();
  for (Stop from = 0; data().has_gaps && from < count_; ++from) {
    for (Stop to = 0; to < count_; ++to)
      gaps_.push_back(city_distance(exit(from), entrance(to)) == HUGE_VAL);
  }
}

void ReducedInstance::add_path(int first, int last) {
  if (backwards_) std::reverse(paths_.begin() + first, paths_.begin() + last + 1);
  for (int position = first; position < last; ++position)
    fixed_length_ += city_distance(paths_[position], paths_[position + 1]);
  const auto stop = static_cast<Stop>(ends_.size());
  const bool two_stops = data().symmetric && first != last;
  ends_.push_back({first, last, two_stops ? stop + 1 : no_stop});
  if (two_stops) ends_.push_back({last, first, stop});
}

void ReducedInstance::list_forbidden() {
  if (instance_.route().forbidden.empty()) return;
  std::vector<Stop> entered(paths_.size(), no_stop);
  std::vector<Stop> left(paths_.size(), no_stop);
  for (Stop stop = 0; stop < count_; ++stop) entered[entrance(stop)] = left[exit(stop)] = stop;
  const auto forbid = [&](City from, City to) {
    if (left[from] != no_stop && entered[to] != no_stop && left[from] != entered[to])
      forbidden_.emplace_back(left[from], entered[to]);
  };
  for (const auto& [from, to] : instance_.route().forbidden) {
    if (data().symmetric || !backwards_) forbid(from, to);
    if (data().symmetric || backwards_) forbid(to, from);
  }
  std::sort(forbidden_.begin(), forbidden_.end());
  forbidden_.erase(std::unique(forbidden_.begin(), forbidden_.end()), forbidden_.end());
}

// The way along a fixed path is no choice, so a walk from inside one begins at one of its ends.
Stop ReducedInstance::first_stop() const {
  const Route& route = instance_.route();
  if (begins_at_dummy()) return dummy_;
  if (!route.start || !constrained()) return route.start.value_or(no_stop);
  const auto place_of = [&](City city) { return std::ranges::find(paths_, city) - paths_.begin(); };
  const std::ptrdiff_t start = place_of(*route.start);
  const auto holds_start = [&](const PathEnd& end) {
    return std::min(end.own, end.far) <= start && start <= std::max(end.own, end.far);
  };
  const auto stop = static_cast<Stop>(std::ranges::find_if(ends_, holds_start) - ends_.begin());
  const bool from_far_end = route.open ? place_of(data().cities) > start : ends_[stop].far == start;
  return from_far_end && partner(stop) != no_stop ? partner(stop) : stop;
}

double ReducedInstance::city_distance(City from, City to) const {
  if (from == data().cities || to == data().cities) return 0;
  return backwards_ ? data().distance(to, from) : data().distance(from, to);
}

bool ReducedInstance::allowed(Stop from, Stop to) const {
  if (from == to || partner(from) == to) return true;
  if (std::binary_search(forbidden_.begin(), forbidden_.end(), std::pair{from, to})) return false;
  return gaps_.empty() || !gaps_[core::row_start(from, count_) + to];
}

double ReducedInstance::distance(Stop from, Stop to) const {
  if (from == to || partner(from) == to) return 0;
  return allowed(from, to) ? city_distance(exit(from), entrance(to)) : HUGE_VAL;
}

Tour ReducedInstance::tour_of(std::span<const Stop> order) const {
  Tour tour;
  tour.reserve(data().cities + 1);
  if (!constrained()) tour.assign(order.begin(), order.end());
  const int first = count_ > 2 && partner(order.front()) == order.back() ? 1 : 0;
  for (int index = first; constrained() && index < count_; ++index) {
    const auto [own, far, other] = ends_[order[index]];
    const int step = own < far ? 1 : -1;
    for (int position = own; position != far + step; position += step)
      tour.push_back(paths_[position]);
    if (other != no_stop) ++index;
  }
  if (backwards_) std::reverse(tour.begin(), tour.end());

  const Route& route = instance_.route();
  const City leader = route.open ? data().cities : route.start.value_or(0);
  std::rotate(tour.begin(), std::find(tour.begin(), tour.end(), leader), tour.end());
  if (!route.open) return tour;
  tour.erase(tour.begin());
  if (route.start.value_or(tour.front()) != tour.front() ||
      route.end.value_or(tour.back()) != tour.back())
    std::reverse(tour.begin(), tour.end());
  return tour;
}

std::vector<Stop> ReducedInstance::order_of(const Tour& tour) const {
  if (!constrained()) return tour;
  std::vector<Stop> entered(paths_.size(), no_stop);
  for (Stop stop = 0; stop < count_; ++stop) entered[entrance(stop)] = stop;
  std::vector<Stop> order;
  for (const City city : tour) {
    if (entered[city] != no_stop) order.push_back(entered[city]);
  }
  if (dummy_ != no_stop) order.push_back(dummy_);
  if (backwards_) std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace swarmtsp
