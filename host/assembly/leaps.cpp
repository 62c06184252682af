#include "assembly/leaps.hpp"

namespace swarmtsp::assembly {

std::vector<City> ends_of_leaps(const Network& network, const Links& tour) {
  const core::Metric& metric = network.metric();
  std::vector<bool> is_end(tour.size());
  for (City city = 0; city < metric.cities; ++city) {
    const Cost usual = metric.cost(city, network.candidates_of(city)[nearest_candidates - 1]);
    for (const City other : tour[city].both()) {
      if (metric.cost(city, other) > usual + usual / 2) is_end[city] = is_end[other] = true;
    }
  }
  std::vector<City> ends;
  for (City city = 0; city < metric.cities; ++city) {
    if (is_end[city]) ends.push_back(city);
  }
  return ends;
}

}  // namespace swarmtsp::assembly
