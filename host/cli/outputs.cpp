#include "cli/outputs.hpp"

#include <algorithm>
#include <array>
#include <csignal>

#include "instance/instance_data.hpp"
#include "io/headings.hpp"
#include "io/write/output_file.hpp"
#include "io/write/plot.hpp"

namespace swarmtsp::cli {
namespace {

bool is_same_file(const std::string& one, const std::string& other) {
  std::error_code error;
  if (std::filesystem::equivalent(one, other, error)) return true;
  const auto place = [&](const std::string& file) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file, error), error);
  };
  return place(one) == place(other) && !error;
}

}  // namespace

void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& inputs) {
  for (const std::string& output : outputs) {
    if (output.empty() || output == "-")
      throw OptionError("an output needs the name of a file, not '" + output + "'");
    for (const std::string& input : inputs) {
      if (!is_stream(output) && is_same_file(output, input == "-" ? "/dev/stdin" : input))
        throw OptionError("the output would overwrite the input, " + output +
                          ": give it another name");
    }
    for (const std::string& other : outputs) {
      if (&other < &output && !is_stream(output) && is_same_file(output, other))
        throw OptionError("two outputs would overwrite each other in " + output);
    }
    require_writable(output);
  }
}

void require_picture_name(const std::filesystem::path& file) {
  if (file.has_extension() && in_lower_case(file.extension().string()) != ".svg")
    throw OptionError("a picture is written as SVG: name the file x.svg, not " + file.string());
}

std::vector<Flag> Outputs::flags() {
  return {
      {"output", "FILE", "write x.tour, x.csv, x.tsv, x.json, x.geojson or x.gpx; may be repeated"},
      {"plot", "FILE", "draw the tour, as x.svg"},
      {"plot-style", "NAME", "map (default), or plain for the bare path in the input's units",
       "map,plain"},
      {"plot-trails", "FILE", "draw the trails of an ant method, as x.svg"}};
}

Outputs::Outputs(const Arguments& arguments, const std::vector<std::string>& inputs)
    : tours_(arguments.all("output")),
      plot_(arguments.text("plot")),
      trails_(arguments.text("plot-trails")),
      plain_(arguments.text("plot-style") == "plain"),
      warns_(!arguments.only_helps()) {
  if (const auto style = arguments.text("plot-style")) {
    if (!plain_ && style != "map")
      throw OptionError("unknown plot style '" + *style + "': choose map or plain");
    if (!plot_) throw OptionError("--plot-style needs --plot");
  }
  std::vector<std::string> all = tours_;
  for (const auto& picture : {plot_, trails_}) {
    if (picture) all.push_back(*picture);
  }
  if (!arguments.only_helps()) check_outputs(all, inputs);
  for (const std::string& picture : std::span(all).subspan(tours_.size()))
    require_picture_name(picture);
}

void Outputs::check_formats(const Instance& instance) const {
  for (const std::string& file : tours_) {
    tour_format(file, instance);
    if (const auto warning = tour_format_warning(file); warning && warns_)
      complain("warning: " + *warning);
  }
  if (plain_) require_plain_plot(instance);
}

std::vector<std::string> Outputs::saved_meanwhile() const {
  std::vector<std::string> files = tours_;
  std::erase_if(files, is_stream);
  return files;
}

double Outputs::seconds_to_write(const Instance& instance) const {
  constexpr std::array microseconds_by_format = {0.1, 1.8, 1.8, 0.1, 5.5, 1.6};
  const bool from_features = InstanceData::of(instance).source.kind == Source::Kind::geojson;
  constexpr double to_wind_down = 0.3;
  double microseconds = to_wind_down + (plot_ ? 0.5 : 0) + (trails_ ? 1 : 0);
  for (const std::string& file : tours_) {
    const TourFormat format = tour_format(file, instance);
    const bool as_table = format == TourFormat::csv || format == TourFormat::tsv;
    microseconds +=
        from_features && as_table ? 6 : microseconds_by_format.at(static_cast<int>(format));
  }
  return 1e-6 * microseconds * instance.cities();
}

std::vector<std::string> Outputs::write(const Instance& instance, const Result& result) const {
  // A pipe that nobody reads must not end the program before it has printed the tour.
  const auto on_broken_pipe = std::signal(SIGPIPE, SIG_IGN);
  std::vector<std::string> failures;
  const auto attempt = [&](const std::string& file, auto text) {
    try {
      write_text(file, text());
    } catch (const Error& error) {
      failures.emplace_back(error.what());
    } catch (const std::bad_alloc&) {
      failures.push_back(file + ": cannot write: out of memory");
    }
  };
  for (const std::string& file : tours_)
    attempt(file, [&] { return tour_text(tour_format(file, instance), instance, result.tour); });
  if (plot_)
    attempt(*plot_, [&] { return (plain_ ? plain_plot : tour_plot)(instance, result.tour); });
  if (trails_) attempt(*trails_, [&] { return trail_plot(instance, result.tour, result.trails); });
  std::signal(SIGPIPE, on_broken_pipe);
  return failures;
}

}  // namespace swarmtsp::cli
