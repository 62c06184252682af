// Runs a paper's experiments again, and judges its rows and claims.
#pragma once

#include <filesystem>

#include "papers/paper.hpp"
#include "study/study.hpp"

namespace swarmtsp::papers {

// In percent of the paper's mean length.
inline constexpr double tolerance = 1.5;
inline constexpr double far_below = 3;

struct Scope {
  std::optional<std::filesystem::path> instances;
  bool full = false;
  std::optional<int> runs;           // in place of the mode's
  std::vector<std::string> methods;  // empty: all
  std::string backend = "auto";
  std::uint64_t seed = 1;
  decltype(Options::on_warning) on_warning = {};
};

struct MissingInstance {
  std::string name;
  std::string reason;
  std::string source;
};

struct RowResult {
  Row row;  // with the options that ran
  Sample sample = {};
  bool cut_short = false;  // a run ended at fewer iterations than the paper allows
  Summary ours = {};       // in the paper's unit
  std::optional<double> excess = {};
  std::string verdict = {};

  [[nodiscard]] bool in_full() const { return !cut_short && std::ssize(sample.runs) >= row.runs; }
};

struct ClaimResult {
  std::string claim;
  std::string verdict;
  std::string evidence;
};

class Reproduction {
 public:
  // Reads the instances, and plans the trials.
  Reproduction(Paper reproduced, const Scope& scope);

  [[nodiscard]] const std::vector<Trial>& trials() const { return trials_; }
  void judge(Outcomes outcomes);

  Paper paper;
  bool full;
  std::vector<MissingInstance> missing;
  // After `judge`:
  std::vector<RowResult> rows;
  std::vector<ClaimResult> claims;
  std::size_t missing_runs = 0;

 private:
  struct Origin {
    std::size_t row;
    Reference reference;
    bool cut;
  };

  std::vector<Trial> trials_;
  std::vector<Origin> origins_;  // of each trial
};

// What a claim may ask of the rows. It notes whether all that was asked for ran in full.
class Evidence {
 public:
  struct NotRun {};

  explicit Evidence(const Reproduction& reproduction) : reproduction_(reproduction) {}

  // Throws NotRun if the row was not. No instance means the paper's only one.
  const RowResult& row(const std::string& title, const std::string& instance = "");
  const Sample& of(const std::string& title, const std::string& instance = "") {
    return row(title, instance).sample;
  }
  // Those on which the paper has the first of these, and all of them were run. Throws if none.
  std::vector<std::string> instances(const std::vector<std::string>& titles);

  [[nodiscard]] bool in_full() const { return in_full_; }

 private:
  [[nodiscard]] const RowResult* find(const std::string& title, const std::string& instance) const;

  const Reproduction& reproduction_;
  bool in_full_ = true;
};

}  // namespace swarmtsp::papers
