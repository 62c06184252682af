#include "background_task.hpp"
#include "bindings.hpp"
#include "report/comparison_report.hpp"
#include "warnings.hpp"

namespace swarmtsp::python {
namespace {

using RunFields = std::tuple<std::string, std::string, double, double, std::optional<double>>;

ComparisonPlan make_plan(const std::vector<std::pair<std::string, Instance>>& subjects,
                         const std::string& algorithms, const std::vector<std::string>& sweeps,
                         const Options& common, int runs) {
  ComparisonPlan plan;
  for (const auto& [label, instance] : subjects) plan.subjects.push_back({label, instance});
  plan.entries = make_entries(algorithms, sweeps, common);
  plan.runs = runs;
  return plan;
}

std::optional<std::string> include_in(ComparisonPlan& plan, const std::vector<std::string>& files,
                                      const std::vector<RunFields>& rows) {
  std::vector<IncludedRun> runs = read_included_runs(files);
  for (const auto& [instance, algorithm, run, length, seconds] : rows)
    runs.push_back({instance, algorithm, run, length, seconds});
  return plan.include(std::move(runs));
}

// The comparison reaches `kept` whatever is raised, so that nothing is lost.
std::vector<std::string> run_plan(const ComparisonPlan& plan, int threads, py::list kept) {
  const std::vector<Trial> planned = plan.trials();
  // In the order of the rows, so that a failure leaves the rows before it whole.
  const std::vector<std::size_t> places = plan.trials_by_sample();
  std::vector<Trial> trials;
  Warnings warnings;
  for (const std::size_t place : places) {
    trials.push_back(planned[place]);
    warnings.listen_to(trials.back().options);
  }
  Outcomes outcomes(trials.size());
  const auto keep = [&] {
    Outcomes in_order(outcomes.size());
    for (std::size_t trial = 0; trial < outcomes.size(); ++trial)
      in_order[places[trial]] = std::move(outcomes[trial]);
    kept.append(Comparison(plan, std::move(in_order)));
  };
  BackgroundTask task;
  const auto work = [&] {
    outcomes = run_study(trials, {.threads = threads, .stop = task.stop(), .salvage = &outcomes});
  };
  task.run_and_keep(work, keep);
  return warnings.take();
}

// For each run: its instance by index, its entry's label, its number, and its result.
std::vector<std::tuple<std::size_t, std::string, std::uint64_t, Result>> runs_of(
    const Comparison& comparison) {
  std::vector<std::tuple<std::size_t, std::string, std::uint64_t, Result>> all;
  for (std::size_t subject = 0; subject < comparison.samples.size(); ++subject) {
    for (std::size_t index = 0; index < comparison.plan.entries.size(); ++index) {
      const Entry& entry = comparison.plan.entries[index];
      for (std::uint64_t count = 0; const Outcome& run : comparison.samples[subject][index].runs)
        all.emplace_back(subject, entry.label,
                         entry.included ? count++ : run.result.seed - entry.options.seed,
                         run.result);
    }
  }
  return all;
}

}  // namespace

void bind_comparisons(py::module_& module) {
  py::enum_<Format>(module, "Format")
      .value("text", Format::text)
      .value("csv", Format::csv)
      .value("json", Format::json)
      .value("markdown", Format::markdown)
      .value("latex", Format::latex)
      .value("html", Format::html);
  module.def("check_block_by", check_block_by);
  py::class_<ComparisonPlan>(module, "ComparisonPlan")
      .def(py::init(&make_plan))
      .def("entries",
           [](const ComparisonPlan& plan) {
             std::vector<std::pair<std::string, Options>> entries;
             for (const Entry& entry : plan.entries)
               entries.emplace_back(entry.label, entry.options);
             return entries;
           })
      .def("include", include_in)
      .def("run", run_plan);
  py::class_<Comparison>(module, "Comparison")
      .def("runs", runs_of)
      .def("render",
           [](const Comparison& comparison, Format format) { return render(comparison, format); })
      .def("traces", comparison_traces)
      .def("write_charts",
           [](const Comparison& comparison, const std::string& folder, Overwrite overwrite) {
             write_chart_files(folder, chart_files(comparison), overwrite);
           });
}

}  // namespace swarmtsp::python
