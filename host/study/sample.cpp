#include "study/sample.hpp"

#include <algorithm>
#include <cmath>

#include "instance/optima.hpp"

namespace swarmtsp {

namespace {

double without_noise(double percent) { return std::round(percent * 1e9) / 1e9 + 0.0; }

double mean_of(const std::vector<Outcome>& runs, double (*figure)(const Outcome&)) {
  double sum = 0;
  for (const Outcome& run : runs) sum += figure(run);
  return runs.empty() ? 0 : sum / static_cast<double>(runs.size());
}

}  // namespace

double Reference::gap(double tour_length) const {
  if (proven) return without_noise(gap_percent(tour_length, length));
  return without_noise(100 * (tour_length - length) / (length == 0 ? 1 : std::abs(length)));
}

void Sample::add(Outcome outcome, Reference reference) {
  runs.push_back(std::move(outcome));
  references.push_back(reference);
}

Summary Sample::lengths() const {
  return over_runs([&](std::size_t run) { return runs[run].result.length; });
}

double Sample::gap(std::size_t run) const { return references[run].gap(runs[run].result.length); }

Summary Sample::gaps() const {
  return over_runs([&](std::size_t run) { return gap(run); });
}

int Sample::hits() const {
  int count = 0;
  for (std::size_t run = 0; run < runs.size(); ++run) count += gap(run) <= 0 ? 1 : 0;
  return count;
}

double Sample::hit_rate() const { return hits() / static_cast<double>(runs.size()); }

double Sample::seconds() const {
  return mean_of(runs, [](const Outcome& run) { return run.result.seconds; });
}

double Sample::best_seconds() const {
  return mean_of(runs, [](const Outcome& run) { return run.best_seconds; });
}

double Sample::gap_at(double iteration, double TracePoint::*length) const {
  const auto gap_of = [&](std::size_t run) {
    return references[run].gap(runs[run].at_iteration(iteration).*length);
  };
  return over_runs(gap_of).mean;
}

const Outcome& Sample::best_run() const {
  return *std::min_element(runs.begin(), runs.end(), [](const Outcome& a, const Outcome& b) {
    return a.result.length < b.result.length;
  });
}

}  // namespace swarmtsp
