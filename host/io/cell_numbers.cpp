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
    const bool marked = unit == 1
                            ? skip(text, {"\u00B0", "\u00BA"})
                            : skip(text, {"''", "'", "\"", "\u2032", "\u2033", "\u2019", "\u201D"});
    text = trimmed(text);
    if (text.empty()) return degrees;
    if (!marked) break;
  }
  return std::nullopt;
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

bool is_number(std::string_view cell) { return number_in(cell, '.') || number_in(cell, ','); }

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
  PointCell point;
  if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
    if (cell.back() != ')' && cell.back() != ']') return std::nullopt;
    std::string_view tag = cell.substr(0, open);
    if (tag.starts_with("SRID=")) tag.remove_prefix(tag.find(';') + 1);
    point.is_wkt = in_lower_case(tag.substr(0, 5)) == "point" && tag.size() <= 9;
    if (!point.is_wkt && open > 0) return std::nullopt;
    cell = trimmed(cell.substr(open + 1, cell.size() - open - 2));
  }
  // Beside any of the first two, a comma is a decimal mark.
  for (const std::string_view separator : {";", ", ", ",", " "}) {
    if (cell.find(separator) == std::string_view::npos) continue;
    for (std::string_view& part : point.parts) {
      const std::size_t end = std::min(cell.find(separator), cell.size());
      part = trimmed(cell.substr(0, end));
      cell = trimmed(cell.substr(std::min(end + separator.size(), cell.size())));
    }
    break;
  }
  const auto is_coordinate = [](std::string_view part) {
    return is_number(part) || degrees_in(part, '.', "NSEW");
  };
  const bool whole = cell.empty() || point.is_wkt;  // which may have a measure too
  if (whole && is_coordinate(point.parts[0]) && is_coordinate(point.parts[1]) &&
      (point.parts[2].empty() || is_number(point.parts[2])))
    return point;
  return std::nullopt;
}

bool is_clump(std::string_view cell) {
  if (cell.find_first_of(" \t") == std::string_view::npos) return false;
  RowReader pieces(cell, any_blanks);
  return pieces.next() && std::ranges::all_of(pieces.cells(), is_number);
}

void DecimalEvidence::see(std::string_view cell, bool degrees) {
  const auto is_mark = [](char letter) { return letter == '.' || letter == ','; };
  const auto* mark = std::find_if(cell.begin(), cell.end(), is_mark);
  if (mark == cell.end()) saw_no_mark_ |= !cell.empty() && cell != "0" && is_digit(cell.back());
  if (mark == cell.end() || conclusive()) return;
  const bool with_point = number_in(cell, '.').has_value();
  if (degrees) {
    if (std::any_of(cell.begin(), mark, is_digit)) mark_ = *mark;
  } else if (with_point != number_in(cell, ',').has_value()) {
    mark_ = with_point ? '.' : ',';
  } else if (with_point && (doubtful_.empty() || *mark == ',')) {
    doubtful_ = cell;
  }
}

std::optional<char> DecimalEvidence::mark(char delimiter) const {
  if (conclusive()) return mark_;
  if (doubtful_.empty()) return delimiter == ';' ? ',' : '.';
  if (doubtful_.find(',') != std::string::npos)
    return delimiter == ';' ? std::optional(',') : std::nullopt;
  return delimiter == ';' && saw_no_mark_ ? std::nullopt : std::optional('.');
}

}  // namespace swarmtsp
