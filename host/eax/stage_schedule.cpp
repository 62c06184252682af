#include "eax/stage_schedule.hpp"

#include <algorithm>
#include <cmath>

#include "eax/populations.hpp"

namespace swarmtsp::eax {

// A large instance has hundreds of subproblems, so their populations start far smaller, but never
// with fewer than the two individuals that a mating needs.
StageSchedule::StageSchedule(int cities, bool has_coordinates, int agents, Options options,
                             const core::Tuning& tuning)
    : tuning_(tuning),
      cities_(cities),
      has_coordinates_(has_coordinates),
      begins_with_passes_(has_coordinates && cities > tuning.most_cities_without_passes),
      first_individuals_(begins_with_passes_ ? 2 + agents / tuning.agents_per_individual_in_passes
                                             : agents),
      required_stages_(options.agents_required ? 2 : 1),
      widens_(begins_with_passes_ && options.is_timed && options.gpu_teams == 0) {
  if (!options.is_timed || options.agents_required) return;
  multiplier_ = std::clamp(options.gpu_teams * tuning.cities_per_individual / cities, 1.0,
                           tuning.most_multiplier);
}

double StageSchedule::work_of(Stage stage) const {
  return core::seconds_of_a_life(stage.cities, stage.individuals) * stage.individuals * cities_;
}

double StageSchedule::default_work() const {
  return std::min(std::max(tuning_.small_work_per_city * cities_, tuning_.least_small_work),
                  std::max(tuning_.large_work_per_city * cities_,
                           tuning_.least_large_work * std::sqrt(std::sqrt(cities_))));
}

// A larger population comes nearer to a subproblem's optimum, so it gets a larger subproblem too.
Stage StageSchedule::stage_with(double individuals) const {
  const double fewest = tuning_.fewest_individuals;
  const double narrow = tuning_.cities_per_individual *
                        (begins_with_passes_ ? individuals : std::max(individuals, fewest));
  const double subproblem =
      narrow * (widens_ ? std::clamp(individuals / fewest, 1.0, tuning_.most_widening) : 1);
  const bool whole = !has_coordinates_ ||
                     cities_ <= std::max(tuning_.fewest_subproblems * narrow, 1.2 * subproblem);
  const int size = whole ? cities_ : static_cast<int>(subproblem);
  const double most = std::max(tuning_.most_population_nodes / size, first_individuals_);
  const double multiplied = std::min(individuals * multiplier_, tuning_.most_individuals);
  return {size, static_cast<int>(std::min(std::max(individuals, multiplied), most))};
}

Stage StageSchedule::planned_stage(int index) const {
  const auto first_subproblem = static_cast<int>(tuning_.first_subproblem_cities);
  if (index == 0) return {has_coordinates_ ? std::min(cities_, first_subproblem) : cities_, 1};
  const double doublings = index - (begins_with_passes_ ? tuning_.small_passes : 1);
  const double growth = std::ldexp(1, std::clamp(static_cast<int>(doublings), 0, 16));
  const double most =
      begins_with_passes_ ? tuning_.most_individuals_in_passes : tuning_.most_individuals;
  return stage_with(std::min(first_individuals_ * growth, std::max(most, first_individuals_)));
}

Stage StageSchedule::fitted(double work) const {
  double individuals = tuning_.fewest_individuals;
  while (individuals < tuning_.most_individuals && work_of(stage_with(individuals * 1.05)) <= work)
    individuals *= 1.05;
  return stage_with(individuals);
}

Stage StageSchedule::next(double work_left) {
  const Stage planned = planned_stage(begun_++);
  if (begun_ <= required_stages_ || work_of(planned) + work_of(planned_stage(begun_)) <= work_left)
    return planned;
  const Stage last = fitted(work_left);
  if (last.cities == cities_) return last;
  // A pass cannot improve the tour across its own borders, so two small ones beat one large one.
  const Stage shared = fitted(work_left / 2);
  return work_of(shared) >= work_of(planned_stage(begun_ - 2)) / 2 ? shared : last;
}

// A stage takes a GPU its work over its teams, so the mean of the teams is a harmonic one.
Load StageSchedule::expected_load(Horizon left) {
  constexpr int most_stages = 40;  // the later ones are all alike
  const double least_work = left.work * tuning_.least_share_left;
  double work = 0;
  double work_of_a_team = 0;
  double with_waits = 0;
  int largest = 0;
  while (begun_ < most_stages && left.iterations > 0 && left.populations > 0) {
    const Stage stage = next(left.work);
    const bool whole = stage.cities == cities_;
    const bool breeds = stage.individuals > 1;
    const double parts = std::ceil(1.0 * stage.individuals * cities_ / tuning_.nodes_per_iteration);
    const double iterations = !breeds ? 1 : whole ? core::usual_generations : 1 + parts;
    const double done = work_of(stage) * std::min(1.0, left.iterations / iterations);
    work += done;
    largest = std::max(largest, stage.individuals);
    const double of_a_team = done * stage.cities / cities_ / stage.individuals;
    work_of_a_team += of_a_team;
    with_waits += of_a_team * (whole ? 1 : core::wait_in_a_pass);
    left = {left.work - done, left.iterations - iterations,
            left.populations - (whole && breeds ? 1 : 0)};
    if (left.work < least_work && std::isfinite(least_work)) break;
  }
  // One more stage than is expected, and the memory that earlier ones leave spare.
  return {work, work / work_of_a_team, 3 * Populations::bytes_per_node(largest) * cities_,
          work_of_a_team / with_waits};
}

}  // namespace swarmtsp::eax
