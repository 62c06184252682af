#include "io/joining/matching.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "io/byte_stream.hpp"
#include "io/cell_numbers.hpp"
#include "io/label_index.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

class Matcher {
 public:
  Matcher(Draft& stops, const Draft& costs) : stops_(stops), costs_(costs), index_(costs) {}

  Matching match() {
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
    if (source.kind != Source::Kind::table) return keys;
    constexpr std::size_t most_candidates = 50;
    keys.resize(1 + std::min(source.header.size(), most_candidates));
    RowReader row(source.text, source.delimiter);
    for (const std::size_t start : source.starts) {
      row.go_to({start});
      row.next();
      if (row.cells().size() > source.header.size()) row.join_words();
      for (std::size_t column = 0; column + 1 < keys.size(); ++column) {
        const bool may_match =
            std::ranges::count(source.label_columns, column) > 0 || !is_number(row.cell(column));
        keys[column + 1].push_back(may_match ? row.cell(column) : "");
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
    if (costs_.stops && stops_.on_globe()) compare_places(*costs_.stops);
    return {in_order(), "matched by order"};
  }

  // A router moves each place to the nearest road, which is seldom far.
  void compare_places(const InstanceData& routed) {
    constexpr double farthest_km = 1;
    constexpr double degree = std::numbers::pi / 180;
    for (int stop = 0; stop < stops_.cities; ++stop) {
      const Place own = stops_.place(stop);
      const Place other = routed.place(stop);
      const double km = core::mean_earth_radius * degree *
                        std::hypot(own.latitude - other.latitude,
                                   std::remainder(own.longitude - other.longitude, 360) *
                                       std::cos(own.latitude * degree));
      if (km <= farthest_km) continue;
      stops_.source.warnings.push_back(
          fmt::format("the router has {} about {:.0f} km from its position. Was it asked for these "
                      "stops, in this "
                      "order, and with latitude and longitude the right way round?",
                      stop_text(stop, stops_.source.names.at(stop)), km));
      return;
    }
  }

  Draft& stops_;
  const Draft& costs_;
  LabelIndex index_;
};

}  // namespace

Matching match_stops(Draft& stops, const Draft& costs) { return Matcher(stops, costs).match(); }

}  // namespace swarmtsp
