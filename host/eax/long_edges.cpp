#include "eax/long_edges.hpp"

#include <algorithm>

namespace swarmtsp::eax {

std::vector<City> ends_of_long_edges(const Problem& problem, const CandidateGraph& candidates,
                                     const Links& tour, ThreadPool& pool) {
  auto ends = pool.gather<City>(problem.cities(), 20, [&](City first, City end, auto& found) {
    for (City city = first; city < end; ++city) {
      Cost usual = 0;
      const auto listed = candidates.candidates_of(city);
      const auto nearest =
          listed.first(std::min<std::size_t>(core::nearest_candidates, listed.size()));
      for (const City other : problem.constrained() ? nearest : nearest.last(1))
        usual = std::max(usual, problem.heuristic_cost(city, other));
      for (const City other : tour[city].both()) {
        if (problem.heuristic_cost(city, other) > usual + usual / 2)
          found.insert(found.end(), {city, other});
      }
    }
  });
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

}  // namespace swarmtsp::eax
