#include "report/run_settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "methods/registry.hpp"

namespace swarmtsp {
namespace {

std::string budget_text(const Options& options, int cities) {
  std::vector<std::string> parts;
  if (options.iterations) parts.push_back(fmt::format("{} iterations", *options.iterations));
  if (options.tours) parts.push_back(fmt::format("{} tours", *options.tours));
  if (options.time_limit) parts.push_back(fmt::format("{} s", *options.time_limit));
  if (parts.empty()) {
    const std::optional<std::uint64_t> preset = resolve_settings(options, cities).preset_iterations;
    parts.push_back(preset ? fmt::format("{} iterations", *preset) : "the default stop");
  }
  if (options.target) parts.push_back(fmt::format("the length {:.10g}", *options.target));
  return fmt::format("{}", fmt::join(parts, " or "));
}

}  // namespace

RunSettings::RunSettings(const Options& options, const Sample& sample) {
  const Result& first = sample.runs.front().result;
  if (first.stopped_by == "included") {
    budget = "unknown: another solver's runs";
    return;
  }
  budget = budget_text(options, static_cast<int>(first.tour.size()));
  agents = std::to_string(first.agents);
  local_search = first.local_search;
  for (const auto& [name, value] : first.parameters)
    parameters += fmt::format("{}{}={}", parameters.empty() ? "" : " ", name, value);
  seeds = fmt::format("{} to {}", first.seed, sample.runs.back().result.seed);
}

std::vector<std::string> RunSettings::cells() const {
  return {budget, agents, local_search, seeds, parameters};
}

std::vector<Column> RunSettings::columns() {
  return {{"budget", false},
          {"agents"},
          {"local_search", false},
          {"seeds", false},
          {"parameters", false}};
}

std::string RunSettings::sentence() const {
  if (seeds.empty()) return "budget " + budget;
  return fmt::format("{}; {} agents; local search {}; seeds {}; {}", budget, agents, local_search,
                     seeds, parameters);
}

void add_settings_columns(ReportTable& table) {
  std::ranges::copy(RunSettings::columns(), std::back_inserter(table.columns));
  table.columns.push_back({"version", false});
}

void add_settings_cells(std::vector<std::string>& row, const RunSettings& settings) {
  std::ranges::copy(settings.cells(), std::back_inserter(row));
  row.push_back(version());
}

void SettingsTable::add(const std::string& method, const std::string& instance,
                        RunSettings settings) {
  const auto same = std::ranges::find_if(
      lines_, [&](const Line& line) { return line.method == method && line.settings == settings; });
  if (same == lines_.end()) {
    lines_.push_back({method, std::move(settings), instance});
  } else {
    same->instances += ", " + instance;
  }
}

bool SettingsTable::is_alone(const Line& line) const {
  return std::ranges::count(lines_, line.method, &Line::method) == 1;
}

ReportTable SettingsTable::table() const {
  ReportTable table{"Settings", {{"method", false}, {"on", false}}};
  std::ranges::copy(RunSettings::columns(), std::back_inserter(table.columns));
  for (const Line& line : lines_) {
    std::vector<std::string>& row = table.rows.emplace_back(line.settings.cells());
    row.insert(row.begin(), {line.method, is_alone(line) ? "all" : line.instances});
  }
  table.notes = {"Run by swarmtsp " + version() + "."};
  return table;
}

std::vector<std::string> SettingsTable::sentences() const {
  std::vector<std::string> all;
  all.reserve(lines_.size() + 1);
  for (const Line& line : lines_)
    all.push_back(fmt::format("{}{}: {}.", line.method,
                              is_alone(line) ? "" : " on " + line.instances,
                              line.settings.sentence()));
  all.push_back("Run by swarmtsp " + version() + ".");
  return all;
}

}  // namespace swarmtsp
