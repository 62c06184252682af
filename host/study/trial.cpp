#include "study/trial.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp {
namespace {

// About 25 points for each tenfold of iterations.
constexpr double trace_growth = 1.1;

template <class Reached>
const TracePoint& last_reached(const std::vector<TracePoint>& trace, Reached reached) {
  return *(std::partition_point(trace.begin() + 1, trace.end(), reached) - 1);
}

}  // namespace

const TracePoint& Outcome::at_iteration(double iteration) const {
  return last_reached(trace, [=](const TracePoint& point) {
    return static_cast<double>(point.iteration) <= iteration;
  });
}

const TracePoint& Outcome::at_seconds(double seconds) const {
  return last_reached(trace, [=](const TracePoint& point) { return point.seconds <= seconds; });
}

Outcome Outcome::failure(std::string why) {
  Outcome outcome;
  outcome.trace.emplace_back();
  outcome.error = std::move(why);
  return outcome;
}

Outcome run_trial(const Trial& trial, RunSetup setup) {
  Outcome outcome;
  TracePoint latest{.best = HUGE_VAL};
  Options options = trial.options;
  const auto trace = [&](const Progress& progress) {
    if (progress.length < latest.best) outcome.best_seconds = progress.seconds;
    latest = {progress.iterations, progress.seconds, progress.length, progress.mean_length};
    if (outcome.trace.empty() ||
        static_cast<double>(latest.iteration) >=
            static_cast<double>(outcome.trace.back().iteration) * trace_growth) {
      outcome.trace.push_back(latest);
    }
  };
  if (trial.traced) options.on_progress = trace;
  const Result& result = outcome.result =
      solve(trial.instance, options, chosen_method(options), std::move(setup));

  // A tiny instance, or a run that had no time, has no iteration.
  if (outcome.trace.empty()) outcome.best_seconds = result.seconds;
  const double mean = outcome.trace.empty() ? result.length : latest.mean;
  if (!outcome.trace.empty() && outcome.trace.back().iteration == result.iterations) {
    outcome.trace.pop_back();
  }
  outcome.trace.push_back({result.iterations, result.seconds, result.length, mean});
  return outcome;
}

}  // namespace swarmtsp
