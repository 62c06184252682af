#include "backend/host_swarm.hpp"

#include <algorithm>
#include <numeric>

namespace swarmtsp {

HostSwarm::HostSwarm(const SwarmPlan& plan)
    : Backend(plan),
      lengths_(plan.agents + core::saved_tours, nearest_tour_length()),
      ranking_(plan.agents) {
  tours_.reserve(lengths_.size() * plan.nearest_tour.size());
  for (std::size_t row = 0; row < lengths_.size(); ++row) {
    tours_.insert(tours_.end(), plan.nearest_tour.begin(), plan.nearest_tour.end());
  }
  view_ = {.cities = plan.problem.cities(),
           .agents = plan.agents,
           .seed = plan.seed,
           .tours = tours_.data(),
           .lengths = lengths_.data(),
           .ranking = ranking_.data(),
           .record = &record_};
}

void HostSwarm::rank() {
  std::iota(ranking_.begin(), ranking_.end(), 0);
  std::stable_sort(ranking_.begin(), ranking_.end(),
                   [&](int a, int b) { return lengths_[a] < lengths_[b]; });
}

void HostSwarm::keep_best(std::uint64_t restart_after) {
  const auto shortest = std::min_element(lengths_.begin(), lengths_.begin() + view_.agents);
  const auto save_as = [&](core::Best best) {
    write_tour(view_.row_of(best), tour(static_cast<int>(shortest - lengths_.begin())));
    lengths_[view_.row_of(best)] = *shortest;
  };
  const core::Improved improved =
      core::enter_iteration(record_, *shortest, plan().stop_rule, restart_after);
  save_as(core::Best::of_iteration);
  if (improved.restart_best) save_as(core::Best::since_restart);
  if (improved.best) save_as(core::Best::so_far);
}

void HostSwarm::write_tour(int row, std::span<const City> tour) {
  std::copy(tour.begin(), tour.end(), view_.tour(row));
}

std::vector<City> HostSwarm::read_tour(int row) { return {tour(row).begin(), tour(row).end()}; }

}  // namespace swarmtsp
