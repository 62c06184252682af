#include <algorithm>
#include <chrono>

#include "cli/command.hpp"
#include "cli/progress_line.hpp"
#include "cli/signals.hpp"
#include "io/algorithm_report.hpp"
#include "io/report.hpp"
#include "io/text_file.hpp"
#include "run/check_options.hpp"

namespace swarmtsp::cli {
namespace {

namespace fs = std::filesystem;

Options options_of(const Arguments& arguments) {
  Options options;
  options.algorithm = arguments.text("algorithm").value_or(options.algorithm);
  options.preset = arguments.text("preset").value_or("");
  options.agents = arguments.number<int>("agents");
  options.local_search = arguments.text("local-search").value_or("");
  options.backend = arguments.text("backend").value_or(options.backend);
  options.seed = arguments.number<std::uint64_t>("seed").value_or(options.seed);
  options.threads = arguments.number<int>("threads").value_or(options.threads);
  options.time_limit = arguments.number<double>("time-limit");
  options.iterations = arguments.number<std::uint64_t>("iterations");
  options.target = arguments.number<double>("target");
  for (const auto& [flag, setting] : arguments.flags) {
    if (flag != "param") continue;
    const std::size_t equals = setting.find('=');
    if (equals == std::string::npos)
      throw OptionError("--param needs KEY=VALUE, not '" + setting + "'");
    const std::string name = setting.substr(0, equals);
    options.parameters[name] = parse_number<double>(name, setting.substr(equals + 1));
  }
  return options;
}

// Before the search, so that its result is not lost to a typing error.
void check_output(const fs::path& output, const fs::path& input) {
  const fs::path extension = output.extension();
  if (extension == ".csv" || extension == ".geojson" || extension == ".gpx") {
    throw OptionError("--output writes TSPLIB tours only, not " + extension.string() +
                      ": name the file x.tour");
  }
  if (std::error_code ignored; fs::equivalent(output, input, ignored)) {
    throw OptionError("--output would overwrite the input, " + input.string());
  }
  require_writable(output);
}

Result solve_showing_progress(const Instance& instance, Options options) {
  ProgressLine line(instance.optimum());
  options.on_progress = [&](const Progress& progress) { line.show(progress); };
  return solve(instance, options);
}

int run(const Arguments& arguments) {
  const auto start = std::chrono::steady_clock::now();
  const std::stop_token stop = stop_on_signals();
  Options options = options_of(arguments);
  options.stop = stop;
  const ReadOptions reading = read_options(arguments);
  check_options(options);
  const std::optional<std::string> output = arguments.text("output");
  if (output) check_output(*output, arguments.operands[0]);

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
  return {"solve",
          "Find a short tour of a TSPLIB instance",
          {"FILE"},
          {{"algorithm", "NAME", "one of the methods below (default auto)"},
           {"preset", "NAME", "a paper's settings; other flags override them"},
           {"param", "KEY=VALUE", "set a parameter of the method; may be repeated"},
           {"agents", "N", "the size of the swarm"},
           {"local-search", "NAME", "none, 2opt or oropt (default none; oropt for auto)"},
           {"backend", "NAME", "auto (default), reference, cpu or cuda"},
           {"seed", "N", "one seed gives one tour (default 1)"},
           {"threads", "N", "for the cpu back end (default one a core)"},
           {"time-limit", "SECONDS", "search for this long, reading and set-up included"},
           {"iterations", "N", "search for this many iterations"},
           {"target", "LENGTH", "stop at a tour this short"},
           distance_flag(),
           {"output", "FILE", "write the tour here, in TSPLIB's format"},
           {"json", "", "print the result as one JSON object"},
           {"quiet", "", "show no progress"}},
          run,
          "\nMethods ('swarmtsp algorithms NAME' lists parameters and presets):\n" +
              algorithm_list_text(algorithms())};
}

}  // namespace swarmtsp::cli
