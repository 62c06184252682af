#include "report/comparison_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace swarmtsp {
namespace {

// Calls `act(subject, entry, sample)` where a run has finished.
template <class Act>
void for_samples(const Comparison& comparison, Act act) {
  for (std::size_t subject = 0; subject < comparison.samples.size(); ++subject) {
    for (std::size_t entry = 0; entry < comparison.plan.entries.size(); ++entry) {
      const Sample& sample = comparison.samples[subject][entry];
      if (!sample.runs.empty()) act(subject, entry, sample);
    }
  }
}

std::string figure(double length, double scale, bool keep_whole) {
  if (keep_whole && length == std::trunc(length)) return fmt::format("{:.0f}", length);
  return std::abs(scale) < 100 ? fmt::format("{:.6g}", length) : fmt::format("{:.2f}", length);
}

std::vector<std::string> summary_notes(const Comparison& comparison) {
  std::set<std::string> backends;
  std::set<std::string> unproven;
  for_samples(comparison, [&](std::size_t subject, std::size_t /*entry*/, const Sample& sample) {
    for (const Outcome& run : sample.runs) backends.insert(run.result.backend);
    backends.erase("");
    if (!comparison.references[subject].proven)
      unproven.insert(comparison.plan.subjects[subject].label);
  });
  const std::uint64_t seed = comparison.plan.entries[0].options.seed;
  std::vector<std::string> notes{
      "Gap: of the mean, above the optimum. Hits: runs that reach it. Times are means.",
      "95% +-: the confidence interval of the mean, by Student's t."};
  if (!backends.empty()) {
    notes.push_back(fmt::format("Seeds {} to {}, on {}, swarmtsp {}.", seed,
                                seed + comparison.plan.runs - 1, fmt::join(backends, " and "),
                                version()));
  }
  if (!unproven.empty()) {
    notes.push_back(fmt::format("* No optimum is known for {}: the best tour found stands in.",
                                fmt::join(unproven, ", ")));
  }
  if (comparison.missing_runs > 0) {
    notes.push_back(fmt::format("INCOMPLETE: {} runs are missing.", comparison.missing_runs));
  }
  return notes;
}

ReportTable summary_table(const Comparison& comparison) {
  ReportTable table{"Tour lengths",
                    {{"instance", false},
                     {"method", false},
                     {"best"},
                     {"mean"},
                     {"worst"},
                     {"deviation"},
                     {"95% +-"},
                     {"gap %"},
                     {"hits"},
                     {"seconds"},
                     {"to best"}}};
  for_samples(comparison, [&](std::size_t subject, std::size_t entry, const Sample& sample) {
    const Summary lengths = sample.lengths();
    const double scale = lengths.mean;
    table.rows.push_back({comparison.plan.subjects[subject].label,
                          comparison.plan.entries[entry].label, figure(lengths.least, scale, true),
                          figure(lengths.mean, scale, false), figure(lengths.greatest, scale, true),
                          sample.runs.size() > 1 ? figure(lengths.deviation, scale, false) : "",
                          sample.runs.size() > 1 ? figure(sample.margin(), scale, false) : "",
                          fmt::format("{:.3f}{}", sample.gaps().mean,
                                      comparison.references[subject].proven ? "" : "*"),
                          fmt::format("{}/{}", sample.hits(), sample.runs.size()),
                          seconds_text(sample.seconds()), seconds_text(sample.best_seconds())});
  });
  table.notes = summary_notes(comparison);
  return table;
}

ReportTable rank_table(const Comparison& comparison, const Ranking& ranking) {
  ReportTable table{"Mean ranks", {{"method", false}, {"mean rank"}, {"mean gap %"}}};
  std::vector<std::size_t> order(ranking.mean_ranks.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return ranking.mean_ranks[a] < ranking.mean_ranks[b];
  });
  for (const std::size_t entry : order) {
    std::vector<double> gaps;
    for (const auto& samples : comparison.samples) gaps.push_back(samples[entry].gaps().mean);
    table.rows.push_back({comparison.plan.entries[entry].label,
                          fmt::format("{:.2f}", ranking.mean_ranks[entry]),
                          fmt::format("{:.3f}", summarise(gaps).mean)});
  }
  const std::size_t instances = comparison.samples.size();
  table.notes = {
      fmt::format(
          "Friedman test over the means of {} instances: chi-square({}) = {:.2f}, p = {:.3g}.",
          instances, order.size() - 1, ranking.friedman.statistic, ranking.friedman.p),
      fmt::format("Ranks that are over {:.2f} apart differ at the level of 5%, by Nemenyi's test.",
                  ranking.critical_difference)};
  if (instances < 6)
    table.notes.emplace_back("So few instances tell little of others: go by the tests on each.");
  return table;
}

ReportTable pair_table(const Comparison& comparison, const Ranking& ranking) {
  ReportTable table{"Wilcoxon signed-rank tests",
                    {{"method", false},
                     {"against", false},
                     {"wins"},
                     {"ties"},
                     {"losses"},
                     {"W"},
                     {"p"},
                     {"Holm p"}}};
  for (const PairTest& pair : ranking.pairs) {
    table.rows.push_back(
        {comparison.plan.entries[pair.first].label, comparison.plan.entries[pair.second].label,
         std::to_string(pair.wins), std::to_string(pair.ties), std::to_string(pair.losses),
         fmt::format("{}", pair.test.statistic), fmt::format("{:.3g}", pair.test.p),
         fmt::format("{:.3g}", pair.adjusted_p)});
  }
  table.notes = {
      "Two-sided, on the instances' mean gaps. Holm p allows for making all of these tests."};
  return table;
}

ReportTable kruskal_wallis_table(const Comparison& comparison, const Ranking& ranking) {
  ReportTable table{"Kruskal-Wallis tests on each instance", {{"instance", false}, {"H"}, {"p"}}};
  for (std::size_t subject = 0; const TestResult& test : ranking.kruskal_wallis) {
    table.rows.push_back({comparison.plan.subjects[subject++].label,
                          fmt::format("{:.2f}", test.statistic), fmt::format("{:.3g}", test.p)});
  }
  table.notes = {"Whether any method's runs differ from the others'."};
  return table;
}

ReportTable instance_table(const Comparison& comparison, const Ranking& ranking) {
  ReportTable table{"Mann-Whitney tests on each instance",
                    {{"instance", false},
                     {"method", false},
                     {"against", false},
                     {"A"},
                     {"U"},
                     {"p"},
                     {"Holm p"}}};
  for (const InstanceTest& one : ranking.instance_tests) {
    table.rows.push_back(
        {comparison.plan.subjects[one.subject].label, comparison.plan.entries[one.first].label,
         comparison.plan.entries[one.second].label, fmt::format("{:.3f}", one.effect_size),
         fmt::format("{}", one.test.statistic), fmt::format("{:.3g}", one.test.p),
         fmt::format("{:.3g}", one.adjusted_p)});
  }
  table.notes = {
      "A: Vargha and Delaney's effect size, the chance that a run of the method is the shorter.",
      "Two-sided. Holm p allows for the pairs on one instance."};
  return table;
}

std::string all_digits(double number) {
  return std::isfinite(number) ? fmt::format("{}", number) : "";
}

// One table, with all digits.
ReportTable data_table(const Comparison& comparison) {
  ReportTable table{"",
                    {{"instance", false},
                     {"method", false},
                     {"cities"},
                     {"runs"},
                     {"best"},
                     {"mean"},
                     {"worst"},
                     {"deviation"},
                     {"optimum"},
                     {"gap_percent"},
                     {"hit_rate"},
                     {"seconds"},
                     {"seconds_to_best"},
                     {"mean_rank"},
                     {"mean_low_95"},
                     {"mean_high_95"},
                     {"gap_against", false},
                     {"reference_length"}}};
  add_settings_columns(table);
  for_samples(comparison, [&](std::size_t subject, std::size_t entry, const Sample& sample) {
    const Summary lengths = sample.lengths();
    const Reference reference = comparison.references[subject];
    table.rows.push_back(
        {comparison.plan.subjects[subject].label, comparison.plan.entries[entry].label,
         std::to_string(comparison.plan.subjects[subject].instance.cities()),
         std::to_string(sample.runs.size()), all_digits(lengths.least), all_digits(lengths.mean),
         all_digits(lengths.greatest), sample.runs.size() > 1 ? all_digits(lengths.deviation) : "",
         reference.proven ? all_digits(reference.length) : "", all_digits(sample.gaps().mean),
         all_digits(sample.hit_rate()), all_digits(sample.seconds()),
         all_digits(sample.best_seconds()),
         comparison.ranking ? all_digits(comparison.ranking->mean_ranks[entry]) : "",
         all_digits(lengths.mean - sample.margin()), all_digits(lengths.mean + sample.margin()),
         reference.kind(), all_digits(reference.length)});
    add_settings_cells(table.rows.back(), {comparison.plan.entries[entry].options, sample});
  });
  return table;
}

}  // namespace

SettingsTable settings_of(const Comparison& comparison) {
  SettingsTable settings;
  for_samples(comparison, [&](std::size_t subject, std::size_t entry, const Sample& sample) {
    const Entry& own = comparison.plan.entries[entry];
    settings.add(own.label, comparison.plan.subjects[subject].label, {own.options, sample});
  });
  return settings;
}

std::vector<ReportTable> summary_tables(const Comparison& comparison) {
  if (!comparison.ranking || !comparison.ranking->spans_instances())
    return {summary_table(comparison)};
  return {summary_table(comparison), rank_table(comparison, *comparison.ranking)};
}

std::vector<ReportTable> test_tables(const Comparison& comparison) {
  if (!comparison.ranking) return {};
  const Ranking& ranking = *comparison.ranking;
  std::vector<ReportTable> tables;
  if (ranking.spans_instances()) tables.push_back(pair_table(comparison, ranking));
  if (ranking.pairs.size() > 1) tables.push_back(kruskal_wallis_table(comparison, ranking));
  tables.push_back(instance_table(comparison, ranking));
  return tables;
}

std::string comparison_traces(const Comparison& comparison) {
  ReportTable table{"",
                    {{"instance", false},
                     {"method", false},
                     {"seed"},
                     {"iteration"},
                     {"seconds"},
                     {"best"},
                     {"mean"}}};
  add_settings_columns(table);
  for_samples(comparison, [&](std::size_t subject, std::size_t entry, const Sample& sample) {
    const Entry& own = comparison.plan.entries[entry];
    if (own.included) return;
    const RunSettings settings(own.options, sample);
    for (const Outcome& run : sample.runs) {
      for (const TracePoint& point : run.trace) {
        table.rows.push_back({comparison.plan.subjects[subject].label, own.label,
                              std::to_string(run.result.seed), std::to_string(point.iteration),
                              all_digits(point.seconds), all_digits(point.best),
                              all_digits(point.mean)});
        add_settings_cells(table.rows.back(), settings);
      }
    }
  });
  return render({table}, Format::csv);
}

std::string render(const Comparison& comparison, Format format) {
  if (format == Format::json) return comparison_json(comparison);
  if (format == Format::html) return comparison_page(comparison);
  if (format == Format::csv) return render({data_table(comparison)}, format);
  std::vector<ReportTable> tables = summary_tables(comparison);
  std::ranges::move(test_tables(comparison), std::back_inserter(tables));
  tables.push_back(settings_of(comparison).table());
  return render(tables, format);
}

}  // namespace swarmtsp
