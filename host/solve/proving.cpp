#include "solve/proving.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "methods/registry.hpp"
#include "proof/proof.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// On more, the proof's first good bound takes longer than that of Held and Karp.
constexpr int most_cities_without_first_bound = 2000;

// Passes on what the proof has found, as the search does.
std::function<void(const proof::Standing&)> proof_listener(const Options& options,
                                                           const Result& searched,
                                                           Deadline::Clock::time_point start) {
  return [&, start, shortest = searched.length](const proof::Standing& now) mutable {
    if (options.on_better_tour && now.best.length < std::exchange(shortest, now.best.length))
      options.on_better_tour(now.best.tour);
    if (!options.on_progress) return;
    options.on_progress({.iterations = searched.iterations,
                         .tours_built = searched.tours_built,
                         .length = now.best.length,
                         .seconds = searched.seconds + seconds_since(start),
                         .mean_length = now.best.length,
                         .lower_bound = now.lower_bound});
  };
}

}  // namespace

Options with_lighter_search(Options options, int cities) {
  if (chosen_method(options).uses_swarm()) return options;
  options.parameters.try_emplace("confirmations", 1);
  if (!options.agents && cities < 250)
    options.agents = options.prove ? std::max(cities / 12, 4) : std::max(cities / 5, 20);
  return options;
}

Options options_before_proof(const Instance& instance, Options options) {
  if (!options.prove) return options;
  if (instance.cities() > proof::most_provable_cities) {
    throw OptionError(
        fmt::format("a proof is tried on up to {} cities, and this has {}. --bound tells how far "
                    "from optimal a tour can be",
                    proof::most_provable_cities, instance.cities()));
  }
  options.bound = options.bound || instance.cities() > most_cities_without_first_bound;
  if (options.time_limit) *options.time_limit /= 2;
  return with_lighter_search(std::move(options), instance.cities());
}

void prove_if_asked(const Instance& instance, const Options& options, Result& result) {
  result.proved = result.stopped_by == "solved" ||
                  (result.lower_bound && proof::is_proved_by(*result.lower_bound, instance,
                                                             {result.tour, result.length}));
  if (!options.prove) return;
  if (result.proved) {
    result.stopped_by = "solved";
    result.lower_bound = result.length;
  }
  if (result.proved) return;

  const Deadline::Clock::time_point start = Deadline::Clock::now();
  std::optional<double> seconds_left;
  if (options.time_limit) seconds_left = *options.time_limit - result.seconds;
  const proof::Plan plan{options.backend == "reference" ? 1 : options.threads,
                         Deadline::after(start, seconds_left, options.stop),
                         proof_listener(options, result, start)};
  proof::Standing standing{{result.tour, result.length}, result.lower_bound.value_or(-HUGE_VAL)};
  proof::prove(ReducedInstance(instance), plan, standing);
  result.tour = std::move(standing.best.tour);
  result.length = standing.best.length;
  result.lower_bound = standing.lower_bound;
  result.proved = standing.proved;
  result.stopped_by = standing.proved                 ? "solved"
                      : options.stop.stop_requested() ? "request"
                      : plan.deadline.out_of_time()   ? "time-limit"
                                                      : "method";
  result.seconds += seconds_since(start);
}

}  // namespace swarmtsp
