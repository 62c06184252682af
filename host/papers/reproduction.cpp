#include "papers/reproduction.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "instance/optima.hpp"
#include "methods/registry.hpp"
#include "papers/library.hpp"
#include "solve/solve.hpp"

namespace swarmtsp::papers {
namespace {

// Returns whether the quick mode has cut the iterations.
bool complete_options(Row& row, const Paper& paper, const Scope& scope, int cities) {
  Options& options = row.options;
  options.algorithm = row.method;
  options.preset = paper.name;
  options.backend = scope.backend;
  options.on_warning = scope.on_warning;
  const std::uint64_t whole =
      options.iterations.value_or(resolve_settings(options, cities).preset_iterations.value_or(0));
  const auto most = static_cast<std::uint64_t>(std::max(row.quick_work / cities / cities, 1.0));
  if (scope.full || whole <= most) return false;
  options.iterations = most;
  return true;
}

std::vector<Row> chosen_rows(const Paper& paper, const std::vector<std::string>& methods) {
  for (const std::string& method : methods) {
    const auto has_it = [&](const Row& row) { return row.method == method; };
    if (std::any_of(paper.rows.begin(), paper.rows.end(), has_it)) continue;
    throw OptionError(paper.name + " has no rows for '" + method + "'");
  }
  std::vector<Row> rows = paper.rows;
  std::erase_if(rows, [&](const Row& row) {
    return !methods.empty() && std::count(methods.begin(), methods.end(), row.method) == 0;
  });
  return rows;
}

// More iterations can only shorten a run's tour, so a row that passes with fewer has passed.
std::string verdict_on(const RowResult& result) {
  if (result.row.departs) return "not the paper's method";
  if (!result.paper_gap) return "no figure in the paper";
  const double paper = *result.paper_gap;
  const double above = result.gaps.mean - paper;
  const double near =
      std::min(near_share_of_gap * std::abs(paper), near_percent_of_length * (100 + paper) / 100);
  if (std::abs(above) <= near + printed_gap_step) return "reproduced";
  if (!result.in_full()) return above < 0 && -above > result.margin ? "shorter" : "open";
  if (std::abs(above) <= result.margin) return "within the spread";
  return above < 0 ? "shorter" : "NOT REPRODUCED";
}

void judge_row(RowResult& result, bool in_gaps) {
  const Sample& sample = result.sample;
  result.gaps = sample.gaps();
  result.ours = in_gaps ? result.gaps : sample.lengths();
  const auto runs = static_cast<double>(sample.runs.size());
  result.margin = confidence_margin(result.gaps.deviation, sample.runs.size()) *
                  std::sqrt(1 + runs / result.row.runs);
  if (const std::optional<double> mean = result.row.mean) {
    result.paper_gap = in_gaps ? *mean : sample.references[0].gap(*mean);
    const double base = in_gaps ? 100 : 0;
    result.excess = 100 * ((base + result.ours.mean) / (base + *mean) - 1);
  }
  result.verdict = verdict_on(result);
}

QuotedResult beside_ours(const QuotedTable& table, const Reproduction& reproduction) {
  QuotedResult result{table.table, table.rivals};
  result.methods.insert(result.methods.begin(), table.method + ", ours");
  Blocks whole;
  for (QuotedRow row : table.rows) {
    const RowResult* ours = reproduction.find(table.method, row.instance);
    if (ours == nullptr) continue;
    row.means.insert(row.means.begin(), ours->ours.mean);
    if (std::ranges::none_of(row.means, [](double mean) { return std::isnan(mean); }))
      whole.push_back(row.means);
    result.rows.push_back(std::move(row));
  }
  if (!whole.empty()) result.mean_ranks = mean_ranks(whole);
  return result;
}

ClaimResult judge_claim(const Claim& claim, const Reproduction& reproduction) {
  Evidence evidence(reproduction);
  try {
    const Finding finding = claim.judge(evidence);
    const char* failure = evidence.in_full() ? "FAILS" : "open";
    const char* success = evidence.in_full() ? "holds" : "so far";
    return {claim.text, finding.holds ? success : failure, finding.evidence};
  } catch (const Evidence::NotRun&) {
    return {claim.text, "not tested", ""};
  }
}

}  // namespace

std::string listed(const std::vector<std::string>& names) {
  return names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
}

std::string ranks_text(const QuotedResult& quoted) {
  std::vector<std::string> parts;
  for (std::size_t method = 0; method < quoted.mean_ranks.size(); ++method)
    parts.push_back(fmt::format("{} {:.1f}", quoted.methods[method], quoted.mean_ranks[method]));
  return fmt::format("mean ranks: {}", fmt::join(parts, "; "));
}

std::vector<Paper> all_papers() { return {kuehner(), zheng(), kiran(), cong(), wong()}; }

Paper paper_named(const std::string& name) {
  return find_named(all_papers(), name, "paper", "swarmtsp");
}

Reproduction::Reproduction(Paper reproduced, const Scope& scope)
    : paper(std::move(reproduced)), full(scope.full) {
  Library library(scope.instances);
  std::vector<bool> cuts;
  for (Row& row : chosen_rows(paper, scope.methods)) {
    const PaperInstance* first = library.find(row, 0);
    if (first == nullptr) continue;
    cuts.push_back(complete_options(row, paper, scope, first->instance.cities()));
    rows.push_back({std::move(row)});
  }
  missing = library.missing;

  // Every first run, then every second one, so that the time left is soon known.
  for (int run = 0, added = 1; added > 0; ++run) {
    added = 0;
    for (std::size_t index = 0; index < rows.size(); ++index) {
      const Row& row = rows[index].row;
      if (run >= scope.runs.value_or(full ? row.runs : row.quick_runs)) continue;
      const PaperInstance& known = *library.find(row, run);
      Trial trial{known.instance, row.options, row.title() + " on " + row.instance};
      trial.options.seed = scope.seed + run;
      if (paper.stop_at_optimum && known.reference.proven) {
        trial.options.target = known.reference.length + optimum_precision;
      }
      trials_.push_back(std::move(trial));
      origins_.push_back({index, known.reference, cuts[index]});
      ++added;
    }
  }
}

void Reproduction::judge(Outcomes outcomes) {
  for (std::size_t trial = 0; trial < outcomes.size(); ++trial) {
    if (!outcomes[trial]) {
      ++missing_runs;
      continue;
    }
    const Origin& origin = origins_[trial];
    RowResult& result = rows[origin.row];
    result.cut_short |= origin.cut && outcomes[trial]->result.stopped_by == "iterations";
    result.sample.add(std::move(*outcomes[trial]), origin.reference);
  }
  std::erase_if(rows, [](const RowResult& result) { return result.sample.runs.empty(); });
  for (RowResult& result : rows) judge_row(result, paper.in_gaps);
  for (const QuotedTable& table : paper.quoted) {
    if (QuotedResult result = beside_ours(table, *this); !result.rows.empty())
      quoted.push_back(std::move(result));
  }
  for (const Claim& claim : paper.claims) claims.push_back(judge_claim(claim, *this));
}

const RowResult* Reproduction::find(const std::string& title, const std::string& instance) const {
  for (const RowResult& result : rows) {
    if (result.row.title() == title && (instance.empty() || result.row.instance == instance)) {
      return &result;
    }
  }
  return nullptr;
}

const QuotedResult* Reproduction::find_quoted(const std::string& table) const {
  const auto found = std::ranges::find(quoted, table, &QuotedResult::table);
  return found == quoted.end() ? nullptr : &*found;
}

const Instance& Reproduction::instance_of(const RowResult& result) const {
  return std::ranges::find(trials_, result.row.title() + " on " + result.row.instance,
                           &Trial::label)
      ->instance;
}

const QuotedResult& Evidence::quoted(const std::string& table) {
  const QuotedResult* result = reproduction_.find_quoted(table);
  if (result == nullptr || result->mean_ranks.empty()) throw NotRun();
  const QuotedTable& printed =
      *std::ranges::find(reproduction_.paper.quoted, table, &QuotedTable::table);
  in_full_ &= result->rows.size() == printed.rows.size();
  for (const QuotedRow& line : result->rows) row(printed.method, line.instance);
  return *result;
}

const RowResult& Evidence::row(const std::string& title, const std::string& instance) {
  const RowResult* result = reproduction_.find(title, instance);
  if (result == nullptr) throw NotRun();
  in_full_ &= result->in_full();
  return *result;
}

std::vector<std::string> Evidence::instances(const std::vector<std::string>& titles) {
  std::vector<std::string> names;
  for (const Row& row : reproduction_.paper.rows) {
    if (row.title() != titles.front()) continue;
    const auto ran = [&](const std::string& title) {
      return reproduction_.find(title, row.instance) != nullptr;
    };
    if (std::all_of(titles.begin(), titles.end(), ran)) {
      names.push_back(row.instance);
    } else {
      in_full_ = false;
    }
  }
  if (names.empty()) throw NotRun();
  return names;
}

}  // namespace swarmtsp::papers
