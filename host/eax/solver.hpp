// The default solver: a genetic algorithm with edge assembly crossover (Nagata and Kobayashi,
// 2013). solver.cpp is its page, and kernels/evolve.hpp has the life of a population.
#pragma once

#include <functional>
#include <optional>

#include "eax/best_tour.hpp"
#include "eax/branch_and_bound.hpp"
#include "eax/simplified_problem.hpp"
#include "eax/stage_schedule.hpp"
#include "search/run.hpp"
#include "search/settings.hpp"

namespace swarmtsp::eax {

// Work is in seconds of a typical core.
struct StageReport {
  Stage stage;
  std::uint64_t iterations;
  double seconds;
  double expected_work;
  double counted_work;  // a pass counts none
  Cost best;            // of the run, after the stage
};
using StageObserver = std::function<void(const StageReport&)>;

// The observer hears of each stage that comes to its end.
void solve(Run& run, const Settings& p, const core::Tuning& tuning = {},
           const StageObserver& observer = {});

// A search of the run's problem, or of a simpler one.
class Solver {
 public:
  Solver(Run& run, const Parameters& parameters, bool simplifies);

  // Goes through the stages, with this share of the work that a run with no budget has. Returns
  // the share for a search of the real problem that is to follow, or else 0.
  double search(const Settings& p, double share, const StageObserver& observer);
  // The run must be in an iteration, and the first stage must have one individual. False if the run
  // ends before the stage does.
  bool run_stage(Stage stage, double most_work = HUGE_VAL);

 private:
  bool improve_by_subproblems(Stage stage);
  bool run_pass(Stage stage, const std::vector<City>& among = {});
  bool evolve_on_all_cities(Stage stage, double most_work);
  void branch_and_bound(Stage stage);
  bool next_iteration(Cost cost, const std::function<std::vector<City>()>& in_population = {});
  void offer_to_run(Cost cost, std::vector<City> tour);

  Run& run_;
  const SimplifiedProblem form_;
  Context context_;
  BestTour best_;
  std::optional<BranchAndBound> branch_and_bound_;
  Deadline clock_;  // has a time only if that plans the run
  Deadline::Clock::time_point stage_start_;
  std::uint32_t stages_ = 0;
  double counted_work_ = 0;  // in this stage
  Cost offered_ = infinite_cost;
};

}  // namespace swarmtsp::eax
