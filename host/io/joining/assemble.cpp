#include "io/joining/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/byte_stream.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// Where a triangle is padded with the mark, the other half holds both ways.
void apply_missing(RawInstance& costs, double missing, bool directed) {
  std::array<bool, 2> half_is_missing = {true, true};
  for_each_cost(costs, [&](int from, int to, double& cost) {
    if (cost == missing || (std::isnan(cost) && std::isnan(missing))) cost = HUGE_VAL;
    half_is_missing[from < to ? 0 : 1] &= cost == HUGE_VAL;
  });
  if (costs.arcs || directed || missing == HUGE_VAL || costs.cities < 3 ||
      half_is_missing[0] == half_is_missing[1])
    return;
  for_each_cost(costs, [&](int from, int to, double& cost) {
    cost = std::min(cost, costs.distance(to, from));
  });
  costs.source.reading += "; one half is all missing, so the other is mirrored";
}

std::string place_text(const RawInstance& costs, int place) {
  const std::string_view name = costs.source.names.at(place);
  return name.empty() ? std::to_string(place + costs.source.first_position) : printable(name);
}

// Leaves one arc for each way that has a road. Returns whether each has its twin.
bool complete_arcs(RawInstance& costs, std::vector<Arc>& arcs, const ReadOptions& options) {
  const bool directed = options.directed || costs.directed;
  const auto pair_of = [](const Arc& arc) {
    return std::pair<int, int>(std::minmax(arc.from, arc.to));
  };
  std::ranges::sort(arcs, {}, pair_of);
  std::vector<Arc> completed;
  bool symmetric = true;
  std::size_t repeated = 0;
  std::size_t given_twice = 0;
  std::size_t given_once = 0;
  Arc first_given_once{};
  for (auto arc = arcs.begin(); arc != arcs.end();) {
    const auto [low, high] = pair_of(*arc);
    std::array<double, 2> ways = {NAN, NAN};
    for (; arc != arcs.end() && pair_of(*arc) == std::pair{low, high}; ++arc) {
      double& way = ways[arc->from == low ? 0 : 1];
      repeated += !std::isnan(way) && way != arc->cost ? 1 : 0;
      way = std::fmin(way, arc->cost);
    }
    if (low == high) continue;
    const bool is_given_once = std::isnan(ways[0]) || std::isnan(ways[1]);
    if (is_given_once && given_once == 0) first_given_once = arc[-1];
    ++(is_given_once ? given_once : given_twice);
    for (const int way : {0, 1}) {
      if (std::isnan(ways[way])) ways[way] = directed ? HUGE_VAL : ways[1 - way];
      if (ways[way] != HUGE_VAL)
        completed.push_back({way == 0 ? low : high, way == 0 ? high : low, ways[way]});
    }
    symmetric = symmetric && ways[0] == ways[1];
  }
  // One pair in a list of others that are given once is only a street with two costs.
  if (!directed && !options.undirected && given_once > 0 &&
      given_twice >= std::min<std::size_t>(given_once, 2))
    fail_in(costs.file, 0,
            fmt::format(
                "the way from {} to {} is given without its way back, and other pairs are "
                "given both ways. If it is one-way, give --directed; if it holds both ways, "
                "give --undirected",
                place_text(costs, first_given_once.from), place_text(costs, first_given_once.to)));
  arcs = std::move(completed);
  if (!costs.directed)
    costs.source.reading +=
        directed ? "; each holds one way" : "; a pair that is given once holds both ways";
  if (repeated > 0)
    costs.source.warnings.push_back(counted(repeated, "edge") +
                                    " came again with another cost. The least is taken");
  return symmetric;
}

bool list_arcs(RawInstance& costs, std::vector<Arc>& arcs) {
  bool symmetric = true;
  for_each_cost(costs, [&](int from, int to, double cost) {
    if (cost != HUGE_VAL) arcs.push_back({from, to, cost});
    symmetric = symmetric && cost == costs.distance(to, from);
  });
  costs.matrix = std::vector<double>();
  return symmetric;
}

// Several stops may be at one place.
std::vector<double> costs_between(const RawInstance& costs, const std::vector<int>& places) {
  const std::size_t size = places.size();
  std::vector<double> matrix(size * size, HUGE_VAL);
  std::vector<int> first_stop_at(costs.cities, -1);
  for (std::size_t stop = size; stop-- > 0;) first_stop_at[places[stop]] = static_cast<int>(stop);
  for (const Arc& arc : costs.arcs ? std::span(*costs.arcs) : std::span<const Arc>()) {
    const int from = first_stop_at[arc.from];
    const int to = first_stop_at[arc.to];
    if (from >= 0 && to >= 0) matrix[from * size + to] = arc.cost;
  }
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = 0; to < size; ++to) {
      const int one = places[from];
      const int other = places[to];
      matrix[from * size + to] = one == other ? 0
                                 : costs.arcs
                                     ? matrix[first_stop_at[one] * size + first_stop_at[other]]
                                     : costs.distance(one, other);
    }
  }
  return matrix;
}

// Paths that are found a moment late still give a rough tour, which is better than none.
std::vector<double> shortest_paths(const Network& network, const std::string& file,
                                   const ReadOptions& options, Deadline::Clock::time_point start) {
  constexpr std::chrono::milliseconds moment(200);
  try {
    return network.costs_between_stops(
        options.threads, Deadline::after(start + moment, options.time_limit, options.stop));
  } catch (const Interrupted&) {
    fail_in(file, 0,
            options.stop.stop_requested()
                ? "stopped before the shortest paths between the stops were found"
                : "the time limit has passed before the shortest paths between the stops were "
                  "found, and no tour can be had without them. Give it more time");
  }
}

// Turns the costs into the matrix between these of their places.
void reduce_to(RawInstance& costs, const std::vector<int>& places, const ReadOptions& options,
               Deadline::Clock::time_point start) {
  require_room_for_matrix(costs.file, 0, places.size());
  if (costs.arcs && !options.revisit) {
    std::vector<bool> is_stop(costs.cities);
    for (const int place : places) is_stop[place] = true;
    std::erase_if(*costs.arcs,
                  [&](const Arc& arc) { return !is_stop[arc.from] || !is_stop[arc.to]; });
  }
  bool symmetric = costs.arcs && complete_arcs(costs, *costs.arcs, options);
  if (options.revisit) {
    std::vector<Arc> arcs = std::move(costs.arcs).value_or(std::vector<Arc>());
    if (!costs.arcs) symmetric = list_arcs(costs, arcs);
    for (const Arc& arc : arcs) {
      if (arc.cost >= 0) continue;
      fail_in(costs.file, 0,
              fmt::format(
                  "--revisit needs costs that are not negative, and the way from {} to {} has {}",
                  place_text(costs, arc.from), place_text(costs, arc.to), arc.cost));
    }
    costs.network =
        std::make_shared<const Network>(costs.cities, arcs, symmetric, places, costs.source.names);
    costs.matrix = shortest_paths(*costs.network, costs.file, options, start);
    costs.source.reading += "; shortest paths";
  } else if (costs.arcs || std::ssize(places) != costs.cities ||
             std::ranges::adjacent_find(places, std::greater_equal()) != places.end()) {
    costs.matrix = costs_between(costs, places);
  }
  costs.cities = static_cast<int>(places.size());
  if (const auto gaps = std::ranges::count(costs.matrix, HUGE_VAL); gaps > 0)
    costs.source.reading += "; " + counted(gaps, "way") + " with no road";
}

// An option that cannot be followed is refused, unless the result is what it asks for anyway.
void check_options_apply(RawInstance& raw, const ReadOptions& options) {
  const bool is_points = !raw.has_costs();
  const auto refuse_if = [&](bool holds, std::string_view cause) {
    if (holds) throw OptionError(fmt::format("{}: {}", raw.file, cause));
  };
  refuse_if(is_points && options.missing.value_or(HUGE_VAL) != HUGE_VAL,
            "--missing is for costs, and this has points");
  refuse_if(is_points && options.directed, "--directed is for an edge list, and this has points");
  refuse_if(options.undirected && !raw.arcs, "--undirected is for an edge list, and this is none");
  refuse_if(raw.mirrored && options.directed,
            "--directed is for an edge list, and this is a triangle, which holds both ways");
  refuse_if((is_points || raw.arcs) && (options.labels == "side" || options.labels == "both"),
            "--labels is for a matrix, and this is none");
  refuse_if(is_points && options.metric == "duration",
            "--metric duration needs travel times, and points have only distances. Give the times "
            "with --costs");
  refuse_if(!is_points && options.metric != "auto" && !raw.has_metric,
            fmt::format("this does not say that its costs are {}s. If they are, leave out --metric",
                        options.metric));
  if (options.directed && !raw.arcs && !options.missing)
    raw.source.warnings.emplace_back("--directed has no effect: a matrix gives each way anyway");
}

void join_stops(RawInstance& costs, RawInstance stops, const std::string& how) {
  Source& source = costs.source;
  source.reading = fmt::format("{}; costs from {}; {}", stops.source.reading, source.reading, how);
  // The stops' own distances are not used.
  for (const std::string_view rule : {"; great circles in km", "; straight lines"}) {
    if (const std::size_t at = source.reading.find(rule); at != std::string::npos)
      source.reading.erase(at, rule.size());
  }
  source.warnings.insert(source.warnings.end(), stops.source.warnings.begin(),
                         stops.source.warnings.end());
  source.files.insert(source.files.end(), stops.source.files.begin(), stops.source.files.end());
  source.names = stops.source.names;
  source.names_are_ids = stops.source.names_are_ids;
  source.drawing.clear();
  costs.name = stops.name;
  costs.fixed = std::move(stops.fixed);
  costs.node_numbers = stops.node_numbers;
  costs.stops = InstanceData::finish_stops(std::move(stops).data());
}

Instance finished(RawInstance raw) {
  const Route route{.fixed = std::move(raw.fixed)};
  const Instance instance = InstanceData::finish(std::move(raw).data());
  return route.fixed.empty() ? instance : instance.with_route(route);
}

}  // namespace

Instance assemble(RawInstance raw, std::optional<RawInstance> costs, const ReadOptions& options,
                  Deadline::Clock::time_point start) {
  RawInstance& roads = costs ? *costs : raw;
  if (!roads.has_costs()) {
    if (costs)
      fail_in(roads.file, 0,
              "--costs needs a matrix, an edge list or a router's reply, and this has points");
    if (options.revisit)
      throw OptionError("--revisit needs a network: an edge list or a matrix, alone or as --costs");
    check_options_apply(raw, options);
    check_points(raw, options);
    return finished(std::move(raw));
  }
  if (costs && raw.has_costs())
    fail_in(raw.file, 0, "with --costs this must be the stops, and it has costs of its own");
  check_options_apply(roads, options);
  if (options.missing) {
    apply_missing(roads, *options.missing, options.directed);
  } else {
    check_marks(roads, options);
  }
  if (!costs) {
    std::vector<int> all(raw.cities);
    std::iota(all.begin(), all.end(), 0);
    reduce_to(raw, all, options, start);
    return finished(std::move(raw));
  }
  // The stops' own coordinates count only if they are matched to those of a router.
  if (roads.stops && raw.assumed_axes) check_points(raw, options);
  Matching matching = match_stops(raw, roads);
  if (!roads.fixed.empty())
    fail_in(roads.file, 0, "the costs have fixed edges: give those with --fix");
  if (const int others = roads.cities - raw.cities; others > 0 && !options.revisit)
    matching.how += "; not used: " + counted(others, "other place");
  reduce_to(roads, matching.places, options, start);
  join_stops(roads, std::move(raw), matching.how);
  return finished(std::move(roads));
}

}  // namespace swarmtsp
