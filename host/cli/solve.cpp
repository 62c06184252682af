#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "cli/checkpointer.hpp"
#include "cli/instance_flags.hpp"
#include "cli/outputs.hpp"
#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "cli/warnings.hpp"
#include "instance/optima.hpp"
#include "report/algorithm_report.hpp"
#include "report/result_report.hpp"
#include "solve/islands.hpp"
#include "solve/solve.hpp"

namespace swarmtsp::cli {
namespace {

using Clock = Checkpointer::Clock;
using Seconds = std::chrono::duration<double>;

Result solve_among(Communicator* ranks, const Instance& instance, const Options& options) {
  if (ranks == nullptr) return solve(instance, options);
  return solve_as_island(instance, options, chosen_method(options), *ranks).value_or(Result{});
}

Result solve_showing_progress(Communicator* ranks, const Instance& instance, Options options) {
  constexpr double seconds_between_lines = 0.1;
  const std::optional<double> optimum = instance.optimum();
  ProgressLine line;
  double next_line = 0;
  options.on_progress = [&](const Progress& progress) {
    if (progress.seconds < next_line) return;
    next_line = progress.seconds + seconds_between_lines;
    line.show(progress_text(progress, optimum));
  };
  return solve_among(ranks, instance, options);
}

// The options' time limit counts from `start`, and must leave time for the outputs.
Result solve_and_save(const Instance& instance, Options options, Outputs& outputs,
                      const Arguments& arguments, Clock::time_point start) {
  const double spent = Seconds(Clock::now() - start).count();
  const double writing = outputs.seconds_to_write(instance);
  Clock::time_point last_save = Clock::time_point::max();
  if (options.time_limit) {
    last_save = start + std::chrono::duration_cast<Clock::duration>(
                            Seconds(*options.time_limit - 2 * writing));
    options.time_limit = std::max(*options.time_limit - spent - writing, 0.0);
  }
  std::optional<Checkpointer> checkpointer;
  if (!outputs.saved_meanwhile().empty() && !arguments.only_helps()) {
    checkpointer.emplace(instance, outputs.saved_meanwhile(), last_save);
    options.on_better_tour = [&](const Tour& tour) { checkpointer->offer(tour); };
  }
  const bool live =
      ProgressLine::has_audience() && !arguments.is_set("quiet") && !arguments.only_helps();
  Result result = live ? solve_showing_progress(arguments.ranks, instance, options)
                       : solve_among(arguments.ranks, instance, options);
  result.seconds += spent;
  return result;
}

int islands_flag(const Arguments& arguments) {
  const int ranks = arguments.ranks == nullptr ? 1 : arguments.ranks->address().size;
  const int islands = arguments.number<int>("islands").value_or(ranks);
  if (ranks == 1) return islands;
  if (islands == ranks) return 1;
  throw OptionError(
      fmt::format("each of the {} ranks is an island, so --islands cannot be {}", ranks, islands));
}

int run_solve(const Arguments& arguments) {
  const Clock::time_point start = Clock::now();
  Options options = search_options(arguments);
  options.stop = stop_on_signals();
  options.islands = islands_flag(arguments);
  options.bound = arguments.is_set("bound");
  options.prove = arguments.is_set("prove");
  options.trails = arguments.text("plot-trails").has_value();
  InstanceFlags flags(arguments);
  flags.limit_time(options.time_limit);
  check_options(options);
  warn_of_unused(arguments, options);
  const std::string& file = arguments.operands[0];
  const std::optional<std::string> initial_tour = arguments.text("initial-tour");
  const std::string costs = arguments.text("costs").value_or(file);
  if ((file == "-" || costs == "-") && initial_tour == "-")
    throw OptionError("only one file can be standard input");
  Outputs outputs(arguments, {file, costs, initial_tour.value_or(file)});

  std::optional<ExitOnSignal> reading(std::in_place);
  const Instance instance = flags.read(file);
  outputs.check_formats(instance);
  if (initial_tour) options.initial_tour = read_tour(*initial_tour, instance);
  reading.reset();
  if (!arguments.only_helps()) {
    for (const std::string& warning : run_warnings(instance, options)) warn(warning);
  }

  const Result result = solve_and_save(instance, std::move(options), outputs, arguments, start);
  if (arguments.only_helps()) return 0;
  const auto [failures, has_the_tour] = outputs.write(instance, result);
  for (const std::string& failure : failures) complain(failure);
  print(arguments.is_set("json")
            ? with_warnings(result_json(instance, result))
            : result_text(instance, result, !has_the_tour || !failures.empty()));
  return failures.empty() ? 0 : 1;
}

std::vector<Flag> solve_flags() {
  std::vector<Flag> flags = Outputs::flags();
  flags.insert(
      flags.end(),
      {{"json", "", "print the result as one JSON object"},
       {"quiet", "", "show no progress"},
       {"bound", "", "also find a lower bound, and so how far from optimal the tour can be"},
       {"prove", "", "go on until the tour is proved shortest, or the time limit"},
       {"islands", "N", "this many searches side by side, which exchange their best tours"},
       {"initial-tour", "FILE", "start from this tour; the result is never longer"}});
  return with_search_flags({{"algorithm", "NAME", "one of the methods below (default auto)"}},
                           InstanceFlags::after(flags));
}

}  // namespace

Command solve_command() {
  return {"solve",
          "Find a short tour of points, places or costs; - is standard input",
          {"FILE"},
          solve_flags(),
          run_solve,
          "\nMethods ('swarmtsp algorithms NAME' lists parameters and presets):\n" +
              algorithm_list_text(algorithms()),
          true};
}

}  // namespace swarmtsp::cli
