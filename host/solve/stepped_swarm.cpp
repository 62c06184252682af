#include "solve/stepped_swarm.hpp"

#include <cmath>
#include <numeric>

#include "constraints/incumbent.hpp"
#include "solve/backend_choice.hpp"
#include "solve/backends.hpp"
#include "solve/memory.hpp"

namespace swarmtsp {
namespace {

// Measuring all tours again would take a third as long as building, and costs have twelve digits.
// The shortest is measured, so that it agrees with the best tour's length to the last digit.
std::vector<double> lengths_of(const PreparedProblem& prepared, std::span<const City> tours,
                               std::span<const Cost> costs) {
  const Problem& problem = prepared.problem;
  const auto measured = [&](std::ptrdiff_t agent) {
    const auto tour = tours.begin() + agent * problem.cities();
    return prepared.reduced.instance().length({tour, tour + problem.cities()});
  };
  const auto least = std::ranges::min_element(costs);
  const double shortest = least == costs.end() ? 0 : measured(least - costs.begin());
  std::vector<double> lengths;
  for (const Cost cost : costs) {
    const bool tells_length = cost != infinite_cost && problem.scale().proves(cost);
    lengths.push_back(!tells_length    ? measured(std::ssize(lengths))
                      : cost == *least ? shortest
                                       : problem.scale().length_of(cost));
  }
  return lengths;
}

// An order that cannot be made to keep the route gets an infinite length.
TourBatch routes_of(const ReducedInstance& reduced, std::span<const Stop> orders,
                    const Deadline& deadline) {
  const Route& route = reduced.instance().route();
  TourBatch batch;
  for (auto order = orders.begin(); order != orders.end(); order += reduced.count()) {
    std::optional<MeasuredTour> kept =
        repaired_tour(reduced, {order, order + reduced.count()}, deadline);
    if (!kept) {
      kept = MeasuredTour{Tour(reduced.data().cities), HUGE_VAL};
      std::iota(kept->tour.begin(), kept->tour.end(), 0);
    } else if (!route.open && !route.start) {
      std::ranges::rotate(kept->tour, std::ranges::find(kept->tour, reduced.entrance(*order)));
    }
    batch.cities.insert(batch.cities.end(), kept->tour.begin(), kept->tour.end());
    batch.lengths.push_back(kept->length);
  }
  return batch;
}

std::string backend_with_room(const InstanceData& data, const Options& options,
                              const Settings& settings) {
  require_backend(options.backend);
  require_memory(data, settings);
  return choose_backend(data, options, settings).backend;
}

}  // namespace

SteppedSwarm::SteppedSwarm(const ReducedInstance& reduced, const Options& options,
                           const Settings& settings, const Deadline& deadline)
    : backend_(backend_with_room(reduced.data(), options, settings)),
      prepared_(reduced, options, settings, backend_, deadline) {
  if (backend_ == "cuda") {
    if (try_gpu(options, [&] { start_on_backend(options, settings, deadline); })) return;
    backend_ = "cpu";
  }
  start_on_backend(options, settings, deadline);
}

void SteppedSwarm::start_on_backend(const Options& options, const Settings& settings,
                                    const Deadline& deadline) {
  const RunPlan plan = prepared_.plan(options.seed);
  std::unique_ptr<Executor> executor = make_executor(backend_, {options.threads, deadline});
  std::unique_ptr<Swarm> swarm = make_swarm(*executor, swarm_plan(plan, settings));
  run_ = std::make_unique<SwarmRun>(*swarm, plan, settings);
  swarm_ = std::move(swarm);
  executor_ = std::move(executor);
}

TourBatch SteppedSwarm::read_tours(int count) const {
  const Problem& problem = prepared_.problem;
  const ReducedInstance& reduced = prepared_.reduced;
  const std::size_t size = problem.cities();
  std::vector<Stop> orders = executor_->read(swarm_->view().tours, count * size);
  for (Stop& stop : orders) stop = problem.source_city(stop);
  if (reduced.constrained()) return routes_of(reduced, orders, executor_->deadline());
  // Local search may have moved the start.
  const std::optional<int> start = reduced.instance().route().start;
  for (std::size_t first = 0; start && first < orders.size(); first += size) {
    const std::span tour = std::span(orders).subspan(first, size);
    std::ranges::rotate(tour, std::ranges::find(tour, *start));
  }
  std::vector<double> lengths =
      lengths_of(prepared_, orders, executor_->read(swarm_->view().lengths, count));
  return {std::move(orders), std::move(lengths)};
}

}  // namespace swarmtsp
