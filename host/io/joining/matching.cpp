// Which place of a file of costs each stop is.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "io/byte_stream.hpp"
#include "io/cell_numbers.hpp"
#include "io/joining/assemble.hpp"
#include "io/label_index.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

class Matcher {
 public:
  Matcher(RawInstance& stops, const RawInstance& costs)
      : stops_(stops), costs_(costs), index_(costs) {}

  Matching match() {
    if (costs_.stops && stops_.on_globe()) return by_position(*costs_.stops);
    if (costs_.source.names.empty()) return by_order();
    const std::vector<Strings> keys = candidate_keys();
    const auto known = [&](const Strings& names) {
      return count_stops([&](int stop) { return index_.find(names.at(stop)).has_value(); });
    };
    const Strings& best = *std::ranges::max_element(keys, {}, known);
    const int unknown = stops_.cities - known(best);
    if (stops_.cities == costs_.cities && count_stops([&](int stop) {
                                            return best.at(stop) == costs_.source.names.at(stop);
                                          }) == stops_.cities)
      return {in_order(), "matched by name"};
    // Running numbers are labels only to stops that have such ids.
    const bool has_no_ids =
        unknown == stops_.cities || (stops_.cities == costs_.cities && counts(best, stops_.cities));
    if (unknown > 0 && has_no_ids && counts(costs_.source.names, costs_.cities)) return by_order();
    if (best.empty()) {
      stops_.source.names = costs_.source.names;
      return by_order();
    }
    Matching matching{{}, "matched by name"};
    for (int stop = 0; stop < stops_.cities; ++stop)
      matching.places.push_back(place_of(best, stop, unknown));
    return matching;
  }

 private:
  template <class Holds>
  [[nodiscard]] int count_stops(Holds holds) const {
    int count = 0;
    for (int stop = 0; stop < stops_.cities; ++stop) count += holds(stop) ? 1 : 0;
    return count;
  }

  static bool counts(const Strings& labels, int size) {
    const int first = labels.at(0) == "0" ? 0 : 1;
    for (int index = 0; index < size; ++index) {
      if (labels.at(index) != std::to_string(first + index)) return false;
    }
    return true;
  }

  // The names first, then a table's ids and its other columns of text. Other numbers, such as
  // quantities, could equal a label by chance.
  [[nodiscard]] std::vector<Strings> candidate_keys() const {
    const Source& source = stops_.source;
    std::vector<Strings> keys(1, source.names);
    constexpr std::size_t most_candidates = 50;
    for (std::size_t at = 0; at < std::min(source.header.size(), most_candidates); ++at) {
      const std::size_t column = source.first_column + at;
      const bool has_labels = std::ranges::count(source.label_columns, column) > 0;
      Strings& cells = keys.emplace_back();
      for (const std::uint32_t row : source.rows) {
        const std::string text = source.table->cell(row, column).shown();
        cells.push_back(has_labels || !is_number(text) ? text : "");
      }
    }
    return keys;
  }

  [[nodiscard]] int place_of(const Strings& keys, int stop, int unknown) const {
    const std::optional<int> place = index_.find(keys.at(stop));
    if (place && place != LabelIndex::several) return *place;
    const std::string text = stop_text(stop, keys.at(stop));
    if (place) fail_in(costs_.file, 0, text + " is ambiguous: several places have that label");
    fail_in(costs_.file, 0,
            fmt::format("{} is missing here{}", text,
                        unknown > 1 ? ", as are " + counted(unknown - 1, "other") : ""));
  }

  [[nodiscard]] std::string stop_text(int stop, std::string_view name) const {
    const std::string text = fmt::format("stop {}", stop + stops_.source.first_position);
    return name.empty() ? text : fmt::format("{} ({})", text, printable(name));
  }

  [[nodiscard]] std::vector<int> in_order() const {
    std::vector<int> places(stops_.cities);
    std::iota(places.begin(), places.end(), 0);
    return places;
  }

  Matching by_order() {
    if (stops_.cities != costs_.cities) {
      const std::string_view name = stops_.source.names.at(costs_.cities);
      fail_in(costs_.file, 0,
              fmt::format("it has {} and no labels to match, and there are {}{}",
                          counted(costs_.cities, "place"), counted(stops_.cities, "stop"),
                          stops_.cities > costs_.cities ? ", so " + stop_text(costs_.cities, name) +
                                                              " is missing, or an earlier one"
                                                        : ""));
    }
    return {in_order(), "matched by order"};
  }

  [[nodiscard]] double km_between(int stop, const InstanceData& routed, int place) const {
    constexpr double degree = std::numbers::pi / 180;
    const Place own = stops_.place(stop);
    const Place other = routed.place(place);
    const double north = own.latitude - other.latitude;
    const double east =
        std::remainder(own.longitude - other.longitude, 360) * std::cos(own.latitude * degree);
    return core::mean_earth_radius * degree * std::sqrt(north * north + east * east);
  }

  // A router moves each place to the nearest road, and most say how far. The misfit of a stop and a
  // place is the distance between them that this does not explain.
  [[nodiscard]] double misfit(int stop, const InstanceData& routed, int place) const {
    const double km = km_between(stop, routed, place);
    const double snap = costs_.snap_km[place];
    return std::isnan(snap) ? km : std::abs(km - snap) + std::min(km / 20, 0.02);
  }

  // The best fits are taken first. Each place serves one stop, and any others at its very position.
  [[nodiscard]] std::vector<int> nearest_places(const InstanceData& routed) const {
    std::vector<std::tuple<double, bool, int, int>> pairs;
    for (int stop = 0; stop < stops_.cities; ++stop) {
      for (int place = 0; place < costs_.cities; ++place) {
        if (std::abs(stops_.points[stop].x - routed.points[place].x) > farthest_snap_km / 100)
          continue;
        const double km = misfit(stop, routed, place);
        if (km <= worst_misfit_km) pairs.emplace_back(km, stop != place, stop, place);
      }
    }
    std::ranges::sort(pairs);
    std::vector<int> places(stops_.cities, -1);
    std::vector<int> stop_at(costs_.cities, -1);
    for (const auto& [km, is_moved, stop, place] : pairs) {
      const int other = stop_at[place];
      if (places[stop] >= 0 || (other >= 0 && (stops_.points[other].x != stops_.points[stop].x ||
                                               stops_.points[other].y != stops_.points[stop].y)))
        continue;
      places[stop] = place;
      stop_at[place] = stop;
    }
    return places;
  }

  [[nodiscard]] Matching by_position(const InstanceData& routed) const {
    const auto misfits = [&](const std::vector<int>& places) {
      std::vector<double> all;
      for (int stop = 0; stop < stops_.cities; ++stop)
        all.push_back(places[stop] < 0 ? HUGE_VAL : misfit(stop, routed, places[stop]));
      return all;
    };
    const auto sum = [](const std::vector<double>& all) {
      return std::reduce(all.begin(), all.end());
    };
    // Stops a few metres apart may each lie nearer to the other's place.
    std::vector<int> places = nearest_places(routed);
    const bool is_in_order =
        stops_.cities == costs_.cities && sum(misfits(in_order())) <= sum(misfits(places)) + 0.005;
    if (is_in_order) places = in_order();
    // A stop that was not in the request shows by fitting far worse than the others do.
    const std::vector<double> found = misfits(places);
    std::vector<double> sorted = found;
    std::ranges::sort(sorted);
    const double usual = sorted[(sorted.size() - 1) / 2];
    const bool knows_snaps = !std::isnan(costs_.snap_km[0]) || usual < 0.001;
    const double limit = knows_snaps ? 0.05 + 4 * usual : is_in_order ? HUGE_VAL : 0.15 + 5 * usual;
    for (int stop = 0; stop < stops_.cities; ++stop) {
      if (found[stop] <= std::min(limit, worst_misfit_km) &&
          km_between(stop, routed, places[stop]) <= farthest_snap_km)
        continue;
      fail_in(
          costs_.file, 0,
          fmt::format("the reply has no place at the position of {}. Ask the router again, with "
                      "this stop, and with "
                      "latitude and longitude the right way round. It must be on the router's map",
                      stop_text(stop, stops_.source.names.at(stop))));
    }
    return {places, "matched by position"};
  }

  static constexpr double worst_misfit_km = 1;
  static constexpr double farthest_snap_km = 10;

  RawInstance& stops_;
  const RawInstance& costs_;
  LabelIndex index_;
};

}  // namespace

Matching match_stops(RawInstance& stops, const RawInstance& costs) {
  return Matcher(stops, costs).match();
}

}  // namespace swarmtsp
