#include "solve/solve.hpp"

#include <algorithm>

#include "bound/lower_bound.hpp"
#include "search/run.hpp"
#include "search/swarm_run.hpp"
#include "solve/backend_choice.hpp"
#include "solve/backends.hpp"
#include "solve/budget.hpp"
#include "solve/gpu_reservation.hpp"
#include "solve/island.hpp"
#include "solve/islands.hpp"
#include "solve/memory.hpp"
#include "solve/prepared_problem.hpp"
#include "solve/proving.hpp"
#include "solve/strong_trails.hpp"
#include "solve/tour_notifier.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

using Clock = Deadline::Clock;

Deadline first_third_of(Deadline deadline) {
  const Clock::time_point now = Clock::now();
  if (deadline.timed()) deadline.time = now + (deadline.time - now) / 3;
  return deadline;
}

std::string reason_of(const Deadline& deadline) {
  if (deadline.stop.stop_requested()) return "request";
  return deadline.out_of_time() ? "time-limit" : "iterations";
}

std::string stop_reason(const core::Record& record, const RunControl& run) {
  if (record.solved) return "solved";
  if (record.ended_by_method) return "method";
  const core::StopRule& rule = run.plan().stop_rule;
  if (record.finished)
    return record.best <= rule.target ? "target" : rule.tours != 0 ? "tours" : "stagnation";
  return reason_of(run.executor().deadline());
}

// For a run that had no time for a better one.
double trivial_bound(const InstanceData& data) {
  return data.matrix.empty() ? 0 : std::ranges::min(data.matrix) * data.cities;
}

// One call of `solve`, from its set-up to the tour that it returns.
class Search {
 public:
  Search(const ReducedInstance& reduced, const Options& options, const Settings& settings,
         RunSetup setup, Clock::time_point start)
      : reduced_(reduced),
        options_(options),
        settings_(settings),
        setup_(std::move(setup)),
        start_(start),
        deadline_(Deadline::after(start, options.time_limit, options.stop)),
        incumbent_(reduced, options.initial_tour, deadline_),
        notifier_(reduced, options.on_better_tour, deadline_) {}

  void fill(Result& result) {
    if (reduced_.count() <= 3) {
      incumbent_.try_every_order();
      result.stopped_by = "solved";
    } else {
      try {
        set_up_and_search(result);
      } catch (const Interrupted&) {
        result.stopped_by = reason_of(deadline_);
      }
    }
    MeasuredTour best = incumbent_.result();
    result.tour = std::move(best.tour);
    result.length = best.length;
  }

 private:
  void set_up_and_search(Result& result) {
    require_memory(reduced_.data(), settings_);
    notifier_.notify(incumbent_.initial());
    const PreparedProblem prepared(reduced_, options_, settings_, result.backend, deadline_);
    const Problem& problem = prepared.problem;
    incumbent_.keep_in_reserve(problem.source_tour(prepared.nearest_tour));
    notifier_.notify(problem, prepared.nearest_tour);
    if (options_.bound) result.lower_bound = bound::lower_bound(problem, first_third_of(deadline_));

    const Budget budget = budget_for(options_, settings_);
    const Cost target = options_.target ? problem.scale().cost_within(*options_.target) : -1;
    std::vector<City> initial_tour;
    if (const auto& initial = incumbent_.initial())
      initial_tour = problem.own_tour(reduced_.order_of(initial->tour));
    RunPlan plan = prepared.plan(options_.seed);
    plan.initial_tour = initial_tour;
    plan.stop_rule = {target, budget.patience, budget.by_method, options_.tours.value_or(0)};
    plan.iterations = budget.iterations;
    plan.migration = setup_.island;
    if (options_.on_progress || options_.on_better_tour)
      plan.observer = [this](RunControl& run, const core::Record& record) { observe(run, record); };
    if (result.backend == "cuda") {
      if (try_gpu(options_, [&] { search_on_gpu(plan, result); })) return;
      result.backend = "cpu";
    }
    search(plan, {}, result);
  }

  // A study has reserved memory for its runs. Islands wait for each other, and so not for memory.
  void search_on_gpu(const RunPlan& plan, Result& result) {
    const bool alone = setup_.backend.empty() && setup_.island == nullptr;
    std::optional<GpuReservation> reservation;
    if (alone) {
      reservation.emplace(setup_.gpu, gpu_bytes_needed(reduced_.data(), options_, settings_),
                          deadline_);
    }
    search(plan, {setup_.gpu, setup_.batch, alone, setup_.limits}, result);
  }

  void observe(RunControl& run, const core::Record& record) {
    notifier_.look_at(run, record);
    if (!options_.on_progress) return;
    const CostScale& scale = run.plan().problem.scale();
    options_.on_progress({record.iterations, record.tours_built, scale.length_of(record.best),
                          seconds_since(start_), scale.length_of(record.mean)});
  }

  void search(const RunPlan& plan, const Placement& placement, Result& result) {
    const std::unique_ptr<Executor> executor =
        make_executor(result.backend, {options_.threads, deadline_, placement});
    if (!settings_.method->uses_swarm()) {
      Run run(*executor, plan);
      run_method(std::get<OwnSearch>(settings_.method->search), run, result);
      return;
    }
    const std::unique_ptr<Swarm> swarm = make_swarm(*executor, swarm_plan(plan, settings_));
    SwarmRun run(*swarm, plan, settings_);
    run_method(std::get<SwarmSearch>(settings_.method->search), run, result);
    if (options_.trails && result.iterations > 0)
      result.trails = strong_trails(run.colonies(), plan);
  }

  template <class AnyRun>
  void run_method(void (*method)(AnyRun&, const Settings&), AnyRun& run, Result& result) {
    try {
      method(run, settings_);
    } catch (const Interrupted&) {  // NOLINT(bugprone-empty-catch): the run has the best tour
    }
    const RunPlan& plan = run.plan();
    const core::Record record = run.record();
    if (setup_.island != nullptr) setup_.island->send_last_tour(run, record.best);
    // Half-improved first tours can be far worse than the nearest-neighbour tour.
    const bool cut_short = record.iterations <= 1 && !record.finished && deadline_.reached();
    if (cut_short && plan.problem.cost_of(plan.nearest_tour) < record.best) {
      incumbent_.offer(plan.problem.source_tour(plan.nearest_tour));
    } else {
      incumbent_.offer(plan.problem.source_tour(run.best_tour()));
    }
    result.iterations = record.iterations;
    result.best_iteration = record.best_iteration;
    result.tours_built = record.tours_built;
    result.stopped_by = stop_reason(record, run);
  }

  const ReducedInstance& reduced_;
  const Options& options_;
  const Settings& settings_;
  RunSetup setup_;
  Clock::time_point start_;
  Deadline deadline_;
  Incumbent incumbent_;
  TourNotifier notifier_;
};

}  // namespace

void check_options(const Options& options) {
  resolve_settings(options, 1);
  require_backend(options.backend);
}

Settings settings_for(const ReducedInstance& reduced, const Options& options, const Method& method,
                      const RunSetup& setup) {
  Settings settings = resolve_settings(method, options, reduced.count());
  if (options.heuristic) check_heuristic(*options.heuristic, reduced.data().cities);
  if (options.agents != automatic_agents) return settings;
  Options sized = options;
  if (!setup.backend.empty()) sized.backend = setup.backend;
  sized.agents = choose_agents(reduced.data(), sized, settings, setup.gpu);
  return resolve_settings(method, sized, reduced.count());
}

Result blank_result(const Options& options, const Settings& settings) {
  Result result;
  result.algorithm = settings.method->name;
  result.local_search = settings.local_search;
  result.agents = settings.agents;
  result.parameters = settings.values;
  result.seed = options.seed;
  return result;
}

Result solve(const Instance& instance, const Options& options) {
  return solve(instance, options, chosen_method(options));
}

Result solve(const Instance& instance, const Options& options, const Method& method,
             RunSetup setup) {
  const Options searching = options_before_proof(instance, options);
  const bool shares_launches = setup.batch != nullptr;
  Result result = options.islands > 1 ? search_on_islands(instance, searching, method)
                                      : search_alone(instance, searching, method, std::move(setup));
  if (!shares_launches || !options.prove) prove_if_asked(instance, options, result);
  return result;
}

Result search_alone(const Instance& instance, const Options& options, const Method& method,
                    RunSetup setup) {
  const Clock::time_point start = Clock::now();
  if (setup.batch == nullptr) require_backend(options.backend, setup.gpu);
  const ReducedInstance reduced(instance);
  const Settings settings = settings_for(reduced, options, method, setup);
  Result result = blank_result(options, settings);
  result.backend = setup.backend.empty()
                       ? choose_backend(reduced.data(), options, settings, setup.gpu).backend
                       : setup.backend;
  Search(reduced, options, settings, std::move(setup), start).fill(result);
  const bool needs_bound = options.bound || options.prove;
  if (needs_bound && result.stopped_by == "solved") result.lower_bound = result.length;
  if (needs_bound && !result.lower_bound) result.lower_bound = trivial_bound(reduced.data());
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace swarmtsp
