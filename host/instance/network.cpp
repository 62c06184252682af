#include "instance/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

#include "support/thread_pool.hpp"

namespace swarmtsp {

// It goes only as far as it is asked to, so many searches on a large network stay cheap.
class Network::Search {
 public:
  Search(const Network& network, const Deadline& deadline)
      : network_(network),
        poller_(deadline),
        cost_(network.first_way_.size(), HUGE_VAL),
        previous_(network.first_way_.size()) {}

  void start_at(int node) {
    for (const int reached : reached_) cost_[reached] = HUGE_VAL;
    reached_.clear();
    queue_ = {};
    reach(node, node, 0);
  }

  double cost_to(int goal) {
    while (!queue_.empty() && queue_.top().first < cost_[goal]) {
      poller_.spend(100);
      const auto [cost, node] = queue_.top();
      queue_.pop();
      if (cost > cost_[node]) continue;
      const Way* end = network_.ways_.data() + network_.first_way_[node + 1];
      for (const Way* way = network_.ways_.data() + network_.first_way_[node]; way != end; ++way) {
        if (cost + way->cost < cost_[way->to]) reach(way->to, node, cost + way->cost);
      }
    }
    return cost_[goal];
  }

  // Without the start.
  void append_path_to(int goal, std::vector<int>& nodes) {
    if (cost_to(goal) == HUGE_VAL) return;
    const std::ptrdiff_t before = std::ssize(nodes);
    for (int node = goal; node != previous_[node]; node = previous_[node]) nodes.push_back(node);
    std::reverse(nodes.begin() + before, nodes.end());
  }

 private:
  using Entry = std::pair<double, int>;

  void reach(int node, int from, double cost) {
    if (cost_[node] == HUGE_VAL) reached_.push_back(node);
    cost_[node] = cost;
    previous_[node] = from;
    queue_.emplace(cost, node);
  }

  const Network& network_;
  DeadlinePoller poller_;
  std::vector<double> cost_;
  std::vector<int> previous_;
  std::vector<int> reached_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

Network::Network(int nodes, std::span<const Arc> arcs, bool symmetric, std::vector<int> stops,
                 Strings names)
    : first_way_(nodes + 1),
      ways_(arcs.size()),
      symmetric_(symmetric),
      stops_(std::move(stops)),
      names_(std::move(names)) {
  for (const Arc& arc : arcs) ++first_way_[arc.from];
  std::partial_sum(first_way_.begin(), first_way_.end(), first_way_.begin());
  for (const Arc& arc : arcs) ways_[--first_way_[arc.from]] = {arc.to, arc.cost};
}

std::vector<double> Network::costs_between_stops(int threads, const Deadline& deadline) const {
  const std::size_t size = stops_.size();
  std::vector<double> costs(size * size);
  ThreadPool pool(size * ways_.size() < 10'000'000 ? 1 : threads);
  std::vector<Search> searches(pool.threads(), Search(*this, deadline));
  pool.for_each(static_cast<int>(size), [&](int from, int worker) {
    searches[worker].start_at(stops_[from]);
    // Summed from its other end, a path could round differently, and the costs be one-way.
    for (std::size_t to = symmetric_ ? from : 0; to < size; ++to) {
      costs[from * size + to] = searches[worker].cost_to(stops_[to]);
      if (symmetric_) costs[to * size + from] = costs[from * size + to];
    }
  });
  return costs;
}

std::vector<int> Network::walk(std::span<const int> visits) const {
  std::vector<int> nodes = {stops_[visits.front()]};
  const Deadline never;
  Search search(*this, never);
  for (const int stop : visits.subspan(1)) {
    search.start_at(nodes.back());
    search.append_path_to(stops_[stop], nodes);
  }
  return nodes;
}

}  // namespace swarmtsp
