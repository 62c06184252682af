// Stops that have names and no positions, such as a pick list. Their costs are in another file.
#include <fmt/format.h>

#include <algorithm>

#include "io/label_index.hpp"
#include "io/layouts/columns.hpp"
#include "io/layouts/edge_columns.hpp"
#include "io/layouts/matrix_outline.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

class StopList {
 public:
  StopList(Sheet sheet, const Request& request)
      : sheet_(has_columns(sheet) ? std::move(sheet) : sheet.split_by('\t')),
        costs_(*request.purpose.costs),
        labels_(costs_),
        asked_(request.options.columns.substr(request.options.columns.find('=') + 1)) {}

  Draft read() {
    find_header();
    const std::size_t column = name_column();
    Draft draft;
    Source& source = draft.source;
    for (RowReader row = sheet_.rows_from(rows()[columns_.first_row].place); row.next();) {
      if (row.is_comment()) {
        sheet_.note_skipped(1);
        continue;
      }
      if (row.cell(column).empty()) sheet_.fail(row.place().line, "this stop has no name");
      if (row.cells().size() > columns_.width || draft.cities == most_cities)
        sheet_.fail(row.place().line, "there are too many cells in this row, or too many rows");
      source.names.push_back(row.cell(column));
      source.starts.push_back(row.place().start);
      ++draft.cities;
    }
    sheet_.skip_titles(columns_.titles, true);
    sheet_.describe(draft, "a list of stops", {"name from " + columns_.text(column)});
    source.kind = Source::Kind::table;
    source.label_columns = {column};
    source.header = columns_.header;
    for (std::size_t other = source.header.size(); other < columns_.width; ++other)
      source.header.push_back(other == column ? "name" : fmt::format("column_{}", other + 1));
    return draft;
  }

 private:
  // Blanks, and commas that only some rows have, are within the names.
  static bool has_columns(const Sheet& sheet) {
    const auto wide =
        std::ranges::count_if(sheet.sample(), [](const SampleRow& row) { return row.width > 1; });
    return sheet.table().was_built() ||
           (sheet.delimiter() != any_blanks && 4 * wide >= 3 * std::ssize(sheet.sample()));
  }

  [[nodiscard]] const std::vector<SampleRow>& rows() const { return sheet_.sample(); }

  [[nodiscard]] bool has_label(const SampleRow& row) const {
    return std::ranges::any_of(
        row.cells, [&](const std::string& cell) { return labels_.find(cell).has_value(); });
  }

  [[nodiscard]] bool is_heading(const std::string& cell) const {
    if (!asked_.empty() && !is_number(asked_)) return in_lower_case(cell) == in_lower_case(asked_);
    return heading_of(cell).value_or(Heading{}).rank % 2 == 1 &&
           cell.find_first_of("0123456789") == std::string::npos;
  }

  // A first row that the costs do not know may be a stop that they lack, so a header must show.
  void find_header() {
    for (const SampleRow& row : rows())
      columns_.width = std::max(columns_.width, std::min(row.width, most_columns));
    std::size_t first = 0;
    while (first + 1 < rows().size() && !has_label(rows()[first]) &&
           (rows()[first].comment || (columns_.width > 1 && rows()[first].cells.size() == 1)))
      ++first;
    columns_.titles = columns_.first_row = first;
    if (first + 1 >= rows().size()) return;
    const SampleRow& row = rows()[first];
    const bool is_named =
        std::ranges::any_of(row.cells, [&](const std::string& cell) { return is_heading(cell); });
    const bool is_one_too_many =
        costs_.source.names.empty() && sheet_.sample_is_whole() &&
        std::ssize(rows()) - static_cast<std::ptrdiff_t>(first) == costs_.cities + 1;
    const bool lacks_numbers = rows()[first + 1].numbers > 0;
    const bool is_one_of_them = costs_.source.names.empty() && columns_.width == 1 &&
                                sheet_.sample_is_whole() && !is_one_too_many;
    if (row.numbers > 0 || has_label(row) || is_one_of_them || !(is_named || lacks_numbers)) return;
    columns_.header = row.cells;
    ++columns_.first_row;
  }

  // The one that is asked for, or has the most labels of the costs, or is headed as names.
  [[nodiscard]] std::size_t name_column() const {
    std::size_t best = 0;
    double best_score = -1;
    for (std::size_t column = 0; column < columns_.width; ++column) {
      const std::string heading = column < columns_.header.size() ? columns_.header[column] : "";
      if (!asked_.empty() &&
          (asked_ == std::to_string(column + 1) || in_lower_case(asked_) == in_lower_case(heading)))
        return column;
      const std::optional<Heading> known = heading_of(heading);
      double score = !known ? 0 : known->role == Role::name ? 0.5 : 0.25;
      for (const SampleRow& row : std::span(rows()).subspan(columns_.first_row)) {
        // A quantity may be the number of a node by chance.
        if (column < row.cells.size() && (known || !is_number(row.cells[column])))
          score += labels_.find(row.cells[column]) ? 1 : is_number(row.cells[column]) ? 0 : 0.001;
      }
      if (score > best_score) best = column;
      best_score = std::max(best_score, score);
    }
    if (!asked_.empty())
      throw OptionError(
          fmt::format("--columns asks for '{}', and there is no such column", printable(asked_)));
    return best;
  }

  Sheet sheet_;
  const Draft& costs_;
  LabelIndex labels_;
  std::string asked_;
  Columns columns_;
};

}  // namespace

Proposals propose_stop_list(const Sheet& sheet, const Request& request) {
  const bool asked = asks_for_names_alone(request.options.columns);
  if (request.purpose.costs == nullptr) {
    if (asked)
      throw OptionError("--columns needs one pair of coordinates, unless there is --costs");
    return {};
  }
  // A workbook may have the costs themselves on another sheet.
  const ReadOptions unasked;
  const std::optional<EdgeColumns> edges = find_edge_columns(sheet, {unasked, {}});
  if (!asked && (MatrixOutline(sheet).labels_agree || (edges && edges->grounds == Grounds::stated)))
    return {};
  return {{asked ? Grounds::stated : Grounds::weak, "--columns name=1",
           [request](Sheet own) { return StopList(std::move(own), request).read(); }}};
}

}  // namespace swarmtsp
