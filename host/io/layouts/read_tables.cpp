// Which layout a table has. Flags decide first, then labels and headings, and then the shape of the
// values. No two layouts share a shape: where they would, the reader names the flag that decides.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/byte_stream.hpp"
#include "io/layouts/layouts.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

using SomeTables = std::vector<std::shared_ptr<Table>>;

// One workbook may hold both the stops and their costs.
RawInstance read_stops(Sheet& sheet, const Request& request, const AskedColumns& asked) {
  if (asked.empty() && (is_labelled_matrix(sheet) ||
                        (names_edges(sheet.header) && !names_coordinates(sheet.header))))
    sheet.fail("with --costs this must be the stops, and it has costs of its own");
  return (asked.empty() ? has_points(sheet) : !asked.are_names_alone())
             ? read_points(sheet, request, asked)
             : read_stop_list(sheet, *request.purpose.costs, asked);
}

// Edges may have the coordinates of both ends, and points a time's start and end.
bool header_names_edges(const Sheet& sheet, const Request& request) {
  const auto is_first_coordinate = [](const std::string& heading) {
    const Role role = heading_of(heading).value_or(Heading{Role::id, 0}).role;
    return role == Role::x || role == Role::latitude;
  };
  return names_edges(sheet.header) &&
         (request.purpose.costs_alone || !names_coordinates(sheet.header) ||
          std::ranges::count_if(sheet.header, is_first_coordinate) > 1);
}

RawInstance read_table(const std::shared_ptr<Table>& table, const Request& request) {
  const std::string& format = request.options.format;
  const AskedColumns asked(request.options.columns.empty() ? table->columns
                                                           : request.options.columns);
  Sheet sheet(table, request.options, asked.headings());
  if (sheet.rows() == 0) sheet.fail("there is a header, but no cities");
  if (request.purpose.costs != nullptr) return read_stops(sheet, request, asked);
  if (format == "edges" || asked.are_of_edges()) return read_edges(sheet, request, asked);
  if (!asked.empty()) return read_points(sheet, request, asked);

  const bool must_be_matrix = format != "auto" && format != "table";
  std::optional<RawInstance> raw;
  if (format != "table") raw = read_matrix(sheet, request, false);
  if (raw) return std::move(*raw);
  if (format == "auto" && header_names_edges(sheet, request))
    return read_edges(sheet, request, asked);
  if (!names_coordinates(sheet.header)) raw = read_wrapped(sheet, request);
  if (raw) return std::move(*raw);
  if (format == "auto" && !names_coordinates(sheet.header) &&
      (has_edges(sheet) || (request.purpose.costs_alone && sheet.width == sheet.indent + 3)))
    return read_edges(sheet, request, asked);
  // What is left is points, or else a matrix with a fault, which its reader names.
  const bool is_nearly_square =
      sheet.width > sheet.indent + 3 && sheet.rows() > 2 && sheet.rows() <= sheet.width + 2;
  if (must_be_matrix ||
      (format == "auto" && !has_points(sheet) && (request.purpose.costs_alone || is_nearly_square)))
    raw = read_matrix(sheet, request, true);
  return raw ? std::move(*raw) : read_points(sheet, request, asked);
}

bool declares_instance(const std::shared_ptr<Table>& table, Purpose purpose) {
  if (table->rows() == 0 || !table->fault.empty()) return table->rows() > 0;
  const ReadOptions unasked;
  const Sheet sheet(table, unasked);
  if (names_coordinates(sheet.header) && !is_labelled_matrix(sheet)) return !purpose.costs_alone;
  return purpose.costs == nullptr && (names_edges(sheet.header) || is_labelled_matrix(sheet));
}

std::string list_of_names(const SomeTables& tables) {
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> names;
  for (const auto& table : std::span(tables).first(std::min(tables.size(), most_listed)))
    names.push_back("'" + printable(table->name, 40) + "'");
  return fmt::format("{}{}", fmt::join(names, ", "), tables.size() > most_listed ? ", ..." : "");
}

const std::shared_ptr<Table>& asked_table(const SomeTables& tables, const std::string& asked,
                                          std::string_view flag) {
  for (const auto& table : tables) {
    if (in_lower_case(table->name) == in_lower_case(asked)) return table;
  }
  for (std::size_t index = 0; index < tables.size(); ++index) {
    if (asked == std::to_string(index + 1)) return tables[index];
  }
  throw OptionError(fmt::format(
      "{}: {} has no table '{}'. It has {}", flag, tables[0]->file, printable(asked),
      tables.size() == 1 && tables[0]->name.empty() ? "only one" : list_of_names(tables)));
}

}  // namespace

RawInstance read_tables(const SomeTables& tables, const Request& request) {
  const ReadOptions& options = request.options;
  const std::string_view flag =
      request.purpose.costs_alone && !options.costs.empty() ? "--costs-sheet" : "--sheet";
  if (!options.sheet.empty()) return read_table(asked_table(tables, options.sheet, flag), request);
  if (tables.size() == 1) return read_table(tables[0], request);
  // A fault in one sheet must not leave a smaller one to be solved in its place.
  std::optional<RawInstance> chosen;
  SomeTables meant;
  for (const auto& table : tables) {
    try {
      RawInstance raw = read_table(table, request);
      if (request.purpose.costs_alone && !raw.has_costs()) continue;
      chosen = std::move(raw);
      meant.push_back(table);
    } catch (const Error&) {
      if (declares_instance(table, request.purpose)) meant.push_back(table);
    }
  }
  if (meant.size() > 1)
    fail_in(tables[0]->file, 0,
            fmt::format("several of its tables may be meant: {}. Choose one with {}",
                        list_of_names(meant), flag));
  // With none that can be read, this throws the error of the likeliest.
  if (!chosen)
    return read_table(
        meant.empty() ? *std::ranges::max_element(tables, {}, &Table::bytes) : meant[0], request);
  chosen->source.reading += "; not used: " + counted(tables.size() - 1, "other table");
  return std::move(*chosen);
}

}  // namespace swarmtsp
