#include <fmt/format.h>

#include "cli/instance_flags.hpp"
#include "cli/output_checks.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "cli/warnings.hpp"
#include "io/json.hpp"
#include "io/sets/label_writer.hpp"
#include "io/tour_text.hpp"
#include "io/write/output_file.hpp"
#include "study/labelling.hpp"
#include "study/partial_folder.hpp"

namespace swarmtsp::cli {
namespace {

// What the user is told of a data set, while it is solved and at the end.
class LabellingReport {
 public:
  explicit LabellingReport(bool quiet) : quiet_(quiet) {}

  void show(const StudyProgress& progress) {
    // Where no line can be rewritten, as in a job's log, there is a new one now and then.
    constexpr double seconds_between_lines = 60;
    last_ = progress;
    if (quiet_) return;
    const std::string text = study_progress_text(progress, "instances");
    if (ProgressLine::has_audience()) {
      line_.show(text);
    } else if (progress.seconds >= seconds_between_lines * (lines_ + 1)) {
      ++lines_;
      complain(text);
    }
  }

  void count(const SetEntry& entry, const Result* result) {
    if (result == nullptr) {
      ++bad_;
      line_.wipe();
      return complain(entry.fault);
    }
    ++solved_;
    proved_ += result->proved ? 1 : 0;
    lengths_ += result->length;
    // The instances of one file would all have the same.
    for (const std::string& warning : entry.instance->warnings()) {
      if (++warnings_ > most_warnings) continue;
      line_.wipe();
      warn(fmt::format("{}: {}", entry.place, warning));
    }
  }

  [[nodiscard]] const StudyProgress& progress() const { return last_; }
  [[nodiscard]] std::size_t solved() const { return solved_; }
  [[nodiscard]] std::size_t bad() const { return bad_; }

  void print_summary(bool as_json) {
    line_.wipe();
    if (warnings_ > most_warnings)
      warn(fmt::format("{} more warnings are not shown", warnings_ - most_warnings));
    const double mean = lengths_ / static_cast<double>(solved_);
    print(as_json ? with_warnings(json_line({{"solved", solved_},
                                             {"proved", proved_},
                                             {"failed", bad_},
                                             {"resumed", last_.resumed},
                                             {"mean_length", mean},
                                             {"seconds", last_.seconds}}))
                  : fmt::format(
                        "{} solved{}, {} proved, {} failed; mean length {}; {:.1f} s\n", solved_,
                        last_.resumed > 0 ? fmt::format(" ({} resumed)", last_.resumed) : "",
                        proved_, bad_, length_text(mean), last_.seconds));
  }

 private:
  static constexpr std::size_t most_warnings = 10;

  bool quiet_;
  ProgressLine line_;
  int lines_ = 0;
  StudyProgress last_;
  std::size_t solved_ = 0;
  std::size_t proved_ = 0;
  std::size_t bad_ = 0;
  std::size_t warnings_ = 0;
  double lengths_ = 0;
};

// Rank 0's part. The journals go only when every instance has its label in the output.
int label_and_write(DataSet& set, LabellingPlan plan, const std::string& output,
                    const Arguments& arguments) {
  LabellingReport report(arguments.is_set("quiet"));
  LabelWriter writer(output, plan.folder);
  plan.on_progress = [&](const StudyProgress& progress) { report.show(progress); };
  plan.on_result = [&](const SetEntry& entry, const Result* result) {
    report.count(entry, result);
    writer.add(entry, result);
  };
  const auto spent_journals = label(set, plan);
  if (!spent_journals) {
    throw Error(fmt::format(
        "interrupted after {} of {} instances; they are saved, and the same command resumes",
        report.progress().finished, report.progress().total));
  }
  if (report.solved() == 0)
    throw Error("no instance could be solved, so " + output + " is not written");
  writer.finish();
  const bool is_whole = report.bad() == 0;
  const bool keeps = !arguments.is_set("force") && has_content(output) &&
                     (!is_whole || writer.would_drop_labels());
  if (!keeps) writer.write();
  std::error_code ignored;
  for (const std::filesystem::path& journal : *spent_journals) {
    if (is_whole && !keeps) remove(journal, ignored);
  }
  report.print_summary(arguments.is_set("json"));
  if (keeps) {
    throw Error(fmt::format(
        "{} is left as it is, since {}. This run's results are saved in {}: mend the input and run "
        "this again, or add --force to write them as they are",
        output,
        is_whole ? "it has the labels of more instances than the input now has"
                 : "not all instances were solved",
        plan.folder.string()));
  }
  return is_whole ? 0 : 1;
}

void check_labels_output(const std::string& output, const Arguments& arguments,
                         const SetOptions& options) {
  std::vector<std::string> inputs = arguments.all("costs");
  inputs.insert(inputs.end(), arguments.operands.begin(), arguments.operands.end());
  check_output(output, OutputKind::labels, Overwrite::anything, inputs);
  if (arguments.is_set("force") || !has_content(output) || is_marked_as_labels(output)) return;
  if (label_format_of(output) == LabelFormat::text) {
    const std::optional<SetEntry> first = DataSet(arguments.operands, options).next();
    // A run with a bad instance replaces nothing anyway.
    if (!first || !first->instance || has_text_labels_of(output, *first)) return;
  }
  check_output(output, OutputKind::labels, Overwrite::own_result);
}

int run_solve_many(const Arguments& arguments) {
  const std::optional<std::string> output = arguments.text("output");
  if (!output) throw OptionError("solve-many needs --output x.npz, x.txt or x.csv");
  const LabelFormat format = label_format_of(*output);
  if (is_stream(*output)) throw OptionError("--output must be a file, and " + *output + " is none");
  LabellingPlan plan{search_options(arguments), {}, arguments.ranks};
  plan.options.stop = stop_on_signals();
  plan.options.prove = arguments.is_set("prove");
  InstanceFlags flags(arguments, "format", "lines");
  // Ranks must agree on which instances are bad, so there the clock cannot decide that.
  if (arguments.ranks == nullptr) flags.limit_time(plan.options.time_limit);
  check_options(plan.options);
  warn_of_unused(arguments, plan.options);
  plan.prepare = [&](const Instance& instance) {
    require_label_format(format, instance);
    return flags.with_route(instance);
  };

  std::optional<ExitOnSignal> reading(std::in_place);
  plan.on_reading = [&](bool begins) {
    reading.reset();
    if (begins) reading.emplace();
  };
  const SetOptions options{flags.options(), arguments.text("array").value_or("")};
  std::optional<PartialFolder> folder;
  if (!arguments.only_helps()) {
    check_labels_output(*output, arguments, options);
    plan.folder = folder.emplace(*output).path();
  }
  DataSet set(arguments.operands, options);
  if (!arguments.only_helps()) return label_and_write(set, plan, *output, arguments);
  label(set, plan);
  return 0;
}

std::vector<Flag> solve_many_flags() {
  std::vector<Flag> flags = InstanceFlags::after(
      {{"output", "FILE", "write the tours to x.npz, x.txt or x.csv; required"},
       {"prove", "", "prove each tour shortest, or go on until the time limit"},
       {"array", "NAME", "which array of a .npz file, if several could be meant"},
       {"json", "", "print the summary as one JSON object"},
       {"quiet", "", "show no progress"},
       {"force", "",
        "replace the output even if swarmtsp did not write it, or labels would be lost"}});
  Flag& format = *std::ranges::find(flags, "format", &Flag::name);
  format.help += "; or lines, for one instance a line";
  format.choices += ",lines";
  return with_search_flags({{"algorithm", "NAME", "the method, as in solve (default auto)"}},
                           flags);
}

}  // namespace

Command solve_many_command() {
  return {"solve-many",
          "Solve each instance of many files, arrays or lines; it resumes after a crash",
          {"INPUT..."},
          solve_many_flags(),
          run_solve_many,
          "\nA budget is for each instance.\n",
          true};
}

}  // namespace swarmtsp::cli
