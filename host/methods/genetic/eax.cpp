// The default solver: a genetic algorithm with edge assembly crossover (Nagata and Kobayashi,
// 2013). It goes in stages, each with larger populations than the last, so a good tour is ready at
// any time. eax/solver.hpp tells what a stage does.
#include <cmath>

#include "eax/exact.hpp"
#include "eax/expected_load.hpp"
#include "eax/simplified_problem.hpp"
#include "eax/solver.hpp"
#include "eax/work_budget.hpp"
#include "search/run.hpp"
#include "search/settings.hpp"
#include "steps/k_opt.hpp"

namespace swarmtsp {
namespace {

// A search of the real problem, or of a simpler one. The run keeps it for as long as it may want to
// read the best tour.
struct Search {
  Search(const Run& run, const Settings& p, bool simplifies)
      : form(run.plan().problem, run.plan().neighbours, simplifies, run.executor().deadline()),
        context(run.executor(), form.problem(), form.neighbours(),
                {run.plan().seed, p["greed"], breadths_of(p.moves()), run.plan().guidance}),
        solver(context) {}

  [[nodiscard]] std::vector<City> tour() { return form.expand(solver.cities()); }

  const eax::SimplifiedProblem form;
  eax::Context context;
  eax::Solver solver;
};

// If the problem is simplified, only the tour itself tells how long it is in the real one.
void offer_best(Run& run, const std::shared_ptr<Search>& search, Cost length_before) {
  const eax::Solver& solver = search->solver;
  const std::uint64_t built = search->context.take_tours_built();
  const auto read = [search] { return search->tour(); };
  if (solver.in_stage() && solver.length() == length_before) {
    run.offer_again(built);
  } else if (solver.is_in_population() && search->form.is_real()) {
    run.offer(solver.length(), read, built);
  } else {
    run.offer(read(), built);
  }
}

// Goes through the stages until the run ends. If the search is of a problem that does not suffice,
// it may end sooner, and then returns true. `share` is of the work that a run with no budget has.
bool run_stages(Run& run, const Settings& p, const std::shared_ptr<Search>& search, double share) {
  const RunPlan& plan = run.plan();
  const eax::SimplifiedProblem& form = search->form;
  eax::Solver& solver = search->solver;
  // A poor initial tour leaves each subproblem at every step, and would only hold the search back.
  if (run.record().best < plan.problem.cost_of(plan.nearest_tour))
    solver.start_from(form.contract(run.best_tour()));

  // A run that ends by its iterations must repeat from its seed, so the clock may not plan it. Only
  // a run that the clock plans may depend on its back end.
  const Deadline clock = plan.iterations == unlimited_iterations && plan.stop_rule.tours == 0
                             ? run.executor().deadline()
                             : Deadline{};
  eax::StageSchedule schedule(
      form.problem().cities(), form.problem().has_coordinates(), p.agents,
      {p.agents_given, clock.timed() && run.executor().shares_host_memory()});
  const double usual_work = share * schedule.default_work();
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  eax::WorkBudget budget(clock,
                         plan.stop_rule.by_method || !form.suffices() ? usual_work : HUGE_VAL);
  // Runs that share a GPU wait for each other at each read, so they queue many generations at once.
  const bool queues_ahead =
      run.executor().is_shared() && form.is_real() && plan.stop_rule.tours == 0;
  Cost offered = infinite_cost;
  do {
    if (!solver.in_stage()) {
      const eax::Stage stage = budget.begin_stage(schedule);
      solver.begin(stage, {form.is_real() ? plan.stop_rule.target : 0, budget.most_counted_work()});
    }
    solver.advance(budget.share_spent(), queues_ahead ? run.iterations_left() : 1);
    if (!solver.has_tour()) return false;
    if (const auto migrant = solver.in_stage() ? std::nullopt : run.take_migrant())
      solver.merge(form.contract(migrant->tour));
    offer_best(run, search, std::exchange(offered, solver.length()));

    const bool is_shortest = form.is_real() ? solver.costs_nothing() : run.record().best == 0;
    if (is_shortest && plan.problem.scale().proves(run.record().best)) run.end_as_solved();
    if (solver.in_stage()) continue;
    budget.end_stage(solver.counted_work());
    const bool done = solver.settled() || budget.spent(usual_work) ||
                      solver.confirmations() >= p.whole("confirmations");
    if (!form.suffices() && (done || clock.share_spent_since(start) > 0.5))
      return run.next_iteration();
    if (done) run.end_by_method();
  } while (run.next_iteration());
  return false;
}

void search_eax(Run& run, const Settings& p) {
  const RunPlan& plan = run.plan();
  if (!run.next_iteration()) return;
  if (p.cities <= eax::most_exact_cities)
    return run.offer_optimum(plan.problem.own_tour(eax::exact_order(plan.reduced)));
  // A heuristic is for the cities of the real problem.
  const bool simplifies = plan.guidance == nullptr;
  auto search = std::make_shared<Search>(run, p, simplifies);
  if (!run_stages(run, p, search, 1)) return;
  const double share = search->form.only_finds_a_tour() ? 1 : 1.0 / 3;
  search.reset();
  run_stages(run, p, std::make_shared<Search>(run, p, false), share);
}

Needs eax_needs(const Settings& p) {
  constexpr double bytes_per_city = 300;  // candidates, links and subproblems
  constexpr double bytes_per_ant_and_city = 20;
  const eax::Stage first = eax::StageSchedule(p.cities, true, p.agents).first_population();
  const double population =
      std::max(std::min(eax::most_population_nodes, 1.0 * p.agents * p.cities),
               1.0 * first.ants * first.cities);
  return {.neighbours = core::nearest_candidates,
          .bytes = bytes_per_city * p.cities + bytes_per_ant_and_city * population,
          .small_graph = true,
          .true_distances = false};
}

Load eax_load(const Settings& p, bool has_coordinates, double iterations, double seconds) {
  if (p.cities <= eax::most_exact_cities) return {0, 1};
  const eax::StageSchedule schedule(p.cities, has_coordinates, p.agents, {p.agents_given, false});
  return eax::expected_load(
      schedule, p.cities,
      p.has_budget ? eax::Horizon{seconds, iterations, HUGE_VAL}
                   : eax::Horizon{schedule.default_work(), HUGE_VAL, 1 + p["confirmations"]});
}

}  // namespace

Method edge_assembly() {
  return {
      .name = "eax",
      .summary = "Ants with 3-opt, bred by edge assembly crossover: the default solver",
      .agents = {50},
      .parameters =
          {{"greed", "an ant's chance of taking each open candidate, nearest first", {0, 1}, {0.8}},
           {"confirmations",
            "the default stop: how many later populations must find the best length again",
            {1, 100, true},
            {2},
            [](const Settings& p) {
              return p.has_budget ? "with a time limit or a count of iterations or tours" : nullptr;
            }}},
      .presets = {},
      .needs = eax_needs,
      .search = search_eax,
      .least_local_search = "3opt",
      .ends_itself = true,
      .load = eax_load,
  };
}

}  // namespace swarmtsp
