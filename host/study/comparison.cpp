#include "study/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "io/headings.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::size_t subject_labelled(const ComparisonPlan& plan, const std::string& label) {
  return std::ranges::find(plan.subjects, label, &LabelledInstance::label) - plan.subjects.begin();
}

void check_included(const IncludedRun& run, const Instance& instance) {
  const std::string name =
      fmt::format("run {} of {} on {}", run.run, printable(run.algorithm), printable(run.instance));
  if (run.algorithm.empty()) throw Error(name + " has no algorithm");
  const double seconds = run.seconds.value_or(0);
  if (!std::isfinite(run.run + run.length + seconds) || seconds < 0)
    throw Error(name + " needs a finite length, and seconds that are not negative");
  const std::optional<double> optimum = instance.optimum();
  if (optimum && Reference{*optimum, true}.gap(run.length) < 0) {
    throw Error(
        fmt::format("{} has the length {}, below the optimum {}. Were its distances the same?",
                    name, run.length, *optimum));
  }
}

using RunKey = std::tuple<std::string, std::string, double>;  // algorithm, instance and run

// Two solvers would have some number of a run in common.
void require_one_spelling(const std::set<RunKey>& runs) {
  std::map<std::string, std::set<std::string>> spellings;
  std::set<RunKey> in_any_case;
  std::set<std::string> of_two_solvers;
  for (const auto& [algorithm, instance, run] : runs) {
    const std::string lower = in_lower_case(algorithm);
    spellings[lower].insert(algorithm);
    if (!in_any_case.emplace(lower, instance, run).second) of_two_solvers.insert(lower);
  }
  for (const auto& [lower, names] : spellings) {
    if (names.size() == 1 || of_two_solvers.contains(lower)) continue;
    throw Error(
        fmt::format("the included algorithms {} and {} differ only in letter case: spell one "
                    "solver alike in all its runs",
                    printable(*names.begin()), printable(*names.rbegin())));
  }
}

Outcome outcome_of(const IncludedRun& run) {
  const double seconds = run.seconds.value_or(NAN);
  Outcome outcome{{}, NAN, {{0, seconds, run.length, run.length}}};
  outcome.result.length = run.length;
  outcome.result.algorithm = run.algorithm;
  outcome.result.seconds = seconds;
  outcome.result.stopped_by = "included";
  return outcome;
}

}  // namespace

std::optional<std::string> ComparisonPlan::include(std::vector<IncludedRun> others) {
  std::set<std::string> algorithms;
  for (IncludedRun& run : others) {
    algorithms.insert(run.algorithm);
    // Other solvers often name an instance by its file.
    if (subject_labelled(*this, run.instance) == subjects.size())
      run.instance = std::filesystem::path(run.instance).stem();
  }
  const std::size_t left_out = std::erase_if(others, [&](const IncludedRun& run) {
    return subject_labelled(*this, run.instance) == subjects.size();
  });
  std::set<RunKey> seen;
  for (const IncludedRun& run : others) {
    check_included(run, subjects[subject_labelled(*this, run.instance)].instance);
    if (!seen.emplace(run.algorithm, run.instance, run.run).second)
      throw Error(fmt::format("run {} of {} on {} is included twice", run.run,
                              printable(run.algorithm), printable(run.instance)));
  }
  require_one_spelling(seen);
  for (const std::string& algorithm : algorithms) {
    if (std::ranges::count(entries, algorithm, &Entry::label) > 0)
      throw Error(fmt::format("{} is both run and included: give the included one another name",
                              printable(algorithm)));
    for (const LabelledInstance& subject : subjects) {
      const auto found = seen.lower_bound({algorithm, subject.label, -HUGE_VAL});
      if (found == seen.end() || std::get<0>(*found) != algorithm ||
          std::get<1>(*found) != subject.label)
        throw Error(fmt::format("no run of {} on the instance '{}' is included",
                                printable(algorithm), subject.label));
    }
  }
  std::ranges::stable_sort(others, {}, &IncludedRun::run);
  included = std::move(others);
  if (left_out == 0) return std::nullopt;
  return fmt::format("{} included runs are on other instances, and are left out", left_out);
}

std::vector<Trial> ComparisonPlan::trials() const {
  std::vector<Trial> all;
  for (int run = 0; run < runs; ++run) {
    for (const LabelledInstance& subject : subjects) {
      for (const Entry& entry : entries) {
        all.push_back({subject.instance, entry.options, entry.label + " on " + subject.label});
        all.back().options.seed += run;
      }
    }
  }
  return all;
}

std::vector<std::size_t> ComparisonPlan::trials_by_sample() const {
  const std::size_t samples = subjects.size() * entries.size();
  std::vector<std::size_t> places;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    for (int run = 0; run < runs; ++run) places.push_back(run * samples + sample);
  }
  return places;
}

Comparison::Comparison(ComparisonPlan planned, Outcomes outcomes)
    : plan(std::move(planned)),
      samples(plan.subjects.size(), std::vector<Sample>(plan.entries.size())) {
  const std::size_t own = plan.entries.size();
  const auto subject_of = [&](std::size_t trial) { return trial / own % plan.subjects.size(); };
  for (const LabelledInstance& subject : plan.subjects) {
    const std::optional<double> optimum = subject.instance.optimum();
    references.push_back({optimum.value_or(HUGE_VAL), optimum.has_value()});
  }
  const auto offer = [&](std::size_t subject, double length) {
    if (!references[subject].proven)
      references[subject].length = std::min(references[subject].length, length);
  };
  for (std::size_t trial = 0; trial < outcomes.size(); ++trial) {
    if (outcomes[trial]) offer(subject_of(trial), outcomes[trial]->result.length);
  }
  for (const IncludedRun& run : plan.included)
    offer(subject_labelled(plan, run.instance), run.length);

  for (std::size_t trial = 0; trial < outcomes.size(); ++trial) {
    if (outcomes[trial]) {
      samples[subject_of(trial)][trial % own].add(std::move(*outcomes[trial]),
                                                  references[subject_of(trial)]);
    } else {
      ++missing_runs;
    }
  }
  for (const IncludedRun& run : plan.included) {
    const std::size_t entry =
        std::ranges::find(plan.entries, run.algorithm, &Entry::label) - plan.entries.begin();
    if (entry == plan.entries.size())
      plan.entries.push_back({.label = run.algorithm, .options = {}, .included = true});
    for (std::vector<Sample>& of_subject : samples) of_subject.resize(plan.entries.size());
    const std::size_t subject = subject_labelled(plan, run.instance);
    samples[subject][entry].add(outcome_of(run), references[subject]);
  }
  if (plan.entries.size() > 1 && missing_runs == 0 && !samples.empty())
    ranking = rank_methods(samples);
}

}  // namespace swarmtsp
