// Stops that have names and no positions, such as a pick list. Their costs are in another file.
#include <fmt/format.h>

#include <algorithm>

#include "io/label_index.hpp"
#include "io/layouts/layouts.hpp"

namespace swarmtsp {
namespace {

// A first row that the costs do not know may be a stop that they lack, so a header must show: by a
// heading, by standing above numbers, or by being one row too many.
void find_header(Sheet& sheet, const RawInstance& costs, const LabelIndex& labels,
                 const AskedColumns& asked) {
  const auto has_any = [&](std::size_t row, auto holds) {
    return std::ranges::any_of(sheet.texts_of(row), holds);
  };
  const auto is_label = [&](const std::string& cell) { return labels.find(cell).has_value(); };
  const auto is_heading = [&](const std::string& cell) {
    if (!asked.headings().empty()) return in_lower_case(cell) == in_lower_case(asked.headings()[0]);
    return heading_of(cell).value_or(Heading{}).is_exact() &&
           cell.find_first_of("0123456789") == cell.npos;
  };
  while (sheet.rows() > 1 && sheet.width > sheet.indent + 1 &&
         sheet.end_of(0) <= sheet.indent + 1 && !has_any(0, is_label))
    sheet.take_titles(1);
  if (sheet.rows() < 2 || has_any(0, is_number) || has_any(0, is_label)) return;
  const bool is_one_of_them = costs.source.names.empty() && sheet.width == 1 &&
                              std::cmp_not_equal(sheet.rows(), costs.cities + 1);
  if (!is_one_of_them && (has_any(0, is_heading) || has_any(1, is_number))) sheet.take_header(0);
}

// The one that has the most labels of the costs, or else is headed as names, or else has words.
std::size_t name_column(const Sheet& sheet, const LabelIndex& labels) {
  std::vector<std::tuple<std::size_t, int, bool>> merits;
  for (std::size_t column = 0; column < sheet.width; ++column) {
    const std::optional<Heading> heading = heading_of(sheet.heading(column));
    std::size_t known = 0;
    for (std::size_t row = 0; row < std::min<std::size_t>(sheet.rows(), 100); ++row) {
      // A quantity may be the number of a node by chance.
      const Cell cell = sheet.cell(row, column);
      known += (heading || !is_numeric(cell)) && labels.find(cell.shown()) ? 1 : 0;
    }
    merits.emplace_back(known,
                        !heading                      ? 0
                        : heading->role == Role::name ? 2
                                                      : 1,
                        sheet.mostly(column, is_word));
  }
  return std::max<std::size_t>(std::ranges::max_element(merits) - merits.begin(), sheet.indent);
}

}  // namespace

RawInstance read_stop_list(Sheet& sheet, const RawInstance& costs, const AskedColumns& asked) {
  const LabelIndex labels(costs);
  sheet.take_all_rows();
  if (sheet.header.empty()) find_header(sheet, costs, labels, asked);
  const std::size_t column = asked.empty() ? name_column(sheet, labels) : asked.in(sheet)[0].second;
  RawInstance raw;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    sheet.require_width(row);
    if (sheet.cell(row, column).empty()) sheet.fail(row, "this stop has no name");
    if (raw.cities++ == most_cities)
      sheet.fail(row, fmt::format("there are too many stops: the limit is {}", most_cities));
    raw.source.names.push_back(sheet.cell(row, column).shown());
  }
  sheet.describe(raw, "a list of stops", {"name from " + sheet.column_text(column)});
  sheet.keep_cells(raw.source, [&](std::size_t other) {
    return other == column ? "name" : fmt::format("column_{}", other + 1);
  });
  raw.source.label_columns = {column};
  return raw;
}

}  // namespace swarmtsp
