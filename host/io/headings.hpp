// What the heading of a column says that it holds.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

// Coordinates come first. x2 and y2 are the far end of a stroke, and `reverse` is the cost of an
// edge's way back. A `cost` is not said to be a duration or a distance.
// clang-format off
enum class Role : std::uint8_t {
  x, y, z, latitude, longitude, x2, y2, name, id,
  from, to, reverse, oneway, cost, duration, distance };
inline constexpr std::array<std::string_view, 14> role_names = {
  "x", "y", "z", "latitude", "longitude", "x2", "y2", "name", "id",
  "from", "to", "reverse", "oneway", "cost" };
// clang-format on

struct Heading {
  Role role;
  int rank;  // "lat" goes before "pickup_lat", and "name" before "city"

  // Whether the heading says nothing else.
  [[nodiscard]] bool is_exact() const { return rank % 2 == 1; }
};

std::optional<Heading> heading_of(std::string_view cell);
inline bool names_a_coordinate(std::string_view cell) {
  return heading_of(cell).value_or(Heading{Role::id, 0}).role < Role::name;
}

// For a heading that names two coordinates, such as "lat_long", those in its order.
std::optional<std::array<Role, 2>> roles_of_pair(std::string_view cell);

std::optional<Role> edge_role_of(std::string_view cell);

// The words are in lower case, each between spaces.
bool has_word(std::string_view cell, std::string_view words);

// How many the unit of time has that a heading or a cell names. 0 if it names none.
double seconds_in(std::string_view unit);

// Whether they name x and y, or latitude and longitude.
bool names_coordinates(const std::vector<std::string>& cells);
// Whether they name both ends of an edge, and one more column.
bool names_edges(const std::vector<std::string>& cells);
inline bool names_columns(const std::vector<std::string>& cells) {
  return names_coordinates(cells) || names_edges(cells);
}

// Lowers the letters of Europe's Latin alphabets, of Greek and of Cyrillic.
std::string in_lower_case(std::string_view text);

}  // namespace swarmtsp
