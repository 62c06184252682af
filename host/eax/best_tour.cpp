#include "eax/best_tour.hpp"

#include <numeric>

#include "backend/host/executor.hpp"

namespace swarmtsp::eax {

std::vector<City> cities_of(const Links& tour, bool symmetric) {
  if (symmetric) return order_of(tour);
  std::vector<City> cities;
  for (City city = 0; cities.size() < tour.size() / 2;) {
    cities.push_back(city);
    city = tour[core::exit_of(city)].beside(core::entrance_of(city)) / 2;
  }
  return cities;
}

std::vector<Node> BestTour::nodes_of(const std::vector<City>& cities) const {
  if (context_.problem.metric().symmetric) return cities;
  std::vector<Node> nodes;
  for (const City city : cities)
    nodes.insert(nodes.end(), {core::entrance_of(city), core::exit_of(city)});
  return nodes;
}

void BestTour::offer(Links tour) {
  if (tour.empty()) return;
  const core::GraphView& graph = context_.costs().view();
  const auto sums =
      context_.executor.pool().gather<Cost>(graph.size, 10, [&](Node first, Node end, auto& sum) {
        sum = {0};
        for (Node node = first; node < end; ++node) {
          for (const Node other : tour[node].both()) {
            if (node < other && !context_.costs().fixed(node, other))
              sum[0] += graph.cost(node, other);
          }
        }
      });
  const Cost cost = std::reduce(sums.begin(), sums.end());
  if (cost > cost_) return;
  if (cost < cost_) confirmations_ = 0;
  cost_ = cost;
  links_ = std::move(tour);
}

// One mating of two whole tours is quicker on a core than on a warp.
void BestTour::merge(const std::vector<City>& cities, std::uint32_t stage) {
  if (context_.deadline().reached()) return;
  HostExecutor host(BackendKind::cpu, {.threads = 1});
  Populations own(host, context_.plan(stage, 0, 1), context_.whole_graph_on_host(),
                  order_of(links_));
  own.build_initial_tours();
  offer(links_of(own.adopt(nodes_of(cities))));
}

}  // namespace swarmtsp::eax
