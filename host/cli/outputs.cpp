#include "cli/outputs.hpp"

#include <fmt/format.h>

#include <array>
#include <csignal>

#include "cli/output_checks.hpp"
#include "cli/warnings.hpp"
#include "instance/instance_data.hpp"
#include "io/write/output_file.hpp"
#include "io/write/plot.hpp"
#include "io/write/writers.hpp"

namespace swarmtsp::cli {

std::vector<Flag> Outputs::flags() {
  return {{"output", "FILE",
           "write x.tour, x.csv, x.tsv, x.xlsx, x.json, x.geojson or x.gpx; may be repeated"},
          {"plot", "FILE", "draw the tour, as x.svg"},
          {"plot-style", "NAME", "map (default), or plain for the bare path in the input's units",
           "map,plain"},
          {"plot-trails", "FILE", "draw the trails of an ant method, as x.svg"},
          force_flag()};
}

Outputs::Outputs(const Arguments& arguments, const std::vector<std::string>& inputs)
    : plot_(arguments.text("plot")),
      trails_(arguments.text("plot-trails")),
      plain_(arguments.text("plot-style") == "plain") {
  if (const auto style = arguments.text("plot-style")) {
    if (!plain_ && style != "map")
      throw OptionError("unknown plot style '" + *style + "': choose map or plain");
    if (!plot_) throw OptionError("--plot-style needs --plot");
  }
  std::vector<Output> all;
  for (const std::string& file : arguments.all("output"))
    all.push_back({tours_.emplace_back(file).name(), OutputKind::tour});
  for (const auto& picture : {plot_, trails_}) {
    if (picture) all.push_back({*picture, OutputKind::picture});
  }
  if (!arguments.only_helps()) check_outputs(all, inputs, overwrite_flag(arguments));
}

void Outputs::check_formats(const Instance& instance) const {
  for (const TourFile& file : tours_) tour_format(file.name(), instance);
  if (plain_) require_plain_plot(instance);
}

std::vector<TourFile*> Outputs::saved_meanwhile() {
  std::vector<TourFile*> files;
  for (TourFile& file : tours_) {
    if (!is_stream(file.name())) files.push_back(&file);
  }
  return files;
}

double Outputs::seconds_to_write(const Instance& instance) const {
  constexpr std::array microseconds_by_format = {0.1, 1.8, 1.8, 14.0, 0.1, 5.5, 1.6};
  constexpr double to_wind_down = 0.3;
  double microseconds = to_wind_down + (plot_ ? 0.5 : 0) + (trails_ ? 1 : 0);
  for (const TourFile& file : tours_)
    microseconds += microseconds_by_format.at(static_cast<int>(tour_format(file.name(), instance)));
  return 1e-6 * microseconds * instance.cities();
}

Outputs::Written Outputs::write(const Instance& instance, const Result& result) {
  // A pipe that nobody reads must not end the program before it has printed the tour.
  const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);
  const bool stopped = result.stopped_by == "request";
  Written written{.has_the_tour = !tours_.empty()};
  const auto attempt = [&](const std::string& file, bool may_be_better, auto write) {
    try {
      if (may_be_better) {
        warn(fmt::format("{} is left as it is, since this run was stopped and {}", file,
                         file == plot_ || file == trails_ ? "that picture may be of a shorter tour"
                                                          : "that tour is shorter"));
        return false;
      }
      write();
      return true;
    } catch (const Error& error) {
      written.failures.emplace_back(error.what());
    } catch (const std::bad_alloc&) {
      written.failures.push_back(file + ": cannot write: out of memory");
    }
    return false;
  };
  for (TourFile& file : tours_) {
    written.has_the_tour &=
        attempt(file.name(), stopped && file.has_shorter(instance, result.length),
                [&] { file.write(instance, result.tour, result.length); });
  }
  const auto draw = [&](const std::optional<std::string>& file, auto picture) {
    if (!file) return;
    attempt(*file, stopped && !written.has_the_tour && has_content(*file),
            [&] { write_text(*file, picture()); });
  };
  draw(plot_, [&] { return (plain_ ? plain_plot : tour_plot)(instance, result.tour); });
  draw(trails_, [&] { return trail_plot(instance, result.tour, result.trails); });
  std::signal(SIGPIPE, on_broken_pipe);
  return written;
}

}  // namespace swarmtsp::cli
