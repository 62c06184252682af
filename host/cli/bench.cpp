#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "backend/cpu/backend.hpp"
#include "backend/reference/backend.hpp"
#include "cli/instance_flags.hpp"
#include "cli/output_checks.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "cli/study_session.hpp"
#include "cli/warnings.hpp"
#include "cuda/backend.hpp"
#include "io/write/output_file.hpp"
#include "report/speed_report.hpp"
#include "solve/backends.hpp"
#include "solve/solve.hpp"

namespace swarmtsp::cli {
namespace {

std::vector<int> numbers_flag(const Arguments& arguments, const std::string& name,
                              const std::string& unless_given) {
  std::vector<int> numbers;
  for (const std::string& text : split(arguments.text(name).value_or(unless_given), ','))
    numbers.push_back(parse_number<int>("--" + name, text));
  return numbers;
}

// A back end that was named must run. Otherwise a missing GPU is only noted.
SpeedReport planned_report(const Arguments& arguments) {
  SpeedReport report;
  SpeedPlan& plan = report.plan;
  plan.repeats = runs_flag(arguments).value_or(plan.repeats);
  plan.seconds = arguments.number<double>("seconds").value_or(plan.seconds);
  plan.gap_percent = arguments.number<double>("gap").value_or(plan.gap_percent);
  if (!(plan.seconds > 0 && plan.seconds <= 1e6))
    throw OptionError("--seconds must be above 0, and a million at most");
  if (!(plan.gap_percent >= 0 && plan.gap_percent <= 1e6))
    throw OptionError("--gap must be a percentage from 0 to a million");
  if (arguments.text("more-threads"))
    plan.more_threads = numbers_flag(arguments, "more-threads", "");
  for (const int threads : plan.more_threads) {
    if (threads < 1 || threads > 1024)
      throw OptionError("--more-threads needs numbers from 1 to 1024");
  }
  const std::optional<std::string> named = arguments.text("backends");
  for (const std::string& name : split(named.value_or("cpu,cuda"), ',')) {
    if (name != "reference" && name != "cpu" && name != "cuda")
      throw OptionError("--backends needs reference, cpu or cuda, not '" + name + "'");
    if (std::ranges::count(plan.backends, name, &DeviceInfo::backend) > 0)
      throw OptionError("--backends names " + name + " twice");
    if (named) require_backend(name);
    const DeviceInfo device = name == "cuda"  ? chosen_cuda_device()
                              : name == "cpu" ? cpu::describe_device()
                                              : reference::describe_device();
    (device.usable ? plan.backends : report.unusable).push_back(device);
  }
  return report;
}

std::vector<Entry> bench_entries(const Arguments& arguments, const std::stop_token& stop) {
  Arguments common = arguments;
  std::erase_if(common.flags, [](const auto& flag) { return flag.first == "agents"; });
  Options options = search_options(common);
  options.stop = stop;
  const std::string algorithms =
      arguments.text("algorithms").value_or("mmas,mmas:local-search=2opt,bco,pso");
  std::vector<Entry> entries;
  for (const Entry& entry : make_entries(algorithms, {}, options)) {
    warn_of_unused(arguments, entry.options, entry.label);
    for (const int agents : entry.options.agents
                                ? std::vector{*entry.options.agents}
                                : numbers_flag(arguments, "agents", "32,256,2048")) {
      entries.emplace_back(entry).options.agents = agents;
      check_options(entries.back().options);
    }
  }
  return entries;
}

std::vector<Instance> bench_instances(const Arguments& arguments) {
  std::vector<Instance> instances;
  const ExitOnSignal reading;
  const Arguments unflagged;  // its own --format is that of the report
  for (const std::string& file : arguments.operands)
    instances.push_back(InstanceFlags(unflagged).read(file));
  if (!instances.empty() && !arguments.text("cities")) return instances;
  for (const int cities : numbers_flag(arguments, "cities", "200,1000"))
    instances.push_back(generate_instance(cities));
  return instances;
}

bool names_methods(const Arguments& arguments) {
  return !arguments.operands.empty() ||
         std::ranges::any_of(std::array{"algorithms", "cities", "agents"},
                             [&](const char* flag) { return arguments.text(flag).has_value(); });
}

// The jobs take minutes on a CPU, so unless they are asked for they run only beside a real GPU.
std::vector<std::size_t> chosen_jobs(const Arguments& arguments, const SpeedPlan& plan,
                                     const std::vector<SolverJob>& jobs) {
  const bool has_gpu = std::ranges::count(plan.backends, "cuda", &DeviceInfo::backend) > 0 &&
                       std::ranges::none_of(plan.backends, is_simulated);
  const std::string names =
      arguments.text("jobs").value_or(has_gpu && !names_methods(arguments) ? "all" : "none");
  std::vector<std::size_t> chosen;
  for (const std::string& name : split(names, ',')) {
    const std::size_t before = chosen.size();
    for (std::size_t index = 0; index < jobs.size(); ++index) {
      if (name == "all" || name == jobs[index].name) chosen.push_back(index);
    }
    if (chosen.size() == before && name != "none")
      throw OptionError("--jobs needs batch, population, subproblems, all or none, not '" + name +
                        "'");
  }
  return chosen;
}

int run_bench(const Arguments& arguments) {
  const std::stop_token stop = stop_on_signals();
  SpeedReport report = planned_report(arguments);
  const std::vector<Entry> entries = bench_entries(arguments, stop);
  const std::vector<SolverJob> jobs = solver_jobs(entries[0].options);
  const std::vector<std::size_t> chosen = chosen_jobs(arguments, report.plan, jobs);
  if (chosen.empty() && !report.plan.more_threads.empty())
    throw OptionError("--more-threads is for the default solver's jobs, so give --jobs too");
  const bool only_jobs = arguments.text("jobs") && !chosen.empty() && !names_methods(arguments) &&
                         !arguments.text("plot");
  const Format printed = printed_format(arguments);
  const std::optional<std::string> plot = arguments.text("plot");
  std::vector<Output> files;
  for (const std::string& file : arguments.all("output")) {
    file_format(file);
    files.push_back({file, OutputKind::report});
  }
  if (plot) files.push_back({*plot, OutputKind::picture});
  check_outputs(files, arguments.operands, overwrite_flag(arguments));

  const std::vector<Instance> instances =
      only_jobs ? std::vector<Instance>{} : bench_instances(arguments);
  const std::size_t total = instances.size() * entries.size() + chosen.size();
  const auto done = [&] { return report.rows.size() + report.jobs.size(); };
  std::optional<ProgressLine> line(std::in_place);
  const auto announce = [&](const std::string& label) {
    if (ProgressLine::has_audience() && !arguments.is_set("quiet"))
      line->show(fmt::format("{} of {}: {}", done() + 1, total, label));
  };
  for (const Instance& instance : instances) {
    report.yardsticks.push_back(rate_instance(instance, stop));
    std::map<std::string, std::uint64_t> iterations;
    for (const Entry& entry : entries) {
      if (stop.stop_requested()) break;
      announce(entry.label);
      std::uint64_t& count = iterations[entry.label];
      if (count == 0) count = common_iterations(instance, entries, entry.label, report.plan);
      if (auto row = measure_speed(report.yardsticks.back(), entry, count, report.plan))
        report.rows.push_back(*std::move(row));
    }
  }
  for (const std::size_t job : chosen) {
    if (stop.stop_requested()) break;
    announce(jobs[job].name);
    if (auto row = measure_job(jobs[job], solver_jobs(jobs[job].options, true)[job], report.plan))
      report.jobs.push_back(*std::move(row));
  }
  line.reset();
  const auto text = [&](Format format) {
    return format == Format::json ? with_warnings(render(report, format)) : render(report, format);
  };
  print(text(printed));
  if (done() < total) throw Error(fmt::format("interrupted after {} of {} rows", done(), total));
  for (const std::string& file : arguments.all("output")) write_text(file, text(file_format(file)));
  if (plot) write_text(*plot, speed_plot(report));
  for (const SpeedRow& row : report.rows) {
    if (std::ranges::count(row.backends, false, &BackendSpeed::agrees) > 0)
      throw Error("the back ends found different tours with " + row.method + ": that is a bug");
  }
  for (const JobRow& row : report.jobs) {
    if (std::ranges::count(row.backends, false, &JobSpeed::agrees) > 0)
      throw Error("the back ends found different tours in the job " + row.job.name +
                  ": that is a bug");
  }
  return 0;
}

}  // namespace

Command bench_command() {
  return {
      "bench",
      "Time the CPU against the GPU, and check that their tours agree",
      {"[FILE...]"},
      {{"algorithms", "A,B", "as for compare (default mmas,mmas:local-search=2opt,bco,pso)"},
       {"cities", "N,M", "sizes of random instances (default 200,1000, unless files are given)"},
       {"agents", "N,M", "sizes of the swarm (default 32,256,2048)"},
       {"jobs", "A,B",
        "the default solver's batch, population or subproblems (default all beside a GPU)",
        "batch,population,subproblems,all,none"},
       {"backends", "A,B", "reference, cpu or cuda (default cpu, and cuda if it can run)",
        "reference,cpu,cuda"},
       {"runs", "N", "timed runs of each, seeds counting up (default 5)"},
       {"seconds", "S",
        "a method's rows all get the iterations that its largest swarm makes in this time (default "
        "0.5)"},
       {"iterations", "N", "give them this many instead"},
       {"gap", "PERCENT", "time the way to this gap (default 10)"},
       {"threads", "N", "how many to use (default one a core)"},
       {"more-threads", "N,M", "also time the jobs on the CPU with so many"},
       {"seed", "N", "of the first run (default 1)"},
       {"format", "NAME", "print a table (default), csv, json, markdown or latex",
        "table,csv,json,markdown,latex"},
       {"json", "", "the same as --format json"},
       {"output", "FILE", "also write x.txt, x.csv, x.json, x.md or x.tex; may be repeated"},
       {"plot", "FILE", "draw the tours a second, as x.svg"},
       {"quiet", "", "show no progress"},
       force_flag()},
      run_bench};
}

}  // namespace swarmtsp::cli
