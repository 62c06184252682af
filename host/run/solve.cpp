#include "run/solve.hpp"

#include <numeric>

#include "backend/backends.hpp"
#include "bound/lower_bound.hpp"
#include "build_config.hpp"
#include "run/budget.hpp"
#include "run/memory.hpp"
#include "run/run.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

using Clock = Deadline::Clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

Deadline deadline_of(const Options& options, Clock::time_point start, double share = 1) {
  Deadline deadline{options.stop};
  if (options.time_limit) {
    deadline.time = start + std::chrono::duration_cast<Clock::duration>(
                                std::chrono::duration<double>(share * *options.time_limit));
  }
  return deadline;
}

std::string stop_reason(const core::Record& record, const SwarmPlan& plan) {
  if (record.solved) return "solved";
  if (record.ended_by_method) return "method";
  if (record.finished) return record.best <= plan.stop_rule.target ? "target" : "stagnation";
  if (plan.deadline.stop.stop_requested()) return "request";
  return plan.deadline.out_of_time() ? "time-limit" : "iterations";
}

// Up to three cities have one tour and its reverse, and no step has to allow for them.
Tour only_tour(const Instance& instance) {
  Tour tour(instance.cities());
  std::iota(tour.begin(), tour.end(), 0);
  if (tour.size() == 3 && instance.length({0, 2, 1}) < instance.length(tour)) return {0, 2, 1};
  return tour;
}

void search(const Instance& instance, const Options& options, const Settings& settings,
            Clock::time_point start, Result& result) {
  require_memory(settings);
  const Problem problem(instance);
  if (options.bound)
    result.lower_bound = bound::lower_bound(problem, deadline_of(options, start, 1.0 / 3));
  const Neighbours neighbours(problem, neighbours_needed(settings));
  const std::vector<City> nearest_tour = nearest_neighbour_tour(problem, neighbours);
  const Budget budget = budget_for(options, settings);
  const SwarmPlan plan{.problem = problem,
                       .neighbours = neighbours,
                       .nearest_tour = nearest_tour,
                       .agents = settings.agents - settings.needs().idle_agents,
                       .seed = options.seed,
                       .stop_rule = {options.target ? problem.cost_within(*options.target) : -1,
                                     budget.patience, budget.by_method},
                       .threads = options.threads,
                       .deadline = deadline_of(options, start),
                       .spare_rows = settings.needs().spare_rows};
  const std::unique_ptr<Backend> swarm = make_backend(result.backend, plan);

  const Run::Observer report = [&](const core::Record& record) {
    options.on_progress({record.iterations, record.tours_built, problem.length_of(record.best),
                         seconds_since(start), problem.length_of(record.mean)});
  };
  Run run(*swarm, settings, budget.iterations, options.on_progress ? report : nullptr);
  settings.method->search(run, settings);

  const core::Record record = swarm->read_record();
  // Half-improved first tours can be far worse than the tour that every agent started with.
  const bool cut_short = record.iterations <= 1 && !record.finished && plan.deadline.reached();
  result.tour =
      problem.instance_tour(cut_short && swarm->nearest_tour_length() < record.best
                                ? nearest_tour
                                : swarm->read_tour(swarm->best(core::Best::so_far).first));
  result.iterations = record.iterations;
  result.best_iteration = record.best_iteration;
  result.tours_built = record.tours_built;
  result.stopped_by = stop_reason(record, plan);
}

}  // namespace

void check_options(const Options& options) {
  settle(options, 1);
  require_backend(options.backend);
}

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, settle(options, instance.cities()));
}

Result solve(const Instance& instance, const Options& options, const Settings& settings) {
  const Clock::time_point start = Clock::now();
  require_backend(options.backend);

  Result result;
  result.algorithm = settings.method->name;
  result.backend = chosen_backend(options.backend, instance.cities(), settings.agents);
  result.local_search = settings.local_search;
  result.agents = settings.agents;
  result.parameters = settings.values;
  result.seed = options.seed;
  if (instance.cities() <= 3) {
    result.tour = only_tour(instance);
    result.stopped_by = "solved";
  } else {
    try {
      search(instance, options, settings, start, result);
    } catch (const DeviceMemoryError&) {
      if (options.backend != "auto") throw;
      result.backend = "cpu";
      search(instance, options, settings, start, result);
    }
  }
  result.length = instance.length(result.tour);
  if (options.bound && result.stopped_by == "solved") result.lower_bound = result.length;
  result.seconds = seconds_since(start);
  return result;
}

std::string version() { return SWARMTSP_VERSION; }

}  // namespace swarmtsp
