// What writers add to the user's own data, and by which a tour is read back.
#pragma once

#include <array>
#include <string_view>

namespace swarmtsp {

inline constexpr std::string_view position_heading = "input_position";
inline constexpr std::array<std::string_view, 4> added_headings = {
    "visit", position_heading, "leg_to_next", "running_distance"};
// A spreadsheet that saves the workbook again puts its own user's name in the place of this.
inline constexpr std::string_view workbook_author = "swarmtsp";
inline constexpr std::string_view gpx_position_element = "position";
inline constexpr std::string_view label_headings =
    "instance,cities,length,lower_bound,proved,tour,error\n";

// The delimiter of a saved route's table, from its first lines. 0 for any other text.
char own_delimiter(std::string_view head);

}  // namespace swarmtsp
