#include "io/cell_numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/headings.hpp"
#include "io/rows.hpp"

namespace swarmtsp {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool skip(std::string_view& text, std::initializer_list<std::string_view> any_of) {
  for (const std::string_view start : any_of) {
    if (!text.starts_with(start)) continue;
    text.remove_prefix(start.size());
    return true;
  }
  return false;
}

std::size_t digits_at(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

std::optional<double> plain_number(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || std::isnan(number))
    return std::nullopt;
  return number;
}

// An apostrophe in front is a spreadsheet's mark for text.
double take_sign(std::string_view& text) {
  skip(text, {"'"});
  if (skip(text, {"-", "\u2212", "\u2013"})) return -1;
  skip(text, {"+"});
  return 1;
}

std::optional<double> unsigned_number(std::string_view text, char decimal_mark) {
  if (text == "\u221E") return HUGE_VAL;
  std::array<char, 128> plain;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  if (text.empty() || text.size() > plain.size() || text[0] == '-' || text.back() == ',')
    return std::nullopt;
  const std::string_view other_mark = decimal_mark == '.' ? "," : ".";
  char* end = plain.data();
  const auto take = [&](std::size_t count) {
    end = std::copy_n(text.begin(), count, end);
    text.remove_prefix(count);
  };
  const std::size_t leading = digits_at(text);
  const bool may_group = leading >= 1 && leading <= 3 && text[0] != '0';
  take(leading);
  while (may_group && !text.starts_with(decimal_mark) &&
         skip(text, {other_mark, " ", "'", "\u00A0", "\u202F", "\u2019"})) {
    if (digits_at(text) != 3) return std::nullopt;
    take(3);
  }
  for (const char letter : text) {
    if (letter == other_mark[0]) return std::nullopt;
    *end++ = letter == decimal_mark ? '.' : letter;
  }
  return plain_number({plain.data(), end});
}

// Degrees, then perhaps minutes and seconds.
std::optional<double> angle_in(std::string_view text, char decimal_mark) {
  double degrees = 0;
  for (const double unit : {1.0, 1.0 / 60, 1.0 / 3600}) {
    const std::size_t size = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const std::optional<double> part = unsigned_number(text.substr(0, size), decimal_mark);
    if (!part || (unit < 1 && *part > 60)) return std::nullopt;
    degrees += *part * unit;
    text = trimmed(text.substr(size));
    if (unit == 1) skip(text, {"\u00B0", "\u00BA", ":"});
    if (unit < 1) skip(text, {"''", "'", "\"", "\u2032", "\u2033", "\u2019", "\u201D", ":"});
    text = trimmed(text);
    if (text.empty()) return degrees;
    if (*part != std::floor(*part)) break;
  }
  return std::nullopt;
}

// As in 48°8'N 11°25'E, or E011 28.150, N48 12.462. "N1 E2" is more likely a name.
std::optional<PointCell> point_by_hemispheres(std::string_view cell) {
  const std::size_t letter = cell.find_first_of("NSEW", 1);
  if (letter == cell.npos || cell.find_first_of(".\xB0\xBA") == cell.npos) return std::nullopt;
  const std::size_t split = letter + (cell.find_first_of("NSEW") == 0 ? 0 : 1);
  std::string_view first = trimmed(cell.substr(0, split));
  std::string_view second = cell.substr(split);
  if (first.ends_with(',') || first.ends_with(';')) first.remove_suffix(1);
  skip(second, {",", ";"});
  second = trimmed(second);
  if (has_hemisphere(first, "EW")) std::swap(first, second);
  if (!has_hemisphere(first, "NS") || !has_hemisphere(second, "EW")) return std::nullopt;
  return PointCell{{first, second}, PointCell::Order::latitude_first};
}

}  // namespace

std::optional<double> number_in(std::string_view cell, char decimal_mark) {
  if (decimal_mark == '.') {
    if (const std::optional<double> number = plain_number(cell)) return number;
  }
  const double sign = take_sign(cell);
  const std::optional<double> size = unsigned_number(cell, decimal_mark);
  return size ? std::optional(sign * *size) : size;
}

std::string_view unit_of(std::string_view cell) {
  constexpr std::string_view units = " mm cm m km um mil in ft mi px s sec min h ";
  const std::string_view unit = cell.substr(cell.find_last_not_of("cefhiklmnpstux") + 1);
  const bool is_known = !unit.empty() && unit.size() < std::min<std::size_t>(cell.size(), 4) &&
                        units.find(' ' + std::string(unit) + ' ') != units.npos;
  return is_known ? unit : "";
}

bool is_number(std::string_view cell) {
  if (plain_number(cell)) return true;
  cell = trimmed(cell.substr(0, cell.size() - unit_of(cell).size()));
  return number_in(cell, '.') || number_in(cell, ',');
}

bool has_hemisphere(std::string_view cell, std::string_view sides) {
  return cell.find_first_of(sides) != cell.npos && !is_number(cell) &&
         (degrees_in(cell, '.', sides) || degrees_in(cell, ',', sides));
}

std::optional<double> degrees_in(std::string_view cell, char decimal_mark, std::string_view sides) {
  if (const std::optional<double> number = number_in(cell, decimal_mark)) return number;
  if (cell.empty()) return std::nullopt;
  const std::size_t before = sides.find(static_cast<char>(cell.front() & ~' '));
  const std::size_t after = sides.find(static_cast<char>(cell.back() & ~' '));
  double sign = std::min(before, after) == 1 ? -1 : 1;
  if (before != std::string_view::npos) {
    cell.remove_prefix(1);
  } else if (after != std::string_view::npos) {
    cell.remove_suffix(1);
  } else {
    sign = take_sign(cell);
  }
  const std::optional<double> angle = angle_in(trimmed(cell), decimal_mark);
  return angle ? std::optional(sign * *angle) : angle;
}

std::optional<PointCell> point_in(std::string_view cell) {
  if (const std::optional<PointCell> place = point_by_hemispheres(cell)) return place;
  PointCell point;
  if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
    if (cell.back() != ')' && cell.back() != ']') return std::nullopt;
    std::string_view tag = cell.substr(0, open);
    if (tag.starts_with("SRID=")) tag.remove_prefix(tag.find(';') + 1);
    const bool is_wkt = in_lower_case(tag.substr(0, 5)) == "point" && tag.size() <= 9;
    if (!is_wkt && open > 0) return std::nullopt;
    if (is_wkt) point.order = PointCell::Order::wkt;
    cell = trimmed(cell.substr(open + 1, cell.size() - open - 2));
  }
  // Beside any of the first three, a comma is a decimal mark.
  for (const std::string_view separator : {";", ", ", ",\u00A0", ",", " ", "\u00A0"}) {
    if (cell.find(separator) == std::string_view::npos) continue;
    for (std::string_view& part : point.parts) {
      const std::size_t end = std::min(cell.find(separator), cell.size());
      part = trimmed(cell.substr(0, end));
      cell = trimmed(cell.substr(std::min(end + separator.size(), cell.size())));
    }
    break;
  }
  const auto is_coordinate = [](std::string_view part) {
    return is_number(part) || (part.find('\xB0') != part.npos && degrees_in(part, '.', "NSEW"));
  };
  const bool whole = cell.empty() || point.order == PointCell::Order::wkt;  // it may have a measure
  if (whole && is_coordinate(point.parts[0]) && is_coordinate(point.parts[1]) &&
      (point.parts[2].empty() || is_number(point.parts[2])))
    return point;
  return std::nullopt;
}

bool holds_point(std::string_view cell) {
  return !is_number(cell) && !has_several_numbers(cell) && point_in(cell);
}

bool has_several_numbers(std::string_view cell) {
  if (cell.find_first_of(" \t") == std::string_view::npos) return false;
  RowReader pieces(cell, any_blanks);
  return pieces.next() && std::ranges::all_of(pieces.cells(), [](std::string_view piece) {
           return is_number(piece) && !piece.ends_with(',');
         });
}

bool counts_up(std::span<const double> numbers) {
  return !numbers.empty() && (numbers[0] == 0 || numbers[0] == 1) &&
         std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) ==
             numbers.end();
}

}  // namespace swarmtsp
