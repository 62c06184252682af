#include "io/report.hpp"

#include <fmt/format.h>

#include "instance/optima.hpp"
#include "io/json.hpp"

namespace swarmtsp {
namespace {

std::vector<int> one_based(Tour tour) {
  for (int& city : tour) ++city;
  return tour;
}

std::string length_and_gap(const Instance& instance, double length) {
  const std::optional<double> optimum = instance.optimum();
  if (!optimum) return length_text(length);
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
  if (bound >= result.length) return line + ", so the tour is optimal\n";
  if (bound <= 0) return line + "\n";
  return fmt::format("{}, so the tour is at most {:.2f}% above the optimum\n", line,
                     std::ceil(1e4 * (result.length - bound) / bound) / 100);
}

void add_length(Json& json, const Instance& instance, double length) {
  json["length"] = json_number(length);
  if (const std::optional<double> optimum = instance.optimum()) {
    json["optimum"] = json_number(*optimum);
    json["gap_percent"] = gap_percent(length, *optimum);
  }
}

Json about(const Instance& instance) {
  return {{"instance", instance.name()}, {"cities", instance.cities()}};
}

}  // namespace

std::string length_text(double length) {
  if (length == std::trunc(length)) return fmt::format("{}", length);
  return std::abs(length) < 1 ? fmt::format("{:.7g}", length) : fmt::format("{:.6f}", length);
}

std::string result_text(const Instance& instance, const Result& result, bool with_tour) {
  // The tour comes first, so that a long one does not scroll the rest away.
  return (with_tour ? fmt::format("tour      {}\n", fmt::join(one_based(result.tour), " ")) : "") +
         fmt::format(
             "instance  {}, {} {}{}\n"
             "method    {}, {} agents, local search {}, on {}, seed {}\n"
             "search    {} iterations, {} tours, {:.2f} s, stopped by: {}\n"
             "length    {}{}\n{}",
             instance.name(), instance.cities(), instance.cities() == 1 ? "city" : "cities",
             instance.symmetric() ? "" : ", one-way distances", result.algorithm, result.agents,
             result.local_search, result.backend, result.seed, result.iterations,
             result.tours_built, result.seconds, result.stopped_by,
             length_and_gap(instance, result.length),
             result.stopped_by == "solved" ? " (proved shortest)" : "", bound_line(result));
}

std::string result_json(const Instance& instance, const Result& result) {
  Json json = about(instance);
  json["version"] = version();
  json["algorithm"] = result.algorithm;
  json["backend"] = result.backend;
  json["seed"] = result.seed;
  json["agents"] = result.agents;
  json["local_search"] = result.local_search;
  for (const auto& [name, value] : result.parameters) json["parameters"][name] = json_number(value);
  add_length(json, instance, result.length);
  if (result.lower_bound) json["lower_bound"] = json_number(*result.lower_bound);
  json["iterations"] = result.iterations;
  json["best_iteration"] = result.best_iteration;
  json["tours_built"] = result.tours_built;
  json["seconds"] = result.seconds;
  json["stopped_by"] = result.stopped_by;
  json["tour"] = one_based(result.tour);
  return json_line(json);
}

std::string valid_tour_text(const Instance& instance, double length) {
  return fmt::format("valid tour of {}\nlength {}\n", instance.name(),
                     length_and_gap(instance, length));
}

std::string valid_tour_json(const Instance& instance, double length) {
  Json json = about(instance);
  json["valid"] = true;
  add_length(json, instance, length);
  return json_line(json);
}

std::string invalid_tour_json(const Instance& instance, const std::string& reason) {
  Json json = about(instance);
  json["valid"] = false;
  json["length"] = nullptr;
  json["reason"] = reason;
  return json_line(json);
}

}  // namespace swarmtsp
