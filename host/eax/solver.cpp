// The solver goes in stages, each with larger populations than the last, so a good tour is ready at
// any time. A stage evolves one population on all cities, or one on each of many subproblems.
#include "eax/solver.hpp"

#include "eax/decomposition_pass.hpp"
#include "eax/exact.hpp"
#include "eax/long_edges.hpp"
#include "eax/work_budget.hpp"
#include "steps/k_opt.hpp"

namespace swarmtsp::eax {
namespace {

// Whether first tours may go by a core::CostTable. Between far clusters, its costs are too rough to
// tell where to leave each.
bool rough_costs_do(const RunPlan& plan) {
  if (plan.problem.cities() > core::BuildSmallTours::most_nodes) return false;
  std::vector<Cost> legs;
  City from = plan.nearest_tour.back();
  for (const City to : plan.nearest_tour)
    legs.push_back(plan.problem.metric().cost(std::exchange(from, to), to));
  const auto median = legs.begin() + std::ssize(legs) / 2;
  std::ranges::nth_element(legs, median);
  return std::ranges::max(legs) / 1000 <= *median;
}

}  // namespace

void solve(Run& run, const Settings& p, const core::Tuning& tuning, const StageObserver& observer) {
  const RunPlan& plan = run.plan();
  if (!run.next_iteration()) return;
  if (p.cities <= most_exact_cities)
    return run.offer_optimum(plan.problem.own_tour(exact_order(plan.reduced)));
  const Parameters parameters{plan.seed,     p["greed"], breadths_of(p.moves()),
                              plan.guidance, tuning,     rough_costs_do(plan)};
  // A heuristic is for the cities of the real problem.
  const double share = Solver(run, parameters, plan.guidance == nullptr).search(p, 1, observer);
  if (share > 0) Solver(run, parameters, false).search(p, share, observer);
}

// A run that ends by its iterations must repeat from its seed, so the clock may not plan it.
Solver::Solver(Run& run, const Parameters& parameters, bool simplifies)
    : run_(run),
      form_(run.plan().problem, run.plan().neighbours, simplifies, run.executor().deadline()),
      context_(run.executor(), form_.problem(), form_.neighbours(), parameters),
      best_(context_) {
  const RunPlan& plan = run.plan();
  if (plan.iterations == unlimited_iterations && plan.stop_rule.tours == 0)
    clock_ = context_.deadline();
  // A poor initial tour leaves each subproblem at every step, and would only hold the search back.
  if (run.record().best < plan.problem.cost_of(plan.nearest_tour))
    best_.offer_cities(form_.contract(run.best_tour()));
}

double Solver::search(const Settings& p, double share, const StageObserver& observer) {
  const core::Tuning& tuning = context_.tuning();
  StageSchedule schedule(context_.problem.cities(), context_.problem.has_coordinates(), p.agents,
                         {p.agents_given, clock_.timed(), context_.executor.teams()}, tuning);
  const double usual_work = share * schedule.default_work();
  const bool is_bounded = run_.plan().stop_rule.by_method || !form_.suffices();
  WorkBudget budget(clock_, is_bounded ? usual_work : HUGE_VAL, tuning);
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  do {
    const Stage stage = schedule.next(budget.work_left());
    const double expected = schedule.work_of(stage);
    const std::uint64_t iterations_before = run_.record().iterations;
    if (!run_stage(stage, budget.most_counted_work(expected))) return 0;
    const double seconds = seconds_since(stage_start_);
    budget.spend(expected, counted_work_, seconds);
    if (const core::Record now = run_.record(); observer)
      observer(
          {stage, now.iterations - iterations_before, seconds, expected, counted_work_, now.best});

    const bool done = best_.cost() == 0 || (branch_and_bound_ && branch_and_bound_->settled()) ||
                      best_.confirmations() >= p.whole("confirmations") || budget.spent(usual_work);
    if (!form_.suffices() && (done || clock_.share_spent_since(start) > 0.5)) {
      if (!run_.next_iteration()) return 0;
      return form_.only_finds_a_tour() ? 1 : tuning.share_after_simplified;
    }
    if (done) run_.end_by_method();
  } while (run_.next_iteration());
  return 0;
}

bool Solver::run_stage(Stage stage, double most_work) {
  stage_start_ = Deadline::Clock::now();
  counted_work_ = 0;
  const bool is_whole = stage.cities >= context_.problem.cities();
  if (!(is_whole ? evolve_on_all_cities(stage, most_work) : improve_by_subproblems(stage)))
    return false;
  if (!best_.exists()) return false;
  if (const auto migrant = run_.take_migrant()) best_.merge(form_.contract(migrant->tour), stages_);
  offer_to_run(best_.cost(), cities_of(best_.links(), context_.problem.metric().symmetric));
  return true;
}

// The best tour from before joins only at the end: sooner, it would pull the population to itself.
bool Solver::evolve_on_all_cities(Stage stage, double most_work) {
  PopulationPlan plan = context_.plan(++stages_, stage.individuals, 0);
  plan.most_work = static_cast<float>(most_work);
  const Cost target = form_.is_real() ? run_.plan().stop_rule.target : 0;
  plan.target = std::max<Cost>(target - context_.costs().reduction(), 0);
  if (stage.individuals > 1) branch_and_bound(stage);
  if (best_.cost() <= plan.target) return true;

  const auto population =
      std::make_shared<Populations>(context_.executor, plan, context_.whole_graph());
  population->build_initial_tours();
  if (context_.deadline().reached()) return true;
  context_.count_tours(stage.individuals);

  // Runs that share a GPU wait for each other at each read, so they queue many generations at once.
  const bool queues_ahead =
      context_.executor.is_shared() && form_.is_real() && run_.plan().stop_rule.tours == 0;
  core::PopulationState state;
  Cost cost = infinite_cost;
  for (int generation = 1;; ++generation) {
    if (generation > state.generations) {
      const auto ahead =
          std::min<std::uint64_t>(run_.iterations_left(), core::logged_generations - 1);
      population->breed(queues_ahead ? static_cast<int>(ahead) : 1,
                        clock_.share_spent_since(stage_start_));
      state = population->state();
    }
    cost = state.best_after(std::min(generation, state.generations));
    if ((state.converged && generation >= state.generations) || context_.deadline().reached())
      break;
    const auto read = [population, best = state.best,
                       symmetric = context_.problem.metric().symmetric] {
      return cities_of(links_of(population->tour(best)), symmetric);
    };
    if (!(cost < best_.cost() ? next_iteration(cost, read) : next_iteration(best_.cost())))
      return false;
  }

  counted_work_ += 1e-9 * static_cast<double>(state.work);
  if (cost == best_.cost()) best_.confirm();
  best_.offer(links_of(best_.exists() ? population->adopt(order_of(best_.links()))
                                      : population->tour(state.best)));
  return true;
}

// The more cities a matrix has, the weaker is a population on it, and the larger is this share.
void Solver::branch_and_bound(Stage stage) {
  const core::Tuning& tuning = context_.tuning();
  if (context_.problem.has_coordinates() || stage.cities < tuning.fewest_cities_to_branch) return;
  if (!branch_and_bound_) branch_and_bound_.emplace(context_.candidates());
  const double steps = std::min<double>(stage.cities, tuning.most_branching_steps) *
                       stage.individuals * stage.cities;
  const std::int64_t before = branch_and_bound_->steps();
  best_.offer(branch_and_bound_->search(best_.cost(), std::llround(steps), context_.deadline()));
  counted_work_ += core::work_of_a_branching_step / 1e9 *
                   static_cast<double>(branch_and_bound_->steps() - before);
}

// No subproblem holds enough long edges to reorder clusters, so a second pass takes only their
// ends.
bool Solver::improve_by_subproblems(Stage stage) {
  const core::Tuning& tuning = context_.tuning();
  // Subproblems that each make a subtour would lose the fixed edges between them.
  if (!best_.exists() && context_.costs().view().partners != nullptr) {
    best_.offer_cities(
        nearest_neighbour_tour(context_.problem, context_.neighbours, context_.deadline()));
  }
  if (!run_pass(stage)) return false;
  if (context_.deadline().reached()) return true;
  const std::vector<City> ends = ends_of_long_edges(context_.problem, context_.candidates(),
                                                    best_.links(), context_.executor.pool());
  if (static_cast<double>(ends.size()) < tuning.fewest_long_edge_ends) return true;
  const Stage around_ends{
      static_cast<int>(tuning.long_edge_subproblem_cities),
      std::max(static_cast<int>(tuning.fewest_long_edge_individuals), stage.individuals)};
  return next_iteration(best_.cost()) && run_pass(around_ends, ends);
}

bool Solver::run_pass(Stage stage, const std::vector<City>& among) {
  DecompositionPass pass(context_, best_.links(), stage, ++stages_, among);
  do {
    best_.offer(pass.advance());
    if (pass.done()) return true;
  } while (best_.exists() && next_iteration(best_.cost()));
  return false;
}

// Ends an iteration within a stage. A tour that is in a population is dear to read, so the run does
// that only if it must. If the problem is simplified, only the tour tells its real length.
bool Solver::next_iteration(Cost cost, const std::function<std::vector<City>()>& in_population) {
  if (cost == offered_) {
    run_.offer_again(context_.take_tours_built());
  } else if (in_population && form_.is_real()) {
    offered_ = cost;
    run_.offer(cost + context_.costs().reduction(), in_population, context_.take_tours_built());
  } else {
    offer_to_run(cost, in_population
                           ? in_population()
                           : cities_of(best_.links(), context_.problem.metric().symmetric));
  }
  return run_.next_iteration();
}

void Solver::offer_to_run(Cost cost, std::vector<City> tour) {
  offered_ = cost;
  run_.offer(form_.expand(std::move(tour)), context_.take_tours_built());
  const Cost best = run_.record().best;
  if ((form_.is_real() ? cost : best) == 0 && run_.plan().problem.scale().proves(best))
    run_.end_as_solved();
}

}  // namespace swarmtsp::eax
