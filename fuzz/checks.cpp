#include "checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/joining/assemble.hpp"
#include "io/json.hpp"
#include "io/read/readers.hpp"
#include "io/read/reading.hpp"
#include "io/write/plot.hpp"
#include "io/write/writers.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp::fuzz {
namespace {

void require_harmless(const std::string& text) {
  require(text == harmless(text, "\n\t"), "a terminal would act on this: " + printable(text, 400));
}

template <class Read>
auto unless_refused(const std::string& text, Read read) {
  std::optional<std::invoke_result_t<Read, TextStream&>> result;
  try {
    TextStream stream("input", text, "");
    result = read(stream);
  } catch (const Error& error) {
    require(std::string_view(error.what()).size() < 2000, "the message is endless");
    require_harmless(error.what());
  }
  return result;
}

void check_distances(const Instance& instance) {
  for (int from = 0; from < instance.cities(); ++from) {
    for (int to = 0; to < instance.cities(); ++to) {
      const double distance = instance.distance(from, to);
      require(distance > -HUGE_VAL, "a distance is no number");
      require(!instance.symmetric() || distance == instance.distance(to, from), "not symmetric");
    }
  }
}

void check_writers(const Instance& instance) {
  Tour tour(instance.cities());
  std::iota(tour.rbegin(), tour.rend(), 0);
  const InstanceData& data = InstanceData::of(instance);
  if (data.has_gaps) return;
  require_harmless(tour_plot(instance, tour));
  for (const TourFormat format :
       {TourFormat::tsplib, TourFormat::csv, TourFormat::tsv, TourFormat::xlsx, TourFormat::json,
        TourFormat::geojson, TourFormat::gpx}) {
    if (format == TourFormat::xlsx && instance.cities() != 3) continue;  // it takes milliseconds
    if (format >= TourFormat::geojson && !data.located().on_globe()) continue;
    const std::string text = tour_text(format, instance, tour);
    if (format == TourFormat::json || format == TourFormat::geojson)
      require(Json::accept(text), "this is no JSON: " + text);
    require(checked_tour(text, instance) == tour, "this does not give back its tour: " + text);
  }
}

void check_instance(const Instance& instance, bool open) {
  require(instance.cities() > 0, "there are no cities");
  require_harmless(InstanceData::of(instance).source.reading);
  for (const std::string& warning : instance.warnings()) require_harmless(warning);
  if (instance.cities() > 100) return;
  check_distances(instance);
  check_writers(instance.with_route({.open = open}));
}

}  // namespace

void require(bool holds, std::string_view what) {
  if (holds) return;
  fmt::print(stderr, "FAILED: {}\n", what);
  std::abort();
}

std::optional<Instance> checked_instance(const std::string& text, const ReadOptions& options) {
  std::optional<Instance> instance = unless_refused(text, [&](TextStream& stream) {
    check_read_options(options);
    return read_instance(stream, "input", options);
  });
  if (instance) check_instance(*instance, text.size() % 2 == 0);
  return instance;
}

void check_stops_and_costs(const std::string& stops, const std::string& costs,
                           const ReadOptions& options) {
  const std::optional<Instance> instance = unless_refused(stops, [&](TextStream& stream) {
    TextStream costs_stream("costs", costs, "");
    RawInstance roads = read_file(costs_stream, options, {.costs_alone = true});
    RawInstance raw = read_file(stream, options, {.costs = &roads});
    return assemble(std::move(raw), std::move(roads), options);
  });
  if (instance) check_instance(*instance, stops.size() % 2 == 0);
}

std::optional<Tour> checked_tour(const std::string& text, const Instance& instance) {
  std::optional<Tour> tour =
      unless_refused(text, [&](TextStream& stream) { return read_tour(stream, instance); });
  Tour all(instance.cities());
  std::iota(all.begin(), all.end(), 0);
  require(!tour || std::ranges::is_permutation(*tour, all), "the tour is no permutation");
  return tour;
}

}  // namespace swarmtsp::fuzz
