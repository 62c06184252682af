#include "checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/json.hpp"
#include "io/read/readers.hpp"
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
    TextStream stream("input", text);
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
  for (const TourFormat format : {TourFormat::tsplib, TourFormat::csv, TourFormat::tsv,
                                  TourFormat::json, TourFormat::geojson, TourFormat::gpx}) {
    if (format >= TourFormat::geojson && !data.on_globe()) continue;
    const std::string text = tour_text(format, instance, tour);
    if (format == TourFormat::json || format == TourFormat::geojson)
      require(Json::accept(text), "this is no JSON: " + text);
    require(checked_tour(text, instance) == tour, "this does not give back its tour: " + text);
  }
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
  if (!instance) return instance;
  require(instance->cities() > 0, "there are no cities");
  require_harmless(InstanceData::of(*instance).source.reading);
  if (instance->cities() <= 100) {
    check_distances(*instance);
    check_writers(instance->with_route({.open = text.size() % 2 == 0}));
  }
  return instance;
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
