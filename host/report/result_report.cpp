#include "report/result_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "instance/optima.hpp"
#include "instance/route.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

constexpr int most_named_cities_in_text = 200;

std::string length_and_gap(const Instance& instance, double length) {
  const std::optional<double> optimum = instance.optimum();
  const bool is_tsplib = InstanceData::of(instance).kind == core::MetricKind::geo;
  if (!optimum)
    return is_tsplib ? length_text(length) : with_unit(length_text(length), length, instance);
  const double gap = gap_percent(length, *optimum);
  if (gap == 0) return length_text(length) + ", the optimum";
  return fmt::format("{}, {:.3f}% above the optimum {}", length_text(length), gap,
                     length_text(*optimum));
}

// The percentage is rounded up, so that it stays true.
std::string bound_line(const Result& result) {
  if (!result.lower_bound) return "";
  const double bound = *result.lower_bound;
  const std::string line = "bound     " + length_text(bound);
  if (result.proved) return line + ", so the tour is optimal\n";
  if (bound <= 0) return line + "\n";
  return fmt::format("{}, so the tour is at most {:.2f}% above the optimum\n", line,
                     std::ceil(1e4 * (result.length - bound) / bound) / 100);
}

std::string reading_line(const Instance& instance) {
  const std::string& reading = InstanceData::of(instance).source.reading;
  return reading.empty() ? "" : "read as   " + reading + '\n';
}

std::string route_line(const Instance& instance, const Tour& tour) {
  const Route& route = instance.route();
  if (!constrains(route) && !route.start) return "";
  std::string line =
      fmt::format("route     from {} {}", city_text(instance, tour.front()),
                  route.open ? "to " + city_text(instance, tour.back()) : "and back");
  for (const auto& [count, kind] :
       {std::pair{route.fixed.size(), "fixed"}, {route.forbidden.size(), "forbidden"}}) {
    if (count > 0) line += fmt::format("; {} {} {}", count, kind, count == 1 ? "edge" : "edges");
  }
  return line + '\n';
}

std::string islands_line(const Result& result) {
  if (result.islands == 1) return "";
  return fmt::format("islands   {}, which took {} tours from each other\n", result.islands,
                     result.migrants);
}

std::string tour_lines(const Instance& instance, const Tour& tour) {
  std::string text = "tour      " + positions_text(tour, ' ') + '\n';
  const Source& source = InstanceData::of(instance).source;
  if (source.names.empty() || source.names_are_ids || instance.cities() > most_named_cities_in_text)
    return text;
  std::vector<std::string> names;
  for (const City city : tour)
    names.push_back(source.names.at(city).empty() ? fmt::format("#{}", city + 1)
                                                  : printable(source.names.at(city)));
  return text + fmt::format("names     {}\n", fmt::join(names, " > "));
}

std::string walk_line(const Instance& instance, const Tour& tour) {
  std::vector<std::string> steps;
  for (const auto& [city, name] : instance.walk(tour))
    steps.push_back(name.empty() ? std::to_string(city.value_or(-1) + 1) : printable(name));
  return steps.empty() ? "" : fmt::format("walk      {}\n", fmt::join(steps, " > "));
}

}  // namespace

std::string progress_text(const Progress& progress, std::optional<double> optimum) {
  const std::string best = fmt::format(
      "{:.1f} s  best {}{}", progress.seconds, length_text(progress.length),
      optimum ? fmt::format(" (+{:.2f}%)", gap_percent(progress.length, *optimum)) : "");
  if (!progress.lower_bound) {
    return fmt::format("{}  iteration {}  {:.0f} tours/s", best, progress.iterations,
                       static_cast<double>(progress.tours_built) / progress.seconds);
  }
  const double bound = *progress.lower_bound;
  return fmt::format(
      "{}  proving: bound {}{}", best, length_text(bound),
      bound > 0 ? fmt::format(", gap {:.4f}%", gap_percent(progress.length, bound)) : "");
}

std::string result_text(const Instance& instance, const Result& result, bool prints_tour) {
  // The tour comes first, so that a long one does not scroll the rest away.
  return (prints_tour ? tour_lines(instance, result.tour) : "") + walk_line(instance, result.tour) +
         fmt::format(
             "instance  {}, {} {}{}\n{}{}"
             "method    {}, {} agents, local search {}, on {}, seed {}\n{}"
             "search    {} iterations, {} tours, {:.2f} s, stopped by: {}\n"
             "length    {}{}\n{}",
             instance.name(), instance.cities(), instance.cities() == 1 ? "city" : "cities",
             instance.symmetric() ? "" : ", one-way distances", reading_line(instance),
             route_line(instance, result.tour), result.algorithm, result.agents,
             result.local_search, result.backend, result.seed, islands_line(result),
             result.iterations, result.tours_built, result.seconds, result.stopped_by,
             length_and_gap(instance, result.length),
             result.stopped_by == "solved" ? " (proved shortest)" : "", bound_line(result));
}

std::string result_json(const Instance& instance, const Result& result) {
  Json json = instance_json(instance);
  json["version"] = version();
  json["algorithm"] = result.algorithm;
  json["backend"] = result.backend;
  json["seed"] = result.seed;
  json["agents"] = result.agents;
  json["islands"] = result.islands;
  if (result.islands > 1) json["migrants"] = result.migrants;
  json["local_search"] = result.local_search;
  for (const auto& [name, value] : result.parameters) json["parameters"][name] = json_number(value);
  add_length(json, instance, result.length);
  if (result.lower_bound) json["lower_bound"] = json_number(*result.lower_bound);
  json["proved"] = result.proved;
  json["iterations"] = result.iterations;
  json["best_iteration"] = result.best_iteration;
  json["tours_built"] = result.tours_built;
  json["seconds"] = result.seconds;
  json["stopped_by"] = result.stopped_by;
  return json_with_tour(json, instance, result.tour);
}

std::string valid_tour_text(const Instance& instance, double length) {
  return fmt::format("valid tour of {}\nlength {}\n{}", instance.name(),
                     length_and_gap(instance, length), reading_line(instance));
}

std::string valid_tour_json(const Instance& instance, double length) {
  Json json = instance_json(instance);
  json["valid"] = true;
  add_length(json, instance, length);
  return json_line(json);
}

std::string invalid_tour_json(const Instance& instance, const std::string& reason) {
  Json json = instance_json(instance);
  json["valid"] = false;
  json["length"] = nullptr;
  json["reason"] = reason;
  return json_line(json);
}

}  // namespace swarmtsp
