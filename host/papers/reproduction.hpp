// Runs a paper's experiments again, and judges its rows and claims.
#pragma once

#include <filesystem>

#include "papers/paper.hpp"
#include "study/study.hpp"

namespace swarmtsp::papers {

// A mean gap is near the paper's if it is within this share of that, and within this percentage of
// its length. The papers print gaps to a hundredth.
inline constexpr double near_share_of_gap = 0.2;
inline constexpr double near_percent_of_length = 1.5;
inline constexpr double printed_gap_step = 0.01;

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
  bool cut_short = false;             // a run ended at fewer iterations than the paper allows
  Summary ours = {};                  // in the paper's unit
  std::optional<double> excess = {};  // of our mean length over the paper's, in percent
  Summary gaps = {};
  std::optional<double> paper_gap = {};
  // How far apart the two mean gaps may be by chance, with 95% confidence, if the paper's runs
  // spread as ours do.
  double margin = 0;
  std::string verdict = {};

  [[nodiscard]] bool in_full() const { return !cut_short && std::ssize(sample.runs) >= row.runs; }
};

// Our means come first in each row. Only instances that were run have rows.
struct QuotedResult {
  std::string table;
  std::vector<std::string> methods;
  std::vector<QuotedRow> rows = {};
  std::vector<double> mean_ranks = {};  // over the rows that have all figures; empty if none has
};

std::string ranks_text(const QuotedResult& quoted);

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

  // These are null if it was not run. No instance means the paper's only one.
  [[nodiscard]] const RowResult* find(const std::string& title, const std::string& instance) const;
  [[nodiscard]] const QuotedResult* find_quoted(const std::string& table) const;
  // That of the row's first run.
  [[nodiscard]] const Instance& instance_of(const RowResult& result) const;

  Paper paper;
  bool full;
  std::vector<MissingInstance> missing;
  // After `judge`:
  std::vector<RowResult> rows;
  std::vector<QuotedResult> quoted;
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
  // Throws NotRun if it has no ranks.
  const QuotedResult& quoted(const std::string& table);

  [[nodiscard]] bool in_full() const { return in_full_; }

 private:
  const Reproduction& reproduction_;
  bool in_full_ = true;
};

}  // namespace swarmtsp::papers
