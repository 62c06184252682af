#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/layouts.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

[[noreturn]] void refuse_columns(const std::string& cause) {
  throw OptionError("--columns " + cause +
                    ". Give x and y, or lat and lon, or from, to and cost, each by its heading or "
                    "its number from 1");
}

std::optional<Role> role_named(std::string_view text) {
  const auto* exact = std::ranges::find(role_names, in_lower_case(text));
  if (exact != role_names.end()) return static_cast<Role>(exact - role_names.begin());
  const std::optional<Heading> heading = heading_of(text);
  return heading ? std::optional(heading->role) : std::nullopt;
}

}  // namespace

AskedColumns::AskedColumns(std::string_view text) {
  RowReader list(text, ',');
  if (!list.next()) return;
  const bool lists_roles = names_coordinates({list.cells().begin(), list.cells().end()});
  std::array<int, role_names.size()> counts{};
  for (std::size_t index = 0; index < list.cells().size(); ++index) {
    const std::string_view item = list.cell(index);
    const std::size_t equals = item.find('=');
    const std::string_view name = trimmed(item.substr(0, equals));
    const bool has_role = equals != item.npos;
    const std::optional<Role> role = has_role || lists_roles ? role_named(name)
                                     : index < 3 ? std::optional(static_cast<Role>(index))
                                                 : std::nullopt;
    if (!role && has_role) refuse_columns(fmt::format("has no role '{}'", printable(name)));
    if (!role && !lists_roles) refuse_columns("lists more than three coordinates");
    if (!role) continue;
    if (++counts[static_cast<int>(*role)] > 1)
      refuse_columns(fmt::format("gives {} twice", role_names[static_cast<int>(*role)]));
    Item& added = items_.emplace_back(Item{*role, std::string(trimmed(item.substr(equals + 1)))});
    const double number = number_in(added.column, '.').value_or(0);
    if (number >= 1 && number <= most_columns && number == std::floor(number))
      added = {*role, "", static_cast<std::size_t>(number)};
    if (!has_role && lists_roles) added.position = index + 1;
  }
  const auto [x, y, z, latitude, longitude, x2, y2, name, id, from, to, back, oneway, cost] =
      counts;
  if (are_of_edges() ? x + y + z + latitude + longitude + x2 + y2 + name + id > 0
                     : !are_names_alone() && (x != y || latitude != longitude || x == latitude ||
                                              z + x2 > x || x2 != y2))
    refuse_columns("needs one pair of coordinates, or else the columns of an edge list");
}

bool AskedColumns::are_of_edges() const {
  return std::ranges::any_of(items_, [](const Item& item) { return item.role >= Role::from; });
}

bool AskedColumns::are_names_alone() const {
  return items_.size() == 1 && items_[0].role == Role::name;
}

std::vector<std::string> AskedColumns::headings() const {
  std::vector<std::string> headings;
  for (const Item& item : items_) {
    if (!item.column.empty()) headings.push_back(item.column);
  }
  return headings;
}

std::vector<std::pair<Role, std::size_t>> AskedColumns::in(const Sheet& sheet) const {
  std::vector<std::pair<Role, std::size_t>> columns;
  for (const auto& [role, heading, position] : items_) {
    auto found = std::ranges::find(sheet.header, heading);
    if (found == sheet.header.end())
      found = std::ranges::find(sheet.header, in_lower_case(heading), in_lower_case);
    const bool is_headed = !heading.empty() && found != sheet.header.end();
    if (!is_headed && position == 0)
      refuse_columns(
          fmt::format("asks for '{}', and no column has that heading", printable(heading)));
    if (!is_headed && position > sheet.width)
      refuse_columns(fmt::format("asks for column {}, and there are {}", position, sheet.width));
    const std::size_t column = is_headed ? found - sheet.header.begin() : position - 1;
    // Two coordinates may share a cell.
    for (const auto& [earlier, its_column] : columns) {
      if (its_column == column &&
          (std::max(role, earlier) > Role::longitude || sheet.mostly(column, is_numeric)))
        refuse_columns(fmt::format("uses column {} twice", column + 1));
    }
    columns.emplace_back(role, column);
  }
  return columns;
}

}  // namespace swarmtsp
