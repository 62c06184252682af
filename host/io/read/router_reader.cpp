// The saved replies of routers: OSRM's table, openrouteservice's and Valhalla's matrix, and
// Google's route matrix and its older distance matrix. Their places are in the request's order.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "io/cell_numbers.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

bool has_member(const JsonValue& object, const char* key) {
  return object.IsObject() && object.HasMember(key);
}

const JsonValue& first_of(const JsonValue& list) {
  return list.IsArray() && !list.Empty() ? list[0] : member_of(list, "");
}

class RouterReply {
 public:
  RouterReply(const TextStream& stream, const JsonValue& root, const std::string& metric)
      : stream_(stream), root_(root), metric_(metric) {}

  std::optional<Draft> read() {
    refuse_error(root_.IsArray() && root_.Size() == 1 ? root_[0] : root_);
    const JsonValue& valhalla = member_of(root_, "sources_to_targets");
    const bool has_both = has_member(root_, "durations") && has_member(root_, "distances");
    const bool has_either = first_of(member_of(root_, "durations")).IsArray() ||
                            first_of(member_of(root_, "distances")).IsArray();
    if (!valhalla.IsNull()) {
      read_valhalla(valhalla);
    } else if (has_either && has_member(root_, "metadata")) {
      read_arrays("openrouteservice's matrix", root_,
                  text_in(member_of(member_of(member_of(root_, "metadata"), "query"), "units")));
    } else if (has_either &&
               (has_both || has_member(root_, "code") || has_member(root_, "sources"))) {
      read_arrays("OSRM's table", root_, "m");
    } else if (has_member(first_of(member_of(root_, "rows")), "elements")) {
      read_distance_matrix(member_of(root_, "rows"));
    } else if (root_.IsArray() && any_element_has("originIndex", "origin_index")) {
      read_route_matrix();
    } else {
      return std::nullopt;
    }
    take_places();
    draft_.marks = Draft::Marks::none;
    draft_.has_metric = true;
    return std::move(draft_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { stream_.fail(0, cause); }

  void refuse_error(const JsonValue& reply) const {
    const JsonValue& error = member_of(reply, "error");
    std::string_view message =
        error.IsObject() ? text_in(member_of(error, "message")) : text_in(error);
    if (has_member(reply, "error_message")) message = text_in(member_of(reply, "error_message"));
    if (has_member(reply, "code") && has_member(reply, "message") &&
        text_in(member_of(reply, "code")) != "Ok")
      message = text_in(member_of(reply, "message"));
    if (!message.empty() && message != "false")
      fail("this is a router's error, and has no costs: " + printable(message, 200));
  }

  // Returns whether the durations are taken.
  bool begin(std::string_view router, std::size_t size, bool has_durations, bool has_distances,
             std::string_view unit) {
    const bool durations =
        metric_ == "auto" ? has_durations || !has_distances : metric_ == "duration";
    if (durations ? !has_durations : !has_distances)
      fail(fmt::format("the reply has no {}s: ask the router for them{}",
                       durations ? "duration" : "distance",
                       has_durations || has_distances ? ", or give the other --metric" : ""));
    if (size == 0) fail("the reply has no places");
    require_room_for_matrix(stream_.name(), 0, size);
    draft_.take_as_costs(size);
    draft_.source.unit = durations                ? "s"
                         : unit.starts_with('k')  ? "km"
                         : unit.starts_with("mi") ? "mi"
                                                  : "m";
    draft_.source.reading =
        reading_text(router, stream_.remarks(),
                     {(durations ? "durations in " : "distances in ") + draft_.source.unit});
    return durations;
  }

  [[nodiscard]] double cost_in(std::string_view text) const {
    const double cost = number_in(text, '.').value_or(NAN);
    if (!(std::abs(cost) <= largest_number))
      fail(fmt::format("the reply has '{}' for a cost", printable(text)));
    return cost;
  }
  [[nodiscard]] double cost_in(const JsonValue& value) const {
    return value.IsNull() ? HUGE_VAL : cost_in(text_in(value));
  }

  [[noreturn]] void fail_as_not_square(std::size_t sources, std::size_t targets) const {
    fail(fmt::format(
        "the reply is not square: it has {} and {}. Ask for the costs from all stops to all",
        counted(sources, "source"), counted(targets, "destination")));
  }

  template <class Row, class Cost>
  void take_rows(const JsonValue& rows, Row row_of, Cost cost_of) {
    for (const JsonValue& each : rows.GetArray()) {
      const JsonValue& row = row_of(each);
      if (!row.IsArray() || row.Size() != rows.Size())
        fail_as_not_square(rows.Size(), row.IsArray() ? row.Size() : 0);
      for (const JsonValue& element : row.GetArray()) draft_.matrix.push_back(cost_of(element));
    }
  }

  void read_arrays(std::string_view router, const JsonValue& holder, std::string_view unit) {
    const JsonValue& durations = member_of(holder, "durations");
    const JsonValue& distances = member_of(holder, "distances");
    const JsonValue& any = durations.IsArray() ? durations : distances;
    const JsonValue& rows = begin(router, any.IsArray() ? any.Size() : 0, durations.IsArray(),
                                  distances.IsArray(), unit)
                                ? durations
                                : distances;
    if (rows.Size() != any.Size())
      fail("the reply's durations and distances are not for the same places");
    take_rows(rows, std::identity(), [&](const JsonValue& value) { return cost_in(value); });
  }

  void read_valhalla(const JsonValue& rows) {
    const std::string_view unit =
        has_member(root_, "units") ? text_in(member_of(root_, "units")) : "km";
    if (!rows.IsArray()) return read_arrays("Valhalla's matrix", rows, unit);
    const JsonValue& first = first_of(first_of(rows));
    const char* key = begin("Valhalla's matrix", rows.Size(), has_member(first, "time"),
                            has_member(first, "distance"), unit)
                          ? "time"
                          : "distance";
    take_rows(rows, std::identity(), [](const JsonValue& /*element*/) { return NAN; });
    for (rapidjson::SizeType row = 0; row < rows.Size(); ++row) {
      for (rapidjson::SizeType column = 0; column < rows.Size(); ++column) {
        const JsonValue& element = rows[row][column];
        set(index_in(member_of(element, "from_index"), row),
            index_in(member_of(element, "to_index"), column), cost_in(member_of(element, key)));
      }
    }
  }

  void read_distance_matrix(const JsonValue& rows) {
    const char* key =
        begin("Google's distance matrix", rows.Size(), true, true, "m") ? "duration" : "distance";
    take_rows(
        rows, [](const JsonValue& row) -> const JsonValue& { return member_of(row, "elements"); },
        [&](const JsonValue& element) {
          return cost_in(member_of(member_of(element, key), "value"));
        });
  }

  // Protocol buffers have two spellings for each key.
  static const JsonValue& field_of(const JsonValue& element, const char* key,
                                   const char* other_key) {
    return member_of(element, has_member(element, key) ? key : other_key);
  }

  [[nodiscard]] bool any_element_has(const char* key, const char* other_key) const {
    return std::any_of(root_.Begin(), root_.End(), [=](const JsonValue& element) {
      return !field_of(element, key, other_key).IsNull();
    });
  }

  // Its elements come in any order, and leave out each field that is 0.
  void read_route_matrix() {
    const auto origin = [&](const JsonValue& element) {
      return index_in(field_of(element, "originIndex", "origin_index"), 0);
    };
    const auto destination = [&](const JsonValue& element) {
      return index_in(field_of(element, "destinationIndex", "destination_index"), 0);
    };
    std::size_t origins = 0;
    std::size_t destinations = 0;
    for (const JsonValue& element : root_.GetArray()) {
      refuse_error(element);
      origins = std::max(origins, origin(element) + 1);
      destinations = std::max(destinations, destination(element) + 1);
    }
    if (origins != destinations) fail_as_not_square(origins, destinations);
    if (root_.Size() < origins * (origins - 1))
      fail(fmt::format("the reply has {}, which is too few for {} places",
                       counted(root_.Size(), "element"), origins));
    const bool durations =
        begin("Google's route matrix", origins, any_element_has("duration", "duration"),
              any_element_has("distanceMeters", "distance_meters"), "m");
    draft_.matrix.assign(origins * origins, NAN);
    for (const JsonValue& element : root_.GetArray())
      set(origin(element), destination(element), route_cost(element, durations));
    for (std::size_t entry = 0; entry < draft_.matrix.size(); ++entry) {
      if (std::isnan(draft_.matrix[entry]) && entry % (origins + 1) != 0)
        fail(fmt::format("the reply has no element from index {} to {}", entry / origins,
                         entry % origins));
    }
  }

  [[nodiscard]] double route_cost(const JsonValue& element, bool durations) const {
    const JsonValue& status = member_of(element, "status");
    const std::string_view condition = text_in(member_of(element, "condition"));
    if (condition == "ROUTE_NOT_FOUND") return HUGE_VAL;
    if (const std::string_view code = text_in(member_of(status, "code"));
        !code.empty() && code != "0")
      fail(fmt::format("the router failed on one pair, with code {}: {}", printable(code),
                       printable(text_in(member_of(status, "message")), 200)));
    const JsonValue& metres = field_of(element, "distanceMeters", "distance_meters");
    const std::string_view seconds = text_in(member_of(element, "duration"));
    // Where the request did not ask for the condition, only this shows that there is no route.
    if (metres.IsNull() && seconds.empty()) return condition == "ROUTE_EXISTS" ? 0 : HUGE_VAL;
    if (!durations) return metres.IsNull() ? 0 : cost_in(metres);
    const std::string_view digits = seconds.substr(0, seconds.find('s'));
    return cost_in(digits);
  }

  [[nodiscard]] std::size_t index_in(const JsonValue& value, std::size_t if_absent) const {
    if (value.IsNull()) return if_absent;
    const double index = number_in(text_in(value), '.').value_or(-1);
    if (index < 0 || index >= most_cities || index != std::floor(index))
      fail(fmt::format("the reply has '{}' for an index", printable(text_in(value))));
    return static_cast<std::size_t>(index);
  }

  void set(std::size_t from, std::size_t to, double cost) {
    const std::size_t size = draft_.cities;
    if (std::max(from, to) >= size || !std::isnan(draft_.matrix[from * size + to]))
      fail(fmt::format("the reply's element from index {} to {} is repeated or out of range", from,
                       to));
    draft_.matrix[from * size + to] = cost;
  }

  // Empty unless each has one.
  [[nodiscard]] std::vector<core::PlanePoint> places_in(const JsonValue& given) const {
    const JsonValue& list = first_of(given).IsArray() ? first_of(given) : given;
    if (!list.IsArray() || std::cmp_not_equal(list.Size(), draft_.cities)) return {};
    std::vector<core::PlanePoint> places;
    for (const JsonValue& place : list.GetArray()) {
      const JsonValue& pair = member_of(place, "location");
      const bool is_pair = pair.IsArray() && pair.Size() >= 2;
      const double latitude =
          number_in(text_in(is_pair ? pair[1] : member_of(place, "lat")), '.').value_or(NAN);
      const double longitude =
          number_in(text_in(is_pair ? pair[0] : member_of(place, "lon")), '.').value_or(NAN);
      if (!(std::abs(latitude) <= 90 && std::abs(longitude) <= 360)) return {};
      places.push_back({latitude, longitude});
    }
    return places;
  }

  void take_places() {
    InstanceData stops;
    stops.points = places_in(member_of(root_, "sources"));
    const auto targets = places_in(field_of(root_, "destinations", "targets"));
    const auto same = [](core::PlanePoint a, core::PlanePoint b) {
      return std::hypot(a.x - b.x, a.y - b.y) < 0.002;
    };
    if (!stops.points.empty() && !targets.empty() &&
        !std::ranges::equal(stops.points, targets, same))
      fail("the reply's sources are not its destinations. Ask for the costs from all stops to all");
    stops.kind = core::MetricKind::great_circle;
    stops.cities = draft_.cities;
    if (!stops.points.empty()) draft_.stops = InstanceData::finish_stops(std::move(stops));
  }

  const TextStream& stream_;
  const JsonValue& root_;
  const std::string& metric_;
  Draft draft_;
};

}  // namespace

std::optional<Draft> read_router_reply(const TextStream& stream, const JsonValue& root,
                                       const std::string& metric) {
  return RouterReply(stream, root, metric).read();
}

}  // namespace swarmtsp
