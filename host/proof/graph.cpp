#include "proof/graph.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace swarmtsp::proof {
namespace {

constexpr double nanoseconds_per_distance = 15;

// The greatest common divisor of some numbers, as long as all are whole.
struct CommonDivisor {
  void add(double number) {
    whole = whole && number == std::floor(number);
    if (!whole || value == 1) return;
    for (number = std::abs(number); number != 0;)
      value = std::exchange(number, std::fmod(value, number));
  }

  bool whole = true;
  double value = 0;
};

// The cheapest few of the edges at a node.
struct CheapestArcs {
  CheapestArcs() { arcs.fill({-1, INT64_MAX}); }

  void offer(Arc arc) {
    if (arc.cost >= arcs.back().cost) return;
    for (Arc& kept : arcs) {
      if (arc.cost < kept.cost) std::swap(arc, kept);
    }
  }

  std::array<Arc, 4> arcs{};
};

}  // namespace

double magnitude_of(const Instance& instance, const Tour& tour) {
  const InstanceData& data = InstanceData::of(instance);
  double magnitude = 0;
  City from = instance.route().open ? tour.front() : tour.back();
  for (const City to : tour) magnitude += std::abs(data.distance(std::exchange(from, to), to));
  return magnitude;
}

Graph::Graph(const ReducedInstance& reduced, const Tour& tour, DeadlinePoller& poller)
    : reduced_(reduced),
      one_way_(!reduced.data().symmetric),
      magnitude_(magnitude_of(reduced.instance(), tour)) {
  for (const Stop stop : reduced.order_of(tour))
    stops_.insert(stops_.end(), one_way_ ? 2 : 1, stop);
  choose_scale(poller);
  for (Node node = 0; node < size(); ++node) {
    const Edge edge = first_edges_.emplace_back(tour_edge(node));
    tour_cost_ += cost(edge);
    if (!fixed(edge)) prices_paid_ += prices_[edge.low] + prices_[edge.high];
  }
  list_edges(poller);
}

void Graph::choose_scale(DeadlinePoller& poller) {
  std::vector<double> shortest(size(), HUGE_VAL);
  CommonDivisor divisor;
  for (Node low = 0; low < size(); ++low) {
    poller.spend(nanoseconds_per_distance * (size() - low));
    for (Node high = low + 1; high < size(); ++high) {
      const double length = distance({low, high});
      if (length == HUGE_VAL) continue;
      shortest[low] = std::min(shortest[low], length);
      shortest[high] = std::min(shortest[high], length);
      divisor.add(length);
    }
  }
  // Negative edges can make up for a long one.
  double reach = magnitude_;
  for (const double length : shortest) reach += std::max(-length, 0.0);
  reach = std::max(reach, 1e-200);
  longest_ = 2 * reach;
  // A power of two, so that scaling itself rounds nothing.
  per_unit_ = std::ldexp(1.0, 57 - std::ilogb(reach));
  for (const double length : shortest) prices_.push_back(rounded_down(length) >> 1);

  const double fixed_length = reduced_.fixed_length();
  const bool exact = divisor.whole && fixed_length == std::floor(fixed_length) && reach < 0x1p53;
  if (exact) step_ = std::max<Cost>(rounded_down(divisor.value), 1);
  slack_ = exact ? step_ - 1 : rounded_down(tolerance / 4 * magnitude_);
}

void Graph::list_edges(DeadlinePoller& poller) {
  const bool are_few = core::row_start(size(), size()) / (one_way_ ? 4 : 2) <= most_arcs;
  std::vector<std::vector<Arc>> all;
  std::vector<CheapestArcs> cheapest(size());
  std::vector<Arc> scratch;
  for (Node low = 0; low < size(); ++low) {
    poller.spend(nanoseconds_per_distance * (size() - low));
    for (const Arc arc : arcs_from(low, scratch)) {
      cheapest[low].offer(arc);
      cheapest[arc.to].offer({low, arc.cost});
    }
    if (are_few) all.push_back(scratch);
  }
  arcs_ = std::move(all);
  for (Node node = 0; node < size(); ++node) {
    for (const Arc arc : cheapest[node].arcs) {
      if (arc.to >= 0) first_edges_.push_back({std::min(node, arc.to), std::max(node, arc.to)});
    }
  }
  std::sort(first_edges_.begin(), first_edges_.end());
  first_edges_.erase(std::unique(first_edges_.begin(), first_edges_.end()), first_edges_.end());
}

Edge Graph::tour_edge(Node node) const {
  return node + 1 < size() ? Edge{node, node + 1} : Edge{0, node};
}

bool Graph::fixed(Edge edge) const {
  const Stop stop = stops_[edge.low];
  return (one_way_ ? stop : reduced_.partner(stop)) == stops_[edge.high];
}

double Graph::distance(Edge edge) const {
  if (fixed(edge) || (one_way_ && edge.low % 2 == edge.high % 2)) return HUGE_VAL;
  const bool leaves_high = one_way_ && edge.high % 2 == 1;
  return reduced_.distance(stops_[leaves_high ? edge.high : edge.low],
                           stops_[leaves_high ? edge.low : edge.high]);
}

Cost Graph::rounded_down(double distance) const {
  const double scaled = std::min(distance, longest_) * per_unit_;
  const auto whole = static_cast<Cost>(scaled);
  return whole - (static_cast<double>(whole) > scaled ? 1 : 0);
}

Cost Graph::cost(Edge edge, double distance) const {
  return rounded_down(distance) - prices_[edge.low] - prices_[edge.high];
}

Cost Graph::cost(Edge edge) const { return fixed(edge) ? 0 : cost(edge, distance(edge)); }

Exact Graph::cost_of(std::span<const Node> cycle) const {
  Exact sum = 0;
  Node from = cycle.back();
  for (const Node to : cycle) {
    sum += cost({std::min(from, to), std::max(from, to)});
    from = to;
  }
  return sum;
}

std::span<const Arc> Graph::arcs_from(Node node, std::vector<Arc>& scratch) const {
  if (!arcs_.empty()) return arcs_[node];
  scratch.clear();
  for (Node to = node + 1; to < size(); to += one_way_ ? 2 : 1) {
    const double length = distance({node, to});
    if (length != HUGE_VAL) scratch.push_back({to, cost({node, to}, length)});
  }
  return scratch;
}

double Graph::least_length_of(Cost bound) const {
  // The costs of all tours are whole steps apart.
  if (exact()) bound = tour_cost_ - (tour_cost_ - bound) / step_ * step_;
  const double sum = static_cast<double>(bound + prices_paid_) / per_unit_;
  const double rounding = exact() ? 0 : tolerance / 100 * std::max(magnitude_, std::abs(sum));
  return sum + reduced_.fixed_length() - rounding;
}

bool Graph::suits(const Tour& tour) const {
  const double magnitude = magnitude_of(reduced_.instance(), tour);
  return exact() || (magnitude >= magnitude_ / 2 && magnitude <= magnitude_ * 2);
}

Tour Graph::tour_of(std::span<const Node> cycle) const {
  std::vector<Stop> order;
  for (const Node node : cycle) {
    if (!one_way_ || node % 2 == 0) order.push_back(stops_[node]);
  }
  // It goes the right way if it leaves its first entrance by that stop's exit.
  const bool forwards = (cycle[0] % 2 == 0) == (stops_[cycle[0]] == stops_[cycle[1]]);
  if (one_way_ && !forwards) std::reverse(order.begin(), order.end());
  return reduced_.tour_of(order);
}

}  // namespace swarmtsp::proof
