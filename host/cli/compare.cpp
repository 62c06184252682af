#include <algorithm>

#include "cli/instance_flags.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "cli/study_session.hpp"
#include "cli/warnings.hpp"
#include "report/comparison_report.hpp"

namespace swarmtsp::cli {
namespace {

// Instances go by their names, or by their files if two share one.
std::vector<LabelledInstance> read_subjects(const std::vector<std::string>& files,
                                            const InstanceFlags& flags) {
  std::vector<LabelledInstance> subjects;
  for (const std::string& file : files) {
    if (std::count(files.begin(), files.end(), file) > 1)
      throw OptionError(file + " is listed twice");
    subjects.push_back({file, flags.read(file)});
  }
  for (LabelledInstance& subject : subjects) {
    const auto same_name = [&](const LabelledInstance& other) {
      return other.instance.name() == subject.instance.name();
    };
    if (std::count_if(subjects.begin(), subjects.end(), same_name) == 1) {
      subject.label = subject.instance.name();
    }
  }
  return subjects;
}

int run_compare(const Arguments& arguments) {
  StudySession session(arguments, arguments.operands);
  const std::optional<std::string> algorithms = arguments.text("algorithms");
  if (algorithms.value_or("").empty() && !arguments.text("include"))
    throw OptionError("compare needs --algorithms, such as --algorithms as,mmas");
  ComparisonPlan plan;
  plan.runs = runs_flag(arguments).value_or(10);
  if (const auto unit = arguments.text("block-by")) check_block_by("--block-by", *unit);
  plan.entries =
      make_entries(algorithms.value_or(""), arguments.all("sweep"), search_options(arguments));
  for (const Entry& entry : plan.entries) warn_of_unused(arguments, entry.options, entry.label);
  std::optional<ExitOnSignal> reading(std::in_place);
  plan.subjects = read_subjects(arguments.operands, InstanceFlags(arguments, "input-format"));
  std::vector<IncludedRun> included =
      read_included_runs(arguments.all("include"), arguments.text("encoding").value_or(""));
  if (const auto warning = plan.include(std::move(included)); warning && !arguments.only_helps())
    warn(*warning);
  reading.reset();

  const Comparison comparison(plan, session.run(plan.trials()));
  session.deliver({[&](Format format) { return render(comparison, format); },
                   [&] { return chart_files(comparison); },
                   [&] { return comparison_traces(comparison); }});
  return 0;
}

}  // namespace

Command compare_command() {
  return {
      "compare",
      "Run methods on instances many times, with statistics and charts",
      {"FILE..."},
      with_search_flags(
          {{"algorithms", "A,B", "each is NAME, or NAME:KEY=VALUE:... with settings of its own"},
           {"runs", "N", "of each method on each instance, seeds counting up (default 10)"},
           {"sweep", "KEY=V1,V2", "run the methods that have this with each value"},
           {"block-by", "UNIT", "what rank tests count as one block: always an instance",
            "instance"},
           {"include", "FILE",
            "other solvers' runs, as CSV: instance, algorithm, run, length, perhaps seconds"},
           {"traces", "FILE", "write each run's best and mean length over time, as CSV"}},
          InstanceFlags::after(study_flags(), "input-format")),
      run_compare,
      "\nA KEY is a parameter, or agents, preset, local-search, iterations or tours. For example:\n"
      "  swarmtsp compare a.tsp b.tsp --algorithms as:preset=kiran,acs --sweep q0=0.8,1\n",
      true};
}

}  // namespace swarmtsp::cli
