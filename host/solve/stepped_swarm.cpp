#include "solve/stepped_swarm.hpp"

#include <cmath>
#include <numeric>

#include "constraints/incumbent.hpp"
#include "solve/backend_choice.hpp"
#include "solve/backends.hpp"
#include "solve/memory.hpp"

namespace swarmtsp {
namespace {

std::string backend_with_room(const InstanceData& data, const Options& options,
                              const Settings& settings) {
  require_backend(options.backend);
  require_memory(data, settings);
  return choose_backend(data, options, settings).backend;
}

}  // namespace

SteppedSwarm::SteppedSwarm(const ReducedInstance& reduced, const Options& options,
                           const Settings& settings)
    : backend_(backend_with_room(reduced.data(), options, settings)),
      prepared_(reduced, options, settings, backend_, {}) {
  if (backend_ == "cuda") {
    if (try_gpu(options, [&] { start_on_backend(options, settings); })) return;
    backend_ = "cpu";
  }
  start_on_backend(options, settings);
}

void SteppedSwarm::start_on_backend(const Options& options, const Settings& settings) {
  const RunPlan plan = prepared_.plan(options.seed);
  std::unique_ptr<Executor> executor = make_executor(backend_, {options.threads});
  std::unique_ptr<Swarm> swarm = make_swarm(*executor, swarm_plan(plan, settings));
  run_ = std::make_unique<SwarmRun>(*swarm, plan, settings);
  swarm_ = std::move(swarm);
  executor_ = std::move(executor);
}

TourBatch SteppedSwarm::read_tours(int count) const {
  const Problem& problem = prepared_.problem;
  const ReducedInstance& reduced = prepared_.reduced;
  const std::size_t size = problem.cities();
  TourBatch batch{executor_->read(swarm_->view().tours, count * size), {}};
  for (City& city : batch.cities) city = problem.source_city(city);
  const bool is_plain =
      !reduced.constrained() && !reduced.has_forbidden_edges() && !reduced.instance().route().start;
  if (is_plain) {
    const std::vector<Cost> costs = executor_->read(swarm_->view().lengths, count);
    for (int agent = 0; agent < count; ++agent) {
      const double length = problem.scale().length_of(costs[agent]);
      // Measuring again would take a fifth as long as building.
      const bool is_precise = std::abs(length - problem.scale().least_length_of(costs[agent])) <=
                              1e-10 * std::abs(length);
      const auto tour = batch.cities.begin() + static_cast<std::ptrdiff_t>(agent * size);
      batch.lengths.push_back(
          is_precise ? length : reduced.instance().length({tour, tour + problem.cities()}));
    }
    return batch;
  }
  const std::vector<Stop> orders = std::exchange(batch.cities, {});
  for (auto order = orders.begin(); order != orders.end(); order += problem.cities()) {
    std::optional<MeasuredTour> kept =
        repaired_tour(reduced, {order, order + problem.cities()}, {});
    if (!kept) {
      kept = MeasuredTour{Tour(reduced.data().cities), HUGE_VAL};
      std::iota(kept->tour.begin(), kept->tour.end(), 0);
    }
    batch.cities.insert(batch.cities.end(), kept->tour.begin(), kept->tour.end());
    batch.lengths.push_back(kept->length);
  }
  return batch;
}

}  // namespace swarmtsp
