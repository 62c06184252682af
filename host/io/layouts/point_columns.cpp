// Which columns of a table hold the coordinates, and which the names.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/layouts.hpp"

namespace swarmtsp {
namespace {

using Some = std::vector<std::size_t>;
using Pair = std::array<Role, 2>;

constexpr Pair plane = {Role::x, Role::y};
constexpr Pair globe = {Role::latitude, Role::longitude};

template <class Holds>
Some columns_where(const Sheet& sheet, Holds holds) {
  Some found;
  for (std::size_t column = sheet.indent; column < sheet.width; ++column) {
    if (holds(column)) found.push_back(column);
  }
  return found;
}

// Those whose headings say it most plainly: "lat" rather than "pickup_lat".
Some headed_as(const Sheet& sheet, Role role) {
  const auto rank = [&](std::size_t column) {
    const std::optional<Heading> heading = heading_of(sheet.heading(column));
    return heading && heading->role == role ? heading->rank : -1;
  };
  int best = 0;
  for (std::size_t column = 0; column < sheet.header.size(); ++column)
    best = std::max(best, rank(column));
  return columns_where(sheet, [&](std::size_t column) { return rank(column) == best; });
}

std::string pair_flag(const Sheet& sheet, Pair roles, std::size_t first, std::size_t second) {
  const auto name = [](Role role) { return role_names[static_cast<int>(role)].substr(0, 3); };
  return fmt::format("--columns {}={},{}={}", name(roles[0]), sheet.column_flag(first),
                     name(roles[1]), sheet.column_flag(second));
}

Columns by_header(const Sheet& sheet) {
  const Some x = headed_as(sheet, Role::x);
  const Some y = headed_as(sheet, Role::y);
  const Some north = headed_as(sheet, Role::latitude);
  const Some east = headed_as(sheet, Role::longitude);
  const bool is_plane = !x.empty() && !y.empty();
  if (is_plane && !north.empty() && !east.empty())
    sheet.fail(fmt::format(
        "the header is ambiguous: it has x and y, and latitude and longitude too. Choose with {} "
        "or {}",
        pair_flag(sheet, plane, x[0], y[0]), pair_flag(sheet, globe, north[0], east[0])));
  const Pair roles = is_plane ? plane : globe;
  const Some& first = is_plane ? x : north;
  const Some& second = is_plane ? y : east;
  Columns columns;
  columns[roles[0]] = first[0];
  columns[roles[1]] = second[0];
  // "z score" is no height.
  const auto rank = [&](std::size_t column) {
    return heading_of(sheet.header[column]).value_or(Heading{});
  };
  const Some z = is_plane ? headed_as(sheet, Role::z) : Some();
  if (!z.empty() && (rank(z[0]).is_exact() || rank(z[0]).rank == rank(x[0]).rank))
    columns[Role::z] = z[0];
  if (first.size() == 1 && second.size() == 1) return columns;
  const bool has_two_ends = is_plane && x.size() == 2 && y.size() == 2 && !columns.has(Role::z);
  const auto is_numbered = [&](std::size_t column) {
    return sheet.header[column].find_first_of("012") != std::string::npos;
  };
  if (has_two_ends && std::ranges::all_of(Some{x[0], x[1], y[0], y[1]}, is_numbered)) {
    columns[Role::x2] = x[1];
    columns[Role::y2] = y[1];
    return columns;
  }
  const Some& several = first.size() > 1 ? first : second;
  const std::string flag = pair_flag(sheet, roles, first[0], second[0]);
  sheet.fail(
      fmt::format("the header is ambiguous: {} and {} could both be {}. Choose with {} or {}{}",
                  sheet.column_text(several[0]), sheet.column_text(several[1]),
                  role_names[static_cast<int>(roles[first.size() > 1 ? 0 : 1])], flag,
                  pair_flag(sheet, roles, first.back(), second.back()),
                  has_two_ends ? fmt::format(", or for strokes {},x2={},y2={}", flag,
                                             sheet.column_flag(x[1]), sheet.column_flag(y[1]))
                               : ""));
}

bool has_order(const Sheet& sheet, std::size_t column, PointCell::Order order) {
  return sheet.mostly(column, [=](const Cell& cell) {
    return point_in(cell.text).value_or(PointCell{}).order == order;
  });
}

// WKT seldom names its system. Most is in degrees, which are in range and have fractions.
bool is_in_degrees(const Sheet& sheet, std::size_t column, double most_north) {
  bool has_fractions = false;
  for (std::size_t row = 0; row < std::min<std::size_t>(sheet.rows(), 100); ++row) {
    const std::string_view text = sheet.cell(row, column).text;
    const PointCell point = point_in(text).value_or(PointCell{});
    const double east = number_in(point.parts[0], '.').value_or(0);
    const double north = number_in(point.parts[1], '.').value_or(0);
    if (text.starts_with("SRID=4326;")) return true;
    if (std::abs(east) > 180 || std::abs(north) > most_north) return false;
    has_fractions |= east != std::floor(east) || north != std::floor(north);
  }
  return has_fractions;
}

// WKT and hemispheres fix the order of the two, whatever else says.
void take_point_cells(const Sheet& sheet, Columns& columns, std::size_t column, Pair roles) {
  if (has_order(sheet, column, PointCell::Order::wkt))
    roles = roles[0] < Role::z ? plane : Pair{Role::longitude, Role::latitude};
  if (has_order(sheet, column, PointCell::Order::latitude_first)) roles = globe;
  columns[Role::x] = columns[Role::y] = Columns::none;
  columns.in_one_cell = roles;
  columns[roles[0]] = columns[roles[1]] = column;
  const auto has_height = [](const Cell& cell) {
    return !point_in(cell.text).value_or(PointCell{}).parts[2].empty();
  };
  if (columns.has(Role::x) && !columns.has(Role::z) && sheet.mostly(column, has_height))
    columns[Role::z] = column;
}

Some numeric_columns(const Sheet& sheet) {
  Some found =
      columns_where(sheet, [&](std::size_t column) { return sheet.mostly(column, is_numeric); });
  // pandas leaves the heading of its index empty.
  const bool has_index =
      found.size() > 2 && sheet.heading(found[0]).empty() && sheet.heading(found[1]) == "0";
  if (has_index || (found.size() == 3 && sheet.rows() > 3 && sheet.counts_rows(found[0])))
    found.erase(found.begin());
  return found;
}

// Beside two columns of numbers, only those count whose order is declared.
Some columns_of_point_cells(const Sheet& sheet) {
  const auto has_points = [&](std::size_t column) {
    return sheet.mostly(column,
                        [](const Cell& cell) { return !is_numeric(cell) && point_in(cell.text); });
  };
  const Some declared = columns_where(sheet, [&](std::size_t column) {
    return has_points(column) && (roles_of_pair(sheet.heading(column)) ||
                                  !has_order(sheet, column, PointCell::Order::unknown));
  });
  return !declared.empty() || numeric_columns(sheet).size() >= 2 ? declared
                                                                 : columns_where(sheet, has_points);
}

Columns by_point_cells(const Sheet& sheet, const Some& found) {
  const std::size_t column = found[0];
  const auto flag = [&](Pair roles, std::size_t one) { return pair_flag(sheet, roles, one, one); };
  const std::optional<Pair> named = roles_of_pair(sheet.heading(column));
  const bool is_wkt = has_order(sheet, column, PointCell::Order::wkt);
  const Pair roles =
      is_wkt ? (is_in_degrees(sheet, column, 90) ? globe : plane) : named.value_or(plane);
  if (!named && has_order(sheet, column, PointCell::Order::unknown) &&
      is_in_degrees(sheet, column, 180))
    sheet.fail(fmt::format("the order of the two coordinates in {} is ambiguous. Give {}, {} or {}",
                           sheet.column_text(column), flag(globe, column),
                           flag({Role::longitude, Role::latitude}, column), flag(plane, column)));
  if (found.size() > 1)
    sheet.fail(fmt::format("{} and {} could both be the points. Choose with {} or {}",
                           sheet.column_text(column), sheet.column_text(found[1]),
                           flag(roles, column), flag(roles, found[1])));
  Columns columns;
  take_point_cells(sheet, columns, column, roles);
  return columns;
}

Some in_hemispheres(const Sheet& sheet, std::string_view sides) {
  return columns_where(sheet, [&](std::size_t column) {
    return sheet.mostly(column, [&](const Cell& cell) {
      return cell.text.find_first_of(".\xB0") != cell.text.npos && has_hemisphere(cell.text, sides);
    });
  });
}

// Numbers in a header, such as pandas gives to an array's columns, name nothing.
bool has_no_headings(const Sheet& sheet, const Some& columns) {
  return std::ranges::none_of(columns,
                              [&](std::size_t column) { return is_word({sheet.heading(column)}); });
}

Columns by_values(const Sheet& sheet) {
  if (const Some found = columns_of_point_cells(sheet); !found.empty())
    return by_point_cells(sheet, found);
  Columns columns;
  const Some north = in_hemispheres(sheet, "NS");
  const Some east = in_hemispheres(sheet, "EW");
  Some found = numeric_columns(sheet);
  if (north.size() == 1 && east.size() == 1) {
    columns[Role::latitude] = north[0];
    columns[Role::longitude] = east[0];
  } else if (found.size() == 2 && has_no_headings(sheet, found)) {
    columns[Role::x] = found[0];
    columns[Role::y] = found[1];
    if (found[0] > 0 && sheet.counts_rows(found[0] - 1)) columns[Role::id] = found[0] - 1;
  } else if (found.size() < 2) {
    sheet.fail(
        "no coordinates were found: this is neither TSPLIB, GeoJSON, a matrix, nor a table "
        "with two numbers in a row");
  } else {
    std::vector<std::string> headings;
    for (const std::size_t column : std::span(found).first(std::min<std::size_t>(found.size(), 12)))
      headings.push_back(sheet.column_text(column));
    if (found.size() > 2 && sheet.counts_rows(found[0])) found.erase(found.begin());
    const std::string flag = pair_flag(sheet, plane, found[0], found[1]);
    sheet.fail(fmt::format(
        "no header names x and y, or latitude and longitude, and there are numbers in {}. Say "
        "which are the coordinates, as in {}{}",
        fmt::join(headings, ", "), flag,
        found.size() == 3   ? fmt::format(" or {},z={}", flag, sheet.column_flag(found[2]))
        : found.size() == 4 ? fmt::format(", or for strokes {},x2={},y2={}", flag,
                                          sheet.column_flag(found[2]), sheet.column_flag(found[3]))
                            : ""));
  }
  return columns;
}

Columns as_asked(const Sheet& sheet, const AskedColumns& asked) {
  Columns columns;
  std::optional<Pair> shared;
  for (const auto& [role, column] : asked.in(sheet)) {
    const auto* earlier = std::ranges::find(columns.of_role, column);
    if (earlier != columns.of_role.end() && !shared)
      shared = {static_cast<Role>(earlier - columns.of_role.begin()), role};
    columns[role] = column;
  }
  if (shared) take_point_cells(sheet, columns, columns[(*shared)[0]], *shared);
  return columns;
}

}  // namespace

bool has_points(const Sheet& sheet) {
  if (names_coordinates(sheet.header) || !columns_of_point_cells(sheet).empty()) return true;
  const Some found = numeric_columns(sheet);
  return found.size() == 2 && has_no_headings(sheet, found);
}

// Names are in the column whose heading says so, or else in the first that has text.
Columns columns_of_points(const Sheet& sheet, const AskedColumns& asked) {
  Columns columns = !asked.empty()                    ? as_asked(sheet, asked)
                    : names_coordinates(sheet.header) ? by_header(sheet)
                                                      : by_values(sheet);
  const auto is_free = [&](std::size_t column) {
    return std::ranges::count(columns.of_role, column) == 0;
  };
  for (const Role role : {Role::name, Role::id}) {
    for (const std::size_t column : headed_as(sheet, role)) {
      if (!columns.has(role) && is_free(column)) columns[role] = column;
    }
  }
  for (std::size_t column = 0; column < sheet.width && !columns.has(Role::name); ++column) {
    if ((is_free(column) || column == columns[Role::id]) &&
        sheet.mostly(column, [](const Cell& cell) { return !is_numeric(cell); }))
      columns[Role::name] = column;
  }
  return columns;
}

}  // namespace swarmtsp
