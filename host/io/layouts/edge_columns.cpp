#include "io/layouts/edge_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/headings.hpp"
#include "io/layouts/columns.hpp"
#include "io/layouts/matrix_outline.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

constexpr std::string_view edge_remedy =
    "Choose with --columns, such as --columns from=1,to=2,cost=3";

bool is_whole(std::string_view cell) {
  const double number = number_in(cell, '.').value_or(-1);
  return number >= 0 && number == std::floor(number);
}

// "from_lat" belongs to a place, and does not name it.
std::vector<std::size_t> columns_with(const std::vector<std::string>& header, EdgeRole role) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::optional<Heading> other = heading_of(header[column]);
    if (edge_role_of(header[column]) == role && (!other || other->role >= Role::name))
      columns.push_back(column);
  }
  return columns;
}

bool names_ends(const SampleRow& row) {
  return row.numbers == 0 && row.cells.size() >= 3 &&
         !columns_with(row.cells, EdgeRole::from).empty() &&
         !columns_with(row.cells, EdgeRole::to).empty();
}

void take_edge_header(EdgeColumns& columns, const Sheet& sheet, std::size_t row) {
  columns.titles = row;
  columns.first_row = row + 1;
  columns.header = sheet.sample()[row].cells;
  if (columns.header[0] == "#" && sheet.split_by_blanks())
    columns.header.erase(columns.header.begin());
  columns.width = columns.header.size();
}

void choose_cost(EdgeColumns& columns, const std::string& metric) {
  const std::vector<EdgeRole> wanted =
      metric == "distance"   ? std::vector{EdgeRole::distance, EdgeRole::cost}
      : metric == "duration" ? std::vector{EdgeRole::duration, EdgeRole::cost}
                             : std::vector{EdgeRole::cost, EdgeRole::duration, EdgeRole::distance};
  for (const EdgeRole role : wanted) {
    const std::vector<std::size_t> found = columns_with(columns.header, role);
    if (found.empty()) continue;
    if (found.size() > 1) break;
    columns.cost = found[0];
    columns.has_metric = role != EdgeRole::cost;
    return;
  }
  if (columns.width == 3 && metric == "auto") {
    columns.cost = 3 - columns.from - columns.to;
  } else {
    columns.fault = fmt::format("the header does not say which column is the {}. {}",
                                metric == "auto" ? "cost" : metric, edge_remedy);
  }
}

// Headings A and B may be those of a matrix, so they state nothing.
std::optional<EdgeColumns> by_edge_header(const Sheet& sheet, const ReadOptions& options) {
  const std::vector<SampleRow>& rows = sheet.sample();
  const auto data = std::ranges::find_if(
      rows, [](const SampleRow& row) { return row.numbers > 0 && row.cells.size() > 2; });
  const auto found = std::find_if(rows.begin(), data, names_ends);
  if (found == data) return std::nullopt;
  EdgeColumns columns;
  take_edge_header(columns, sheet, found - rows.begin());
  columns.from = columns_with(columns.header, EdgeRole::from).at(0);
  columns.to = columns_with(columns.header, EdgeRole::to).at(0);
  choose_cost(columns, options.metric);
  const bool is_plain =
      columns.header[columns.from].size() > 1 && columns.header[columns.to].size() > 1;
  const bool may_be_matrix =
      options.format != "edges" && MatrixOutline(sheet).resembles_matrix(sheet);
  if (!is_plain && columns.from != 0) return std::nullopt;
  if (may_be_matrix && (!is_plain || !columns.fault.empty())) return std::nullopt;
  columns.grounds = is_plain || options.format == "edges" ? Grounds::stated : Grounds::shape;
  return columns;
}

// The data begins at the first row with a number in its last cell. A header or counts may be above.
EdgeColumns by_position(const Sheet& sheet) {
  const std::vector<SampleRow>& rows = sheet.sample();
  const auto is_edge = [](const SampleRow& row) { return row.cells.size() > 2 && row.numbers > 0; };
  EdgeColumns columns;
  const std::size_t first = std::ranges::find_if(rows, is_edge) - rows.begin();
  columns.titles = columns.first_row = first;
  if (first == rows.size()) return columns;
  columns.width = rows[first].cells.size();
  if (first == 0 || rows[first - 1].comment) return columns;
  const SampleRow& above = rows[first - 1];
  if (above.cells.size() <= 2 && std::ranges::all_of(above.cells, is_whole)) {
    for (const std::string& cell : above.cells)
      columns.counts.push_back(number_in(cell, '.').value_or(0));
    --columns.titles;
  } else if (above.cells.size() >= columns.width) {
    take_edge_header(columns, sheet, first - 1);
  } else if (above.cells.size() == 2) {
    columns.titles = columns.first_row = first - 1;  // a faulty row, which will be named
  }
  return columns;
}

EdgeColumns as_asked_for_edges(const Sheet& sheet, std::string_view asked) {
  EdgeColumns columns = by_position(sheet);
  RowReader list(asked, ',');
  list.next();
  for (const std::string_view item : list.cells()) {
    const std::string_view role = trimmed(item.substr(0, item.find('=')));
    const std::string wanted = in_lower_case(trimmed(item.substr(item.find('=') + 1)));
    std::size_t column =
        std::ranges::find(columns.header, wanted, in_lower_case) - columns.header.begin();
    if (column == columns.header.size()) {
      const double number = is_whole(wanted) ? number_in(wanted, '.').value_or(0) : 0;
      if (number < 1 || number > static_cast<double>(columns.width))
        throw OptionError(
            fmt::format("--columns asks for '{}', and there is no such column", printable(wanted)));
      column = static_cast<std::size_t>(number) - 1;
    }
    if (role != "from" && role != "to" && role != "cost")
      throw OptionError(fmt::format(
          "--columns has no role '{}' for an edge list: give from, to and cost", printable(role)));
    (role == "from" ? columns.from : role == "to" ? columns.to : columns.cost) = column;
  }
  if (columns.from == columns.to || columns.cost == columns.from || columns.cost == columns.to)
    throw OptionError("--columns needs a column each for from, to and cost");
  columns.grounds = Grounds::stated;
  return columns;
}

bool ends_are(const Sheet& sheet, const EdgeColumns& columns, bool (*holds)(std::string_view)) {
  return std::ranges::all_of(
      std::span(sheet.sample()).subspan(columns.first_row), [&](const SampleRow& row) {
        return row.comment || row.cells.size() <= std::max(columns.from, columns.to) ||
               (holds(row.cells[columns.from]) && holds(row.cells[columns.to]));
      });
}

std::optional<EdgeColumns> by_shape(const Sheet& sheet, const Request& request) {
  EdgeColumns columns = by_position(sheet);
  if (request.options.format == "edges") {
    columns.grounds = Grounds::stated;
    if (columns.width != 3)
      columns.fault = fmt::format("there are {} columns. {}", columns.width, edge_remedy);
    return columns;
  }
  if (columns.width != 3 || columns.first_row == sheet.sample().size()) return std::nullopt;
  const bool numbered = ends_are(sheet, columns, is_whole);
  const auto is_name = [](std::string_view cell) { return !is_number(cell) && !point_in(cell); };
  const bool named = ends_are(sheet, columns, is_name) &&
                     !ends_are(sheet, columns, [](std::string_view cell) { return cell.empty(); });
  const bool has_diagonal = sheet.sample().size() - columns.first_row <= 3 &&
                            MatrixOutline(sheet).resembles_matrix(sheet);
  if (has_diagonal || (!numbered && !named && !request.purpose.costs_alone)) return std::nullopt;
  if (numbered && request.purpose.costs_alone) columns.grounds = Grounds::weak;
  if (columns.counts.size() == 2) columns.grounds = Grounds::numbering;
  return columns;
}

}  // namespace

bool asks_for_edges(std::string_view columns) {
  return columns.starts_with("from=") || columns.find(",from=") != std::string_view::npos ||
         columns.starts_with("cost=");
}

std::string EdgeColumns::text() const {
  const Columns named{.header = header};
  std::string text = fmt::format("from {} to {}, cost from {}", named.text(from), named.text(to),
                                 named.text(cost));
  if (width > 3) text += "; not used: " + counted(width - 3, "other column");
  return text;
}

std::optional<EdgeColumns> find_edge_columns(const Sheet& sheet, const Request& request) {
  const ReadOptions& options = request.options;
  std::optional<EdgeColumns> columns;
  if (asks_for_edges(options.columns)) {
    columns = as_asked_for_edges(sheet, options.columns);
  } else {
    const bool is_open = options.format == "auto" && options.labels == "auto" &&
                         options.columns.empty() && request.purpose.costs == nullptr &&
                         (request.purpose.costs_alone || !coordinate_header(sheet));
    if (!is_open && options.format != "edges") return std::nullopt;
    columns = by_edge_header(sheet, options);
    if (!columns) columns = by_shape(sheet, request);
  }
  if (columns) columns->ends_are_whole = ends_are(sheet, *columns, is_whole);
  return columns;
}

}  // namespace swarmtsp
