// What the heading of a column says that it holds.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

enum class Role : std::uint8_t { x, y, z, latitude, longitude, name, id };
inline constexpr std::array<std::string_view, 7> role_names = {"x",         "y",    "z", "latitude",
                                                               "longitude", "name", "id"};

struct Heading {
  Role role;
  int rank;  // the higher, the surer: "lat" goes before "pickup_lat", and "name" before "city"
};

std::optional<Heading> heading_of(std::string_view cell);

// For a heading that names two coordinates, such as "lat_long", those in its order.
std::optional<std::array<Role, 2>> roles_of_pair(std::string_view cell);

// The columns of an edge list. A cost is one that is not said to be of either kind.
enum class EdgeRole : std::uint8_t { from, to, duration, distance, cost };
std::optional<EdgeRole> edge_role_of(std::string_view cell);

// Whether they name x and y, or latitude and longitude.
bool names_coordinates(const std::vector<std::string>& cells);

// Lowers the letters of ASCII, Latin-1 and Russian.
std::string in_lower_case(std::string_view text);

}  // namespace swarmtsp
