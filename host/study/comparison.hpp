// Methods x instances x runs, and the ranking of the methods.
#pragma once

#include "study/entries.hpp"
#include "study/included_runs.hpp"
#include "study/ranking.hpp"
#include "study/study.hpp"

namespace swarmtsp {

struct LabelledInstance {
  std::string label;
  Instance instance;
};

struct ComparisonPlan {
  std::vector<LabelledInstance> subjects;
  std::vector<Entry> entries;
  int runs = 1;  // their seeds count up from each entry's
  std::vector<IncludedRun> included;

  // Returns a warning if some are left out, for being on other instances. Throws an Error unless
  // each of their algorithms has a name of its own, and runs on each instance that can be true.
  std::optional<std::string> include(std::vector<IncludedRun> others);

  // Every first run, then every second one, so that an interrupted comparison is still even.
  [[nodiscard]] std::vector<Trial> trials() const;
  // The places of those trials, with all runs of an entry on an instance together.
  [[nodiscard]] std::vector<std::size_t> trials_by_sample() const;
};

struct Comparison {
  Comparison(ComparisonPlan planned, Outcomes outcomes);

  ComparisonPlan plan;                // with an entry for each included algorithm, after its own
  std::vector<Reference> references;  // for each subject
  std::vector<std::vector<Sample>> samples;  // by subject, then by entry
  std::size_t missing_runs = 0;
  std::optional<Ranking> ranking;  // of two entries or more, if no run is missing
};

}  // namespace swarmtsp
