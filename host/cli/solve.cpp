#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "cli/progress_line.hpp"
#include "cli/search_flags.hpp"
#include "cli/signals.hpp"
#include "instance/optima.hpp"
#include "io/algorithm_report.hpp"
#include "io/report.hpp"

#include "run/solve.hpp"

namespace swarmtsp::cli {
namespace {

void check_tour_output(const std::string& output, const std::string& input) {
  const std::filesystem::path extension = std::filesystem::path(output).extension();
  if (extension == ".csv" || extension == ".geojson" || extension == ".gpx") {
    throw OptionError("--output writes TSPLIB tours only, not " + extension.string() +
                      ": name the file x.tour");
  }
  check_output(output, {input});
}

Result solve_showing_progress(const Instance& instance, Options options) {
  constexpr double seconds_between_lines = 0.1;
  const std::optional<double> optimum = instance.optimum();
  ProgressLine line;
  double next_line = 0;
  options.on_progress = [&](const Progress& progress) {
    if (progress.seconds < next_line) return;
    next_line = progress.seconds + seconds_between_lines;
    const std::string gap =
        optimum ? fmt::format(" (+{:.2f}%)", gap_percent(progress.length, *optimum)) : "";
    line.show(fmt::format("{:.1f} s  best {}{}  iteration {}  {:.0f} tours/s", progress.seconds,
                          length_text(progress.length), gap, progress.iterations,
                          static_cast<double>(progress.tours_built) / progress.seconds));
  };
  return solve(instance, options);
}

int run_solve(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  const std::stop_token stop = stop_on_signals();
  Options options = search_options(arguments);
  options.stop = stop;
  options.bound = arguments.is_set("bound");
  const ReadOptions reading = read_options(arguments);
  check_options(options);
  const std::optional<std::string> output = arguments.text("output");
  if (output) check_tour_output(*output, arguments.operands[0]);

  const Instance instance = read_instance(arguments.operands[0], reading);
  const double reading_seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (options.time_limit) options.time_limit = std::max(*options.time_limit - reading_seconds, 0.0);
  const bool live = ProgressLine::has_audience() && !arguments.is_set("quiet");
  Result result = live ? solve_showing_progress(instance, options) : solve(instance, options);
  result.seconds += reading_seconds;

  const auto report = [&](bool with_tour) {
    print(arguments.is_set("json") ? result_json(instance, result)
                                   : result_text(instance, result, with_tour));
  };
  try {
    if (output) write_tour(*output, instance, result.tour);
  } catch (const Error&) {
    report(true);
    throw;
  }
  report(!output);
  return 0;
}

}  // namespace

Command solve_command() {
  return {
      "solve",
      "Find a short tour of a TSPLIB instance",
      {"FILE"},
      with_search_flags(
          {{"algorithm", "NAME", "one of the methods below (default auto)"}},
          {{"bound", "", "also find a lower bound, and so how far from optimal the tour can be"},
           {"output", "FILE", "write the tour here, in TSPLIB's format"},
           {"json", "", "print the result as one JSON object"},
           {"quiet", "", "show no progress"}}),
      run_solve,
      "\nMethods ('swarmtsp algorithms NAME' lists parameters and presets):\n" +
          algorithm_list_text(algorithms())};
}

}  // namespace swarmtsp::cli
