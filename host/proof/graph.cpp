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

// Somewhat below most of these rising distances, if those are all far from 0. An edge to the dummy
// counts as so long, and is best the cheapest at each node.
double offset_of(const std::vector<double>& distances) {
  if (distances.empty()) return 0;
  const double lower = distances[distances.size() / 4];
  const double upper = distances[distances.size() * 3 / 4];
  const double margin = 4 * (upper - lower);
  return lower > margin || upper < -margin ? lower - margin : 0;
}

struct Magnitudes {
  Magnitudes(const Instance& instance, const Tour& tour) {
    const InstanceData& data = InstanceData::of(instance);
    City from = instance.route().open ? tour.front() : tour.back();
    for (const City to : tour) {
      const double size = std::abs(data.distance(std::exchange(from, to), to));
      sum += size;
      greatest = std::max(greatest, size);
    }
  }

  // From 2^53 on a double is whole whatever was meant, so it may have been rounded already.
  [[nodiscard]] bool have_all_digits() const { return greatest < 0x1p53; }

  double sum = 0;
  double greatest = 0;
};

}  // namespace

double magnitude_of(const Instance& instance, const Tour& tour) {
  return Magnitudes(instance, tour).sum;
}

Graph::Graph(const ReducedInstance& reduced, const Tour& tour, DeadlinePoller& poller)
    : reduced_(reduced),
      one_way_(!reduced.data().symmetric),
      magnitude_(magnitude_of(reduced.instance(), tour)) {
  for (const Stop stop : reduced.order_of(tour))
    stops_.insert(stops_.end(), one_way_ ? 2 : 1, stop);
  must_be_exact_ = Magnitudes(reduced.instance(), tour).have_all_digits();
  choose_scale(poller);
  for (Node node = 0; node < size(); ++node) {
    const Edge edge = first_edges_.emplace_back(tour_edge(node));
    tour_cost_ += cost(edge);
    if (!fixed(edge)) prices_paid_ += prices_[edge.low] + prices_[edge.high];
  }
  list_edges(poller);
}

// Without the edges that are fixed or at the dummy, in rising order.
std::vector<double> Graph::tour_distances() const {
  std::vector<double> distances;
  for (Node node = 0; node < size(); ++node) {
    const auto [from, to] = way_of(tour_edge(node));
    if (!fixed(tour_edge(node)) && !reduced_.touches_dummy(from, to))
      distances.push_back(distance(tour_edge(node)));
  }
  std::ranges::sort(distances);
  return distances;
}

void Graph::choose_scale(DeadlinePoller& poller) {
  const double magnification = reduced_.data().magnification;
  const std::vector<double> taken = tour_distances();
  offset_ = offset_of(taken);
  std::vector<double> shortest(size(), HUGE_VAL);
  CommonDivisor divisor{.whole = magnification == 1};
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
  whole_ = divisor.whole;
  must_be_exact_ = must_be_exact_ && whole_;

  // How far from the offset the edges of a shorter tour can be. Short ones make up for a long one.
  double reach = 0;
  for (const double length : taken) reach += std::abs(length - offset_);
  for (const double length : shortest) reach += std::max(offset_ - length, 0.0);
  const bool is_exact = must_be_exact_ && reach < 0x1p58;
  reach = std::max(reach, is_exact ? 1 : std::max(magnitude_ * magnification, 1e-200));
  longest_ = 2 * reach;
  // A power of two, so that scaling itself rounds nothing.
  per_unit_ = std::ldexp(1.0, 57 - std::ilogb(reach));
  if (is_exact) step_ = std::max<Cost>(rounded_down(divisor.value), 1);
  slack_ = is_exact ? step_ - 1 : rounded_down(magnitude_ * magnification * tolerance / 4);
  for (const double length : shortest) prices_.push_back(scaled(length) >> 1);
  offsets_ = static_cast<long double>(offset_) * std::ssize(taken);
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

std::pair<Stop, Stop> Graph::way_of(Edge edge) const {
  const bool leaves_high = one_way_ && edge.high % 2 == 1;
  return {stops_[leaves_high ? edge.high : edge.low], stops_[leaves_high ? edge.low : edge.high]};
}

double Graph::distance(Edge edge) const {
  if (fixed(edge) || (one_way_ && edge.low % 2 == edge.high % 2)) return HUGE_VAL;
  const auto [from, to] = way_of(edge);
  if (reduced_.touches_dummy(from, to)) return offset_;
  return reduced_.distance(from, to) * reduced_.data().magnification;
}

Cost Graph::rounded_down(double length) const {
  const double cost = std::min(length, longest_) * per_unit_;
  const auto whole = static_cast<Cost>(cost);
  return whole - (static_cast<double>(whole) > cost ? 1 : 0);
}

// Two whole numbers that doubles hold may differ by one that none does.
Cost Graph::scaled(double distance) const {
  if (!exact()) return rounded_down(distance - offset_);
  const Cost beyond = static_cast<Cost>(std::min(distance, 0x1p62)) - static_cast<Cost>(offset_);
  return std::min(beyond, static_cast<Cost>(longest_)) * static_cast<Cost>(per_unit_);
}

Cost Graph::cost(Edge edge, double distance) const {
  return scaled(distance) - prices_[edge.low] - prices_[edge.high];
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
  const auto sum =
      static_cast<double>((static_cast<long double>(bound + prices_paid_) / per_unit_ + offsets_) /
                          reduced_.data().magnification);
  const double fixed_length = reduced_.fixed_length();
  const double magnitude = std::max({magnitude_, std::abs(sum), std::abs(sum + fixed_length)});
  const bool has_all_digits =
      exact() && fixed_length == std::floor(fixed_length) && magnitude < 0x1p53;
  return sum + fixed_length - (has_all_digits ? 0 : tolerance / 100 * magnitude);
}

bool Graph::suits(const Tour& tour) const {
  if (exact()) return true;
  const Magnitudes sizes(reduced_.instance(), tour);
  if (whole_ && sizes.have_all_digits()) return false;
  return sizes.sum >= magnitude_ / 2 && sizes.sum <= magnitude_ * 2;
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
