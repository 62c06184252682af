// The saved replies of routers. Each is a block of costs from some places to some, and the blocks
// of a file together must have the costs from all to all.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/cell_numbers.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// The first of these that it has. Protocol buffers have two spellings for each key.
const JsonValue& field_of(const JsonValue& object, std::string_view key, std::string_view other) {
  return member_of(object, member_of(object, key).IsNull() ? other : key);
}
bool has(const JsonValue& object, std::string_view key) { return !member_of(object, key).IsNull(); }
const JsonValue& first_of(const JsonValue& list) {
  return elements_of(list).Empty() ? member_of(list, "") : list[0];
}
double number_of(const JsonValue& value) { return number_in(text_in(value), '.').value_or(NAN); }

// A place as the reply has it, which may be by its address alone.
struct RoutedPlace {
  explicit RoutedPlace(const JsonValue& place)
      : address(text_in(place)),
        snap_km(number_of(field_of(place, "distance", "snapped_distance")) / 1000) {
    const auto pair = elements_of(member_of(place, "location"));
    at = {number_of(pair.Size() > 1 ? pair[1] : member_of(place, "lat")),
          number_of(pair.Size() > 1 ? pair[0] : member_of(place, "lon"))};
    if (has_position()) address = fmt::format("{:.5f}, {:.5f}", at.x, at.y);
  }

  [[nodiscard]] bool has_position() const { return std::abs(at.x) <= 90 && std::abs(at.y) <= 360; }
  bool operator==(const RoutedPlace& other) const {
    return address == other.address || std::hypot(at.x - other.at.x, at.y - other.at.y) < 1e-4;
  }

  std::string address;
  double snap_km;
  core::PlanePoint at{};
};
using RoutedPlaces = std::vector<RoutedPlace>;

struct Block {
  std::vector<double> costs = {};  // row by row, with NaN for one that is left out
  std::size_t columns = 0;         // 0 if the reply does not say
  RoutedPlaces origins = {};       // empty if it does not say
  RoutedPlaces destinations = {};

  [[nodiscard]] std::size_t rows() const { return costs.size() / columns; }
};

class RouterReply {
 public:
  RouterReply(const TextStream& stream, const std::string& metric)
      : stream_(stream), metric_(metric) {}

  std::optional<RawInstance> read(const JsonValue& root) {
    if (!add_block(root)) {
      for (const JsonValue& piece : elements_of(root)) {
        if (add_block(piece)) continue;
        if (blocks_.empty()) break;
        fail(fmt::format("reply {} has no costs", blocks_.size() + 1));
      }
    }
    if (blocks_.empty()) return std::nullopt;
    const RoutedPlaces places = join_blocks();
    check_costs();
    if (!places.empty() && std::ranges::all_of(places, &RoutedPlace::has_position)) {
      RawInstance stops;
      for (const RoutedPlace& place : places) {
        stops.points.push_back(place.at);
        raw_.snap_km.push_back(place.snap_km);
      }
      stops.take_as_points(true);
      raw_.stops = InstanceData::finish_stops(std::move(stops).data());
    }
    if (blocks_.size() > 1)
      raw_.source.reading += fmt::format("; joined from {} replies", blocks_.size());
    raw_.marks = RawInstance::Marks::none;
    raw_.has_metric = true;
    return std::move(raw_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { stream_.fail(0, cause); }

  // False if it is no router's reply.
  bool add_block(const JsonValue& reply) {
    refuse_error(reply);
    const JsonValue& valhalla = member_of(reply, "sources_to_targets");
    const JsonValue& solution = has(reply, "solution") ? member_of(reply, "solution") : reply;
    const JsonValue& here = member_of(reply, "matrix");
    const JsonValue& ptv = has(reply, "contents") ? first_of(member_of(reply, "contents")) : reply;
    const bool has_rows = first_of(field_of(reply, "durations", "distances")).IsArray();
    const auto is_indexed = [](const JsonValue& element) {
      return !field_of(element, "originIndex", "origin_index").IsNull() ||
             !field_of(element, "destinationIndex", "destination_index").IsNull();
    };
    if (!valhalla.IsNull()) {
      read_valhalla(valhalla, has(reply, "units") ? text_in(member_of(reply, "units")) : "km");
    } else if (has_rows && has(reply, "metadata")) {
      read_arrays("openrouteservice's matrix", reply, "durations",
                  text_in(member_of(member_of(member_of(reply, "metadata"), "query"), "units")));
    } else if (first_of(field_of(solution, "times", "distances")).IsArray() &&
               (has(solution, "info") || (has(solution, "times") && has(solution, "distances")))) {
      read_arrays("GraphHopper's matrix", solution, "times");
    } else if (has_rows && (has(reply, "code") || has(reply, "sources") ||
                            (has(reply, "durations") && has(reply, "distances")))) {
      read_arrays("OSRM's table", reply, "durations");
    } else if (has(here, "numDestinations")) {
      read_arrays("HERE's matrix", here, "travelTimes");
    } else if (has(ptv, "travelTimes")) {
      read_arrays("PTV's matrix", ptv, "travelTimes");
    } else if (has(first_of(member_of(reply, "rows")), "elements")) {
      const char* key = begin("Google's distance matrix", true, true) ? "duration" : "distance";
      for (const JsonValue& row : elements_of(member_of(reply, "rows")))
        add_row(member_of(row, "elements"), [&](const JsonValue& element) {
          return cost_in(member_of(member_of(element, key), "value"));
        });
    } else if (std::ranges::any_of(elements_of(reply), is_indexed)) {
      read_route_matrix(reply);
    } else {
      return false;
    }
    const auto places_in = [](const JsonValue& list) {
      const auto each = elements_of(first_of(list).IsArray() ? first_of(list) : list);
      RoutedPlaces places(each.begin(), each.end());
      const auto is_unknown = [](const RoutedPlace& place) { return place.address.empty(); };
      return std::ranges::any_of(places, is_unknown) ? RoutedPlaces() : places;
    };
    blocks_.back().origins = places_in(field_of(reply, "sources", "origin_addresses"));
    blocks_.back().destinations =
        places_in(has(reply, "targets") ? member_of(reply, "targets")
                                        : field_of(reply, "destinations", "destination_addresses"));
    return true;
  }

  void refuse_error(const JsonValue& reply) const {
    const JsonValue& error = field_of(reply, "error", "error_message");
    std::string_view message =
        text_in(error.IsObject() ? field_of(error, "message", "title") : error);
    if ((has(reply, "code") && text_in(member_of(reply, "code")) != "Ok") || has(reply, "hints"))
      message = text_in(field_of(reply, "message", "cause"));
    if (has(reply, "errorCode")) message = text_in(member_of(reply, "description"));
    if (!message.empty())
      fail("this is a router's error, and has no costs: " + printable(message, 200));
  }

  // Begins a block, and returns whether the durations are taken.
  bool begin(std::string_view router, bool has_durations, bool has_distances,
             std::string_view unit = "m") {
    const bool durations =
        metric_ == "auto" ? has_durations || !has_distances : metric_ == "duration";
    if (durations ? !has_durations : !has_distances)
      fail(fmt::format("the reply has no {}s: ask the router for them{}",
                       durations ? "duration" : "distance",
                       has_durations   ? ", or give --metric duration"
                       : has_distances ? ", or give --metric distance"
                                       : ""));
    unit = durations ? "s" : unit.starts_with('k') ? "km" : unit.starts_with("mi") ? "mi" : "m";
    if (!blocks_.empty() && unit != raw_.source.unit)
      fail("the replies do not all have the same unit");
    raw_.source.unit = unit;
    raw_.source.seconds_per_cost = durations ? 1 : 0;
    raw_.source.reading =
        reading_text(router, stream_.remarks(),
                     {fmt::format("{} in {}", durations ? "durations" : "distances", unit)});
    blocks_.emplace_back();
    return durations;
  }

  // PTV has the largest number of 32 bits where there is no road.
  [[nodiscard]] double cost_in(const JsonValue& value) const {
    if (value.IsNull()) return HUGE_VAL;
    const double cost =
        number_in(text_in(value).substr(0, text_in(value).find('s')), '.').value_or(NAN);
    if (!(std::abs(cost) <= largest_number))
      fail(fmt::format("the reply has '{}' for a cost", printable(json_of(value))));
    return cost == UINT32_MAX || cost == INT32_MAX ? HUGE_VAL : cost;
  }

  template <class Cost>
  void add_row(const JsonValue& row, Cost cost_of) {
    Block& block = blocks_.back();
    if (elements_of(row).Empty() || (block.columns != 0 && block.columns != row.Size()))
      fail("the rows of the reply are not all of one length");
    block.columns = row.Size();
    for (const JsonValue& element : row.GetArray()) block.costs.push_back(cost_of(element));
  }

  // A list of rows, or one flat list. HERE adds an error code for each entry, of which 3 says that
  // the route breaks a restriction.
  void read_arrays(std::string_view router, const JsonValue& holder, const char* key,
                   std::string_view unit = "m") {
    const JsonValue& list = member_of(
        holder,
        begin(router, has(holder, key), has(holder, "distances"), unit) ? key : "distances");
    Block& block = blocks_.back();
    const auto cost = [&](const JsonValue& value) { return cost_in(value); };
    if (first_of(list).IsArray()) {
      for (const JsonValue& row : list.GetArray()) add_row(row, cost);
      return;
    }
    add_row(list, cost);
    block.columns = index_in(member_of(holder, "numDestinations"), 0);
    const auto codes = elements_of(member_of(holder, "errorCodes"));
    for (rapidjson::SizeType at = 0; at < codes.Size() && at < block.costs.size(); ++at) {
      if (text_in(codes[at]) != "0") block.costs[at] = HUGE_VAL;
    }
  }

  struct Element {
    std::size_t from;
    std::size_t to;
    double cost;
  };

  void add_elements(const std::vector<Element>& elements) {
    Block& block = blocks_.back();
    if (elements.empty()) return;
    const std::size_t rows = std::ranges::max(elements, {}, &Element::from).from + 1;
    block.columns = std::ranges::max(elements, {}, &Element::to).to + 1;
    if (2 * elements.size() < rows * block.columns)
      fail(fmt::format("the reply has {}, which is too few for its indices",
                       counted(elements.size(), "element")));
    block.costs.assign(rows * block.columns, NAN);
    for (const auto& [from, to, cost] : elements) {
      if (!std::isnan(std::exchange(block.costs[from * block.columns + to], cost)))
        fail(fmt::format("the reply's element from index {} to {} is repeated", from, to));
    }
  }

  void read_valhalla(const JsonValue& rows, std::string_view unit) {
    if (!rows.IsArray()) return read_arrays("Valhalla's matrix", rows, "durations", unit);
    const auto has_key = [&](const char* key) {
      return first_of(first_of(rows)).IsObject() && rows[0][0].HasMember(key);
    };
    const char* key = begin("Valhalla's matrix", has_key("time"), has_key("distance"), unit)
                          ? "time"
                          : "distance";
    std::vector<Element> elements;
    for (rapidjson::SizeType row = 0; row < rows.Size(); ++row) {
      std::size_t column = 0;
      for (const JsonValue& element : elements_of(rows[row]))
        elements.push_back({index_in(member_of(element, "from_index"), row),
                            index_in(member_of(element, "to_index"), column++),
                            cost_in(member_of(element, key))});
    }
    add_elements(elements);
  }

  // Its elements come in any order, and leave out each field that is 0.
  void read_route_matrix(const JsonValue& list) {
    const auto any_has = [&](const char* key, const char* other) {
      return std::ranges::any_of(elements_of(list), [=](const JsonValue& one) {
        return !field_of(one, key, other).IsNull();
      });
    };
    const bool durations = begin("Google's route matrix", any_has("duration", "duration"),
                                 any_has("distanceMeters", "distance_meters"));
    std::vector<Element> elements;
    for (const JsonValue& element : list.GetArray())
      elements.push_back({index_in(field_of(element, "originIndex", "origin_index"), 0),
                          index_in(field_of(element, "destinationIndex", "destination_index"), 0),
                          route_cost(element, durations)});
    add_elements(elements);
  }

  // Google's Python client saves a condition as its number.
  [[nodiscard]] double route_cost(const JsonValue& element, bool durations) const {
    refuse_error(element);
    const JsonValue& status = member_of(element, "status");
    const std::string_view condition = text_in(member_of(element, "condition"));
    if (condition == "ROUTE_NOT_FOUND" || condition == "2") return HUGE_VAL;
    if (const std::string_view code = text_in(member_of(status, "code"));
        !code.empty() && code != "0")
      fail(fmt::format("the router failed on one pair, with code {}: {}", printable(code),
                       printable(text_in(member_of(status, "message")), 200)));
    const JsonValue& metres = field_of(element, "distanceMeters", "distance_meters");
    const JsonValue& time = member_of(element, "duration");
    // Where the request did not ask for the condition, only this shows that there is no route.
    if (metres.IsNull() && time.IsNull())
      return condition == "ROUTE_EXISTS" || condition == "1" ? 0 : HUGE_VAL;
    const JsonValue& cost = !durations        ? metres
                            : time.IsObject() ? member_of(time, "seconds")
                                              : time;
    return cost.IsNull() ? 0 : cost_in(cost);
  }

  [[nodiscard]] std::size_t index_in(const JsonValue& value, std::size_t if_absent) const {
    if (value.IsNull()) return if_absent;
    const double index = number_of(value);
    if (!(index >= 0 && index < most_cities) || index != std::floor(index))
      fail(fmt::format("the reply has '{}' for an index", printable(json_of(value))));
    return static_cast<std::size_t>(index);
  }

  // Blocks to all destinations are stacked in their order. Any others must say where their places
  // are. Returns the places, if they are known.
  RoutedPlaces join_blocks() {
    std::size_t entries = 0;
    for (const Block& block : blocks_) entries += block.costs.size();
    const auto size = static_cast<std::size_t>(std::llround(std::sqrt(entries)));
    RoutedPlaces origins;
    bool are_stacked = size * size == entries;
    bool have_places = true;
    for (Block& block : blocks_) {
      if (block.columns == 0) block.columns = size;
      if (block.costs.empty() || block.costs.size() % block.columns != 0)
        fail(fmt::format("the reply has {} costs, which are not those from all stops to all",
                         block.costs.size()));
      if (block.origins.size() != block.rows()) block.origins.clear();
      if (block.destinations.size() != block.columns) block.destinations.clear();
      origins.insert(origins.end(), block.origins.begin(), block.origins.end());
      are_stacked &= block.columns == size && block.destinations == blocks_[0].destinations;
      have_places &= !block.origins.empty() && !block.destinations.empty();
    }
    if (have_places && (!are_stacked || origins != blocks_[0].destinations))
      return join_by_places();
    if (!are_stacked)
      fail(fmt::format(
          "the reply is not square: it has {} and {}. Ask for the costs from all stops to all, "
          "or in each request from some to all",
          counted(entries / blocks_[0].columns, "source"),
          counted(blocks_[0].columns, "destination")));
    raw_.take_as_costs(size);
    for (const Block& block : blocks_)
      raw_.matrix.insert(raw_.matrix.end(), block.costs.begin(), block.costs.end());
    return origins.size() == size ? origins : blocks_[0].destinations;
  }

  RoutedPlaces join_by_places() {
    RoutedPlaces places;
    std::map<std::string, std::size_t> index;
    for (const Block& block : blocks_) {
      for (const RoutedPlace& place : block.destinations) {
        if (index.emplace(place.address, places.size()).second) places.push_back(place);
      }
    }
    require_room_for_matrix(stream_.name(), 0, places.size());
    raw_.take_as_costs(places.size());
    raw_.matrix.assign(places.size() * places.size(), NAN);
    for (const Block& block : blocks_) {
      auto cost = block.costs.begin();
      for (const RoutedPlace& from : block.origins) {
        if (!index.contains(from.address))
          fail(
              "the reply's sources are not its destinations. Ask for the costs from all stops to "
              "all");
        double* row = &raw_.matrix[index[from.address] * places.size()];
        for (const RoutedPlace& to : block.destinations) row[index[to.address]] = *cost++;
      }
    }
    return places;
  }

  void check_costs() {
    bool are_all_zero = true;
    for_each_cost(raw_, [&](int from, int to, double cost) {
      if (std::isnan(cost))
        fail(fmt::format(
            "the reply has no cost from index {} to {}. Ask for the costs from all stops to all",
            from, to));
      if (cost < 0)
        fail(fmt::format("the reply has the negative cost {} from index {} to {}", cost, from, to));
      are_all_zero &= cost == 0;
    });
    if (are_all_zero && raw_.cities > 1)
      fail(
          "all costs of the reply are 0, as if the stops were at one place. They may be outside "
          "the "
          "router's map, or have had latitude and longitude swapped in the request");
  }

  const TextStream& stream_;
  const std::string& metric_;
  std::vector<Block> blocks_;
  RawInstance raw_;
};

}  // namespace

std::optional<RawInstance> read_router_reply(const TextStream& stream, const JsonValue& root,
                                             const std::string& metric) {
  return RouterReply(stream, metric).read(root);
}

}  // namespace swarmtsp
