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
    const auto measured = [&](std::ptrdiff_t agent) {
      const auto tour = batch.cities.begin() + agent * problem.cities();
      return reduced.instance().length({tour, tour + problem.cities()});
    };
    // Measuring all again would take a third as long as building, and costs have twelve digits. The
    // shortest is measured, so that it agrees with the best tour's length to the last digit.
    const auto least = std::ranges::min_element(costs);
    const double shortest = least == costs.end() ? 0 : measured(least - costs.begin());
    for (int agent = 0; agent < count; ++agent) {
      const Cost cost = costs[agent];
      batch.lengths.push_back(!problem.scale().proves(cost) ? measured(agent)
                              : cost == *least              ? shortest
                                                            : problem.scale().length_of(cost));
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
