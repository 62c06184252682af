// What a route demands of a tour, in the instance's own terms.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "instance/instance_data.hpp"

namespace swarmtsp {

// A start alone only says where a closed tour is written from.
inline bool constrains(const Route& route) {
  return route.open || !route.fixed.empty() || !route.forbidden.empty();
}

// These throw an Error that names the fault.
void require_city(int city, int cities);
void require_permutation(const Tour& tour, int cities);

// Checks its cities, and sets `open` by its start and end.
Route checked_route(Route route, int cities);

// Those of the route, and the infinite entries of a matrix.
class ForbiddenEdges {
 public:
  explicit ForbiddenEdges(const Instance& instance);
  [[nodiscard]] bool has(City from, City to) const;

 private:
  const InstanceData& data_;
  std::vector<std::pair<City, City>> listed_;
};

// How a permutation of the cities breaks the route, if it does: "does not start at city 3".
std::optional<std::string> broken_constraint(const Instance& instance, const Tour& tour);

// For messages: by position, and by name if there is one.
std::string city_text(const Instance& instance, City city);
std::string edge_text(const Instance& instance, City from, City to);

[[noreturn]] void no_tour_exists(const std::string& reason);
// The same, with the remedy where passing a place again might help.
[[noreturn]] void no_tour_for_lack_of_edges(const InstanceData& data, const std::string& reason);

}  // namespace swarmtsp
