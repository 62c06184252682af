// Numbers as spreadsheets and people write them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace swarmtsp {

// With this decimal mark. Thousands may be grouped by the other one, by spaces or by apostrophes.
// Infinity is a number here, and NaN is not.
std::optional<double> number_in(std::string_view cell, char decimal_mark);

// With either mark, and perhaps a unit.
bool is_number(std::string_view cell);
// The "mm" of 12.5mm. Empty if it ends in no unit of length or time.
std::string_view unit_of(std::string_view cell);

// Also as 48.15° N, 48°09'16"N or N48 09.267. `sides` are the letters for plus and minus: "NS" or
// "EW".
std::optional<double> degrees_in(std::string_view cell, char decimal_mark, std::string_view sides);
bool has_hemisphere(std::string_view cell, std::string_view sides);

// Two or three coordinates in one cell: "48.1, 11.5", "(3 4)", "48.1° N 11.5° E" or WKT's
// "POINT (11.5 48.1)".
struct PointCell {
  enum class Order : std::uint8_t { unknown, wkt, latitude_first };
  std::array<std::string_view, 3> parts;
  Order order = Order::unknown;
};
std::optional<PointCell> point_in(std::string_view cell);
// Whether it is a point, and cannot be anything else.
bool holds_point(std::string_view cell);

// With only blanks between them, as a wrong delimiter leaves them in one cell.
bool has_several_numbers(std::string_view cell);

// Whether they are 0, 1, 2... or 1, 2, 3...
bool counts_up(std::span<const double> numbers);

}  // namespace swarmtsp
