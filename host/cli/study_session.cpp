#include "cli/study_session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "cli/output_checks.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "cli/warnings.hpp"
#include "io/write/output_file.hpp"
#include "study/remote.hpp"

namespace swarmtsp::cli {

Format printed_format(const Arguments& arguments) {
  const std::map<std::string, Format> formats = {{"table", Format::text},
                                                 {"csv", Format::csv},
                                                 {"json", Format::json},
                                                 {"markdown", Format::markdown},
                                                 {"latex", Format::latex}};
  const std::string name =
      arguments.is_set("json") ? "json" : arguments.text("format").value_or("table");
  if (formats.contains(name)) return formats.at(name);
  throw OptionError("unknown format '" + name + "': choose table, csv, json, markdown or latex");
}

Format file_format(const std::filesystem::path& file) {
  const std::map<std::string, Format> formats = {{".txt", Format::text},
                                                 {".csv", Format::csv},
                                                 {".json", Format::json},
                                                 {".md", Format::markdown},
                                                 {".tex", Format::latex}};
  if (formats.contains(file.extension())) return formats.at(file.extension());
  throw OptionError("--output needs a name that ends in .txt, .csv, .json, .md or .tex, not " +
                    file.string());
}

namespace {

std::filesystem::path state_folder() {
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && *state != 0) return std::filesystem::path(state) / "swarmtsp";
  const char* home = std::getenv("HOME");
  if (home == nullptr) throw Error("HOME is not set");
  return std::filesystem::path(home) / ".local/state/swarmtsp";
}

}  // namespace

std::vector<Flag> study_flags() {
  return {{"format", "NAME", "print a table (default), csv, json, markdown or latex",
           "table,csv,json,markdown,latex"},
          {"json", "", "the same as --format json"},
          {"output", "FILE", "also write x.txt, x.csv, x.json, x.md or x.tex; may be repeated"},
          {"report", "FILE", "write a page with charts, as HTML"},
          {"charts", "DIR", "write each chart into this folder, as SVG"},
          {"journal", "FILE", "save each run here, keep the file, and reuse the runs it has"},
          {"quiet", "", "show no progress"},
          force_flag()};
}

std::optional<int> runs_flag(const Arguments& arguments) {
  constexpr int most_runs = 100'000;
  const std::optional<int> runs = arguments.number<int>("runs");
  if (runs && (*runs < 1 || *runs > most_runs)) {
    throw OptionError(fmt::format("--runs must be from 1 to {}, not {}", most_runs, *runs));
  }
  return runs;
}

StudySession::StudySession(const Arguments& arguments, const std::vector<std::string>& inputs)
    : stop_(stop_on_signals()),
      ranks_(arguments.ranks),
      only_helps_(arguments.only_helps()),
      threads_(arguments.number<int>("threads").value_or(0)),
      quiet_(arguments.is_set("quiet")),
      printed_(printed_format(arguments)),
      traces_(arguments.text("traces")),
      charts_(arguments.text("charts")),
      journal_(arguments.text("journal")),
      keep_journal_(journal_.has_value()),
      overwrite_(overwrite_flag(arguments)) {
  for (const std::string& file : arguments.all("output"))
    outputs_.emplace_back(file, file_format(file));
  for (const std::string& file : arguments.all("report")) outputs_.emplace_back(file, Format::html);
  std::vector<Output> files;
  for (const auto& [file, format] : outputs_) files.push_back({file, OutputKind::report});
  if (traces_) files.push_back({*traces_, OutputKind::report});
  for (const auto& [file, kind] : files) {
    if (journal_ && is_same_file(*journal_, file))
      throw OptionError("the output would overwrite the journal, " + file);
  }
  std::vector<std::string> all_inputs = arguments.all("costs");
  all_inputs.insert(all_inputs.end(), inputs.begin(), inputs.end());
  std::ranges::copy(arguments.all("include"), std::back_inserter(all_inputs));
  if (only_helps_) return;
  check_outputs(files, all_inputs, overwrite_);
  if (!charts_) return;
  write_chart_files(*charts_, {}, overwrite_);
  require_writable(std::filesystem::path(*charts_) / "chart.svg");
}

// Without --journal there is one for just these runs, which lasts until they are delivered.
std::optional<Journal> StudySession::open_journal(const std::vector<Trial>& trials) {
  if (keep_journal_) return Journal(*journal_);
  try {
    std::error_code ignored;  // opening the file tells what is wrong
    create_directories(state_folder(), ignored);
    journal_ = state_folder() / (combined_key(trial_keys(trials)) + ".jsonl");
    return Journal(*journal_);
  } catch (const Error& error) {
    warn(fmt::format("runs will not be saved, unless --journal names a file: {}", error.what()));
    journal_.reset();
    return std::nullopt;
  }
}

Outcomes StudySession::run(const std::vector<Trial>& trials) {
  if (only_helps_) {
    help_rank_zero(*ranks_, trials, threads_);
    return Outcomes(trials.size());
  }
  std::optional<Journal> journal = open_journal(trials);
  ProgressLine line;
  bool announced = false;
  const auto show = [&](const StudyProgress& progress) {
    if (quiet_) return;
    if (!std::exchange(announced, true) && progress.resumed > 0) {
      fmt::print(stderr, "swarmtsp: resuming with {} of {} runs from {}\n", progress.resumed,
                 progress.total, journal_->string());
    }
    if (ProgressLine::has_audience()) line.show(study_progress_text(progress, "runs"));
  };
  Outcomes outcomes =
      run_study(trials, {threads_, stop_, journal ? &*journal : nullptr, show, ranks_});
  total_ = outcomes.size();
  finished_ = std::count_if(outcomes.begin(), outcomes.end(),
                            [](const auto& outcome) { return outcome.has_value(); });
  return outcomes;
}

void StudySession::deliver(const StudyOutputs& outputs) const {
  const auto render = [&](Format format) {
    return format == Format::json ? with_warnings(outputs.render(format)) : outputs.render(format);
  };
  if (only_helps_) return;
  // Part of a study must not replace the files of a whole one.
  if (finished_ < total_ || !outputs.failure.empty()) {
    print(render(printed_));
    if (finished_ == total_) throw Error(outputs.failure);
    throw Error(fmt::format("interrupted after {} of {} runs{}", finished_, total_,
                            journal_ ? "; they are saved, and the same command resumes" : ""));
  }
  try {
    for (const auto& [file, format] : outputs_) write_text(file, render(format));
    if (traces_) write_text(*traces_, outputs.traces());
    if (charts_) write_chart_files(*charts_, outputs.charts(), overwrite_);
  } catch (const Error&) {
    print(render(printed_));
    throw;
  }
  print(render(printed_));
  if (std::error_code ignored; journal_ && !keep_journal_) remove(*journal_, ignored);
}

}  // namespace swarmtsp::cli
