#include "report/reproduction_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace swarmtsp {
namespace {

using papers::Reproduction;
using papers::RowResult;

std::string runs_text(const RowResult& row) {
  const auto runs = std::ssize(row.sample.runs);
  return runs == row.row.runs ? std::to_string(runs) : fmt::format("{} of {}", runs, row.row.runs);
}

// Where the paper says nothing, such as on times, there is no column.
void drop_empty_columns(ReportTable& table) {
  for (auto column = std::ssize(table.columns) - 1; column >= 0; --column) {
    const auto empty = [&](const auto& row) { return row[column].empty(); };
    if (!std::all_of(table.rows.begin(), table.rows.end(), empty)) continue;
    table.columns.erase(table.columns.begin() + column);
    for (auto& row : table.rows) row.erase(row.begin() + column);
  }
}

std::vector<std::string> row_notes(const Reproduction& reproduction) {
  std::vector<std::string> notes = reproduction.paper.notes;
  for (const RowResult& row : reproduction.rows) {
    if (row.row.note.empty()) continue;
    notes.push_back(fmt::format("{} on {}: {}.", row.row.title(), row.row.instance, row.row.note));
  }
  notes.emplace_back(
      "Above: our mean length over the paper's. Gaps are means, in percent. Deviation: of our "
      "runs' gaps.");
  notes.emplace_back("Chance: how far apart the two gaps may be by chance, with 95% confidence.");
  notes.push_back(
      fmt::format("Reproduced: our gap is within {}% of the paper's gap, and {}% of its length.",
                  100 * papers::near_share_of_gap, papers::near_percent_of_length));
  notes.emplace_back("Within the spread: it is further off, but no further than chance allows.");
  if (!reproduction.full) {
    notes.emplace_back(
        "This is the quick mode. Open: too few runs or iterations to tell; --full has the "
        "paper's.");
  }
  if (reproduction.missing_runs > 0) {
    notes.push_back(fmt::format("INCOMPLETE: {} runs are missing.", reproduction.missing_runs));
  }
  return notes;
}

ReportTable row_table(const Reproduction& reproduction) {
  const papers::Paper& paper = reproduction.paper;
  ReportTable table{paper.citation + (paper.in_gaps ? ": gaps in percent" : ": tour lengths"),
                    {{"table", false},
                     {"instance", false},
                     {"method", false},
                     {"runs"},
                     {"cut to"},
                     {"paper best"},
                     {"our best"},
                     {"paper mean"},
                     {"our mean"},
                     {"above %"},
                     {"paper s"},
                     {"our s"},
                     {"verdict", false},
                     {"paper gap"},
                     {"our gap"},
                     {"deviation"},
                     {"chance"}}};
  const auto two_decimals = [](std::optional<double> value) {
    return value && std::isfinite(*value) ? fmt::format("{:.2f}", *value) : "";
  };
  for (const RowResult& row : reproduction.rows) {
    table.rows.push_back(
        {row.row.table, row.row.instance, row.row.title(), runs_text(row),
         row.cut_short ? std::to_string(*row.row.options.iterations) : "",
         two_decimals(row.row.best), two_decimals(row.ours.least), two_decimals(row.row.mean),
         two_decimals(row.ours.mean), row.excess ? fmt::format("{:+.2f}", *row.excess) : "",
         row.row.seconds ? fmt::format("{}", *row.row.seconds) : "",
         seconds_text(paper.times_to_best ? row.sample.best_seconds() : row.sample.seconds()),
         row.verdict, two_decimals(row.paper_gap), two_decimals(row.gaps.mean),
         two_decimals(row.gaps.deviation), two_decimals(row.margin)});
  }
  table.notes = row_notes(reproduction);
  return table;
}

ReportTable claim_table(const Reproduction& reproduction) {
  ReportTable table{"Claims", {{"verdict", false}, {"claim", false}, {"ours", false}}};
  for (const auto& [claim, verdict, evidence] : reproduction.claims) {
    table.rows.push_back({verdict, claim, evidence});
  }
  return table;
}

// Sentences side by side are too wide for a terminal.
std::string claims_text(const Reproduction& reproduction) {
  std::string text = "\nClaims\n";
  for (const auto& [claim, verdict, evidence] : reproduction.claims) {
    text += fmt::format("\n{:<12}{}\n", verdict, claim);
    if (!evidence.empty()) text += fmt::format("{:<12}{}\n", "", evidence);
  }
  return text;
}

ReportTable missing_table(const Reproduction& reproduction) {
  ReportTable table{"Missing instances",
                    {{"instance", false}, {"why", false}, {"where to get it", false}}};
  for (const auto& [name, reason, source] : reproduction.missing) {
    table.rows.push_back({name, reason, source});
  }
  return table;
}

ReportTable quoted_table(const papers::QuotedResult& quoted) {
  ReportTable table{
      "ReportTable " + quoted.table + ": our means beside those that the paper quotes",
      {{"instance", false}}};
  for (const std::string& method : quoted.methods) table.columns.push_back({method});
  const auto add_row = [&](const std::string& name, const std::vector<double>& figures) {
    std::vector<std::string>& row = table.rows.emplace_back(1, name);
    for (const double figure : figures)
      row.push_back(std::isnan(figure) ? "" : fmt::format("{:.2f}", figure));
  };
  for (const auto& [instance, means] : quoted.rows) add_row(instance, means);
  if (!quoted.mean_ranks.empty()) add_row("mean rank", quoted.mean_ranks);
  table.notes = {"The rivals were not run here. Ranks are over the rows that have all figures."};
  return table;
}

SettingsTable settings_of(const Reproduction& reproduction) {
  SettingsTable settings;
  for (const RowResult& row : reproduction.rows)
    settings.add(row.row.title(), row.row.instance, {row.row.options, row.sample});
  return settings;
}

// Its one table states the settings in each row.
std::string reproduction_csv(const Reproduction& reproduction) {
  ReportTable table = row_table(reproduction);
  add_settings_columns(table);
  for (std::size_t index = 0; index < table.rows.size(); ++index)
    add_settings_cells(table.rows[index],
                       {reproduction.rows[index].row.options, reproduction.rows[index].sample});
  return render({table}, Format::csv);
}

}  // namespace

std::string render(const Reproduction& reproduction, Format format) {
  if (format == Format::json) return reproduction_json(reproduction);
  if (format == Format::csv) return reproduction_csv(reproduction);
  std::vector<ReportTable> results = {row_table(reproduction)};
  drop_empty_columns(results[0]);
  for (const papers::QuotedResult& quoted : reproduction.quoted)
    results.push_back(quoted_table(quoted));
  const std::string claims = format == Format::text
                                 ? claims_text(reproduction)
                                 : '\n' + render({claim_table(reproduction)}, format);
  const std::string rest =
      render({settings_of(reproduction).table(), missing_table(reproduction)}, format);
  if (format != Format::html) return render(results, format) + claims + '\n' + rest;

  constexpr std::size_t most_series = 4;
  const std::vector<TitledChart> figures = redrawn_figures(reproduction);
  return page_head(reproduction.paper.citation + ", run again", most_series) +
         render(results, format) + claims + "<h2>Figures</h2>\n<p class=\"note\">" +
         (figures.empty() ? "The paper has no figure of the results that were run."
                          : "Curves are mean gaps over our runs.") +
         "</p>\n" + charts_html(figures, true) + rest + "</html>\n";
}

std::vector<ChartFile> chart_files(const Reproduction& reproduction) {
  const std::vector<std::string> settings = settings_of(reproduction).sentences();
  std::vector<ChartFile> files;
  for (const TitledChart& figure : redrawn_figures(reproduction))
    add_chart_file(files, figure, "Drawn from runs of swarmtsp, not from the paper's data.",
                   settings);
  return files;
}

}  // namespace swarmtsp
