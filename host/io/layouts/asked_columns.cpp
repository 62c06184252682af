#include "io/layouts/asked_columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

struct AskedColumn {
  std::optional<Role> role;
  std::string column;
};

[[noreturn]] void refuse_columns(const std::string& cause) {
  throw OptionError("--columns " + cause +
                    ". Give x and y, or lat and lon, each by its heading or its number from 1: "
                    "--columns x=East,y=North,name=1");
}

std::optional<std::size_t> column_numbered(std::string_view text) {
  const double number = number_in(text, '.').value_or(0);
  if (number < 1 || number > most_columns || number != std::floor(number)) return std::nullopt;
  return static_cast<std::size_t>(number) - 1;
}

std::optional<std::size_t> column_headed(const SampleRow& row, const std::string& heading) {
  auto found = std::ranges::find(row.cells, heading);
  if (found == row.cells.end())
    found = std::ranges::find(row.cells, in_lower_case(heading), in_lower_case);
  if (found == row.cells.end()) return std::nullopt;
  return found - row.cells.begin();
}

std::optional<Role> role_named(std::string_view text) {
  const std::optional<Heading> heading = heading_of(text);
  return heading ? std::optional(heading->role) : std::nullopt;
}

std::vector<AskedColumn> wishes_in(std::string_view asked) {
  std::vector<AskedColumn> asked_columns;
  RowReader list(asked, ',');
  list.next();
  for (const std::string_view item : list.cells()) {
    const std::size_t equals = item.find('=');
    AskedColumn& asked_column =
        asked_columns.emplace_back(AskedColumn{{}, std::string(trimmed(item.substr(equals + 1)))});
    if (equals == std::string_view::npos) continue;
    asked_column.role = role_named(item.substr(0, equals));
    if (!asked_column.role)
      refuse_columns(fmt::format("has no role '{}'", printable(item.substr(0, equals))));
  }
  return asked_columns;
}

std::optional<std::size_t> row_with_headings(const Sheet& sheet,
                                             const std::vector<AskedColumn>& asked_columns) {
  if (std::ranges::all_of(asked_columns, [](const AskedColumn& asked_column) {
        return column_numbered(asked_column.column).has_value();
      }))
    return std::nullopt;
  const auto found = std::ranges::find_if(sheet.sample(), [&](const SampleRow& row) {
    return std::ranges::all_of(asked_columns, [&](const AskedColumn& asked_column) {
      return column_numbered(asked_column.column) || column_headed(row, asked_column.column);
    });
  });
  if (found == sheet.sample().end()) return std::nullopt;
  return found - sheet.sample().begin();
}

void require_coordinates(AskedColumns& asked) {
  std::array<int, role_names.size()> counts{};
  for (const auto& [role, column] : asked.roles) {
    if (++counts[static_cast<int>(role)] > 1)
      refuse_columns(fmt::format("gives {} twice", role_names[static_cast<int>(role)]));
    for (const auto& [earlier, its_column] : asked.roles) {
      if (earlier == role) break;
      if (its_column != column) continue;
      if (asked.shared || std::max(role, earlier) >= Role::name || role == Role::z ||
          earlier == Role::z)
        refuse_columns(fmt::format("uses column {} twice", column + 1));
      asked.shared = {earlier, role};
    }
  }
  const auto [x, y, z, latitude, longitude, name, id] = counts;
  if (x != y || latitude != longitude || x == latitude || z > x)
    refuse_columns("needs one pair of coordinates");
}

}  // namespace

AskedColumns asked_columns(const Sheet& sheet, std::string_view asked) {
  const std::vector<AskedColumn> asked_columns = wishes_in(asked);
  AskedColumns answer{{}, row_with_headings(sheet, asked_columns)};
  std::vector<std::string> items;
  items.reserve(asked_columns.size());
  for (const AskedColumn& asked_column : asked_columns) items.push_back(asked_column.column);
  const bool spelt_out = names_coordinates(items);
  for (std::size_t index = 0; index < asked_columns.size(); ++index) {
    const auto& [given_role, text] = asked_columns[index];
    std::optional<std::size_t> column = column_numbered(text);
    if (!column && answer.header) column = column_headed(sheet.sample()[*answer.header], text);
    std::optional<Role> role = given_role;
    if (!role && spelt_out) {
      role = role_named(text);
      column = column.value_or(index);
      if (!role) continue;
    }
    if (!role && index < 3) role = static_cast<Role>(index);
    if (!role) refuse_columns("lists more than three coordinates");
    if (!column) {
      const auto has_it = [&, heading = text](const SampleRow& row) {
        return column_headed(row, heading).has_value();
      };
      if (std::ranges::any_of(sheet.sample(), has_it)) continue;  // the missing one is named below
      refuse_columns(fmt::format("asks for '{}', and no column has that heading", printable(text)));
    }
    answer.roles.emplace_back(*role, *column);
  }
  require_coordinates(answer);
  return answer;
}

}  // namespace swarmtsp
