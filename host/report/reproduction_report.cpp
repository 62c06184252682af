#include "report/reproduction_report.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace swarmtsp {
namespace {

using papers::Reproduction;
using papers::RowResult;

std::string runs_text(const RowResult& row) {
  const auto runs = std::ssize(row.sample.runs);
  return runs == row.row.runs ? std::to_string(runs) : fmt::format("{} of {}", runs, row.row.runs);
}

// Where the paper says nothing, such as on times, there is no column.
void drop_empty_columns(Table& table) {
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
  notes.push_back(fmt::format(
      "Above: our mean length over the paper's. Reproduced: at most {}% above. Shorter: over {}% "
      "below.",
      papers::tolerance, papers::far_below));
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

Table row_table(const Reproduction& reproduction) {
  const papers::Paper& paper = reproduction.paper;
  Table table{paper.citation + (paper.in_gaps ? ": gaps in percent" : ": tour lengths"),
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
               {"verdict", false}}};
  const auto two_decimals = [](std::optional<double> value) {
    return value ? fmt::format("{:.2f}", *value) : "";
  };
  for (const RowResult& row : reproduction.rows) {
    table.rows.push_back(
        {row.row.table, row.row.instance, row.row.title(), runs_text(row),
         row.cut_short ? std::to_string(*row.row.options.iterations) : "",
         two_decimals(row.row.best), two_decimals(row.ours.least), two_decimals(row.row.mean),
         two_decimals(row.ours.mean), row.excess ? fmt::format("{:+.2f}", *row.excess) : "",
         row.row.seconds ? fmt::format("{}", *row.row.seconds) : "",
         seconds_text(paper.times_to_best ? row.sample.best_seconds() : row.sample.seconds()),
         row.verdict});
  }
  table.notes = row_notes(reproduction);
  return table;
}

Table claim_table(const Reproduction& reproduction) {
  Table table{"Claims", {{"verdict", false}, {"claim", false}, {"ours", false}}};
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

Table missing_table(const Reproduction& reproduction) {
  Table table{"Missing instances",
              {{"instance", false}, {"why", false}, {"where to get it", false}}};
  for (const auto& [name, reason, source] : reproduction.missing) {
    table.rows.push_back({name, reason, source});
  }
  return table;
}

}  // namespace

std::string render(const Reproduction& reproduction, Format format) {
  if (format == Format::json) return reproduction_json(reproduction);
  Table rows = row_table(reproduction);
  if (format == Format::csv) return render({rows}, format);
  drop_empty_columns(rows);
  if (format != Format::text) {
    return render({rows, claim_table(reproduction), missing_table(reproduction)}, format);
  }
  const std::string missing = render({missing_table(reproduction)}, format);
  return render({rows}, format) + claims_text(reproduction) + (missing.empty() ? "" : "\n") +
         missing;
}

}  // namespace swarmtsp
