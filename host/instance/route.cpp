#include "instance/route.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

void require_city(int city, int cities) {
  if (city < 0 || city >= cities)
    throw Error(fmt::format("there is no city {}: they are 0 to {}", city, cities - 1));
}

void require_permutation(const Tour& tour, int cities) {
  if (std::ssize(tour) != cities)
    throw Error(fmt::format("the tour has {} cities and the instance {}", tour.size(), cities));
  std::vector<bool> seen(tour.size());
  for (const int city : tour) {
    require_city(city, cities);
    if (seen[city]) throw Error(fmt::format("the tour visits city {} twice", city));
    seen[city] = true;
  }
}

Route checked_route(Route route, int cities) {
  const auto check = [=](int city) {
    if (city < 0 || city >= cities)
      throw OptionError(fmt::format("there is no city {}: they are 0 to {}", city, cities - 1));
  };
  check(route.start.value_or(0));
  check(route.end.value_or(0));
  for (const auto* edges : {&route.fixed, &route.forbidden}) {
    for (const auto& [from, to] : *edges) {
      check(from);
      check(to);
      if (from == to) throw OptionError("an edge needs two different cities");
    }
  }
  if (!route.end) return route;
  route.open = route.start != route.end;
  if (!route.open) route.end.reset();
  return route;
}

ForbiddenEdges::ForbiddenEdges(const Instance& instance)
    : data_(InstanceData::of(instance)), listed_(instance.route().forbidden) {
  if (data_.symmetric) {
    for (const auto& [from, to] : instance.route().forbidden) listed_.emplace_back(to, from);
  }
  std::sort(listed_.begin(), listed_.end());
}

bool ForbiddenEdges::has(City from, City to) const {
  return (data_.has_gaps && data_.distance(from, to) == HUGE_VAL) ||
         std::binary_search(listed_.begin(), listed_.end(), std::pair{from, to});
}

std::optional<std::string> broken_constraint(const Instance& instance, const Tour& tour) {
  const Route& route = instance.route();
  if (route.open && route.start && *route.start != tour.front())
    return "does not start at " + city_text(instance, *route.start);
  if (route.end && *route.end != tour.back())
    return "does not end at " + city_text(instance, *route.end);
  if (route.fixed.empty() && route.forbidden.empty() && !InstanceData::of(instance).has_gaps)
    return std::nullopt;

  const ForbiddenEdges forbidden(instance);
  std::vector<City> next(tour.size(), -1);
  for (std::size_t position = 0; position + (route.open ? 1 : 0) < tour.size(); ++position) {
    const City from = tour[position];
    next[from] = tour[position + 1 < tour.size() ? position + 1 : 0];
    if (forbidden.has(from, next[from]))
      return "takes " + edge_text(instance, from, next[from]) + ", which is forbidden";
  }
  for (const auto& [from, to] : route.fixed) {
    if (next[from] != to && (!instance.symmetric() || next[to] != from))
      return "lacks " + edge_text(instance, from, to) + ", which is fixed";
  }
  return std::nullopt;
}

std::string city_text(const Instance& instance, City city) {
  const Source& source = InstanceData::of(instance).source;
  const std::string text = fmt::format("city {}", city + source.first_position);
  const std::string_view name = source.names.at(city);
  return name.empty() ? text : fmt::format("{} ({})", text, printable(name));
}

std::string edge_text(const Instance& instance, City from, City to) {
  return fmt::format("the edge from {} to {}", city_text(instance, from), city_text(instance, to));
}

void no_tour_exists(const std::string& reason) {
  throw NoTourError("no tour exists: " + reason, true);
}

void no_tour_for_lack_of_edges(const InstanceData& data, const std::string& reason) {
  const bool has_remedy = data.has_gaps && !data.network;
  no_tour_exists(reason + (has_remedy ? ". If places may be passed again, give --revisit" : ""));
}

}  // namespace swarmtsp
