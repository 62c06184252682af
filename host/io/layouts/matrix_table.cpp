#include "io/layouts/matrix_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/headings.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using Labels = std::vector<std::string>;

class MatrixTable {
 public:
  MatrixTable(Sheet& sheet, const MatrixOutline& outline, const ReadOptions& options)
      : sheet_(sheet), outline_(outline), options_(options), header_(outline.header) {}

  Draft read() {
    if (outline_.first_row == sheet_.sample().size())
      sheet_.fail(0, "there are no distances: no row has a number");
    read_rows();
    if (rows_.empty()) sheet_.fail(0, "there are no distances: no row has a number");
    match_columns_to_labels();
    if (const int slope = triangle_slope(); slope != 0) {
      mirror_triangle(slope > 0);
    } else {
      take_square();
    }
    account_for_titles();
    for (const std::string& label : names_) data_.source.names.push_back(label);
    data_.source.names_are_ids = std::ranges::all_of(names_, is_number);
    sheet_.describe(data_, names_.empty() ? "a matrix" : "a labelled matrix", details_);
    return std::move(data_);
  }

 private:
  // A cell that is no number is NaN in `values_`. Only the diagonal, or a triangle's other half,
  // may be.
  struct Row {
    RowPlace place;
    std::size_t first;
    std::size_t cells;
    std::size_t width;  // with the empty cells at its end
    std::size_t numbers = 0;
  };

  [[nodiscard]] std::size_t first_column() const {
    return outline_.indent + (outline_.labelled ? 1 : 0);
  }
  [[nodiscard]] std::span<const double> values_of(const Row& row) const {
    return std::span(values_).subspan(row.first, row.cells);
  }

  void read_rows() {
    const RowPlace first = sheet_.sample()[outline_.first_row].place;
    mark_ = sheet_.find_decimal_mark(first, [&](RowReader& row, DecimalEvidence& evidence) {
      for (std::size_t column = first_column(); column < row.cells().size(); ++column)
        evidence.see(row.cell(column), false);
    });
    for (RowReader reader = sheet_.rows_from(first); reader.next();) {
      if (outline_.labelled && outline_.header.empty()) reader.join_words();
      const bool label_alone =
          outline_.labelled &&
          std::ranges::find(outline_.header, reader.cell(0)) != outline_.header.end();
      if (!(label_alone && !reader.is_comment()) && sheet_.skips(reader)) continue;
      add_row(reader);
    }
  }

  void add_row(const RowReader& reader) {
    const std::size_t cells = std::max(reader.cells().size(), first_column()) - first_column();
    if (std::max(cells, rows_.size()) > checked_size_) {
      require_room_for_matrix(sheet_.table().file, reader.place().line,
                              std::max(cells, rows_.size()));
      checked_size_ = std::max(cells, rows_.size()) * 9 / 8;
    }
    if (rows_.size() == 1)
      values_.reserve(std::min(cells * (cells + 1), sheet_.table().text.size() / 2));
    if (outline_.labelled) row_labels_.emplace_back(reader.cell(outline_.indent));
    Row& row = rows_.emplace_back(Row{reader.place(), values_.size(), cells,
                                      std::max(reader.width(), first_column()) - first_column()});
    for (std::size_t column = 0; column < cells; ++column) {
      const std::optional<double> number = number_in(reader.cell(first_column() + column), mark_);
      row.numbers += number ? 1 : 0;
      values_.push_back(number.value_or(NAN));
    }
  }

  // Where the header has every row's label, the columns may be in any order, with notes among them.
  void match_columns_to_labels() {
    if (row_labels_.empty() || header_.empty()) return;
    const Labels columns = header_labels(rows_.size());
    std::multimap<std::string, std::size_t> unmatched;
    for (std::size_t column = 0; column < columns.size(); ++column)
      unmatched.emplace(in_lower_case(columns[column]), column);
    std::vector<std::size_t> order;
    for (const std::string& label : row_labels_) {
      const auto found = unmatched.lower_bound(in_lower_case(label));
      if (found == unmatched.end() || found->first != in_lower_case(label)) return;
      order.push_back(unmatched.extract(found).mapped());
    }
    if (unmatched.empty() && std::ranges::is_sorted(order)) return;
    std::vector<double> matched;
    std::vector<Row> rows;
    for (const Row& row : rows_) {
      Row& moved = rows.emplace_back(Row{row.place, matched.size(), order.size(), order.size()});
      for (const std::size_t column : order)
        moved.numbers += std::isnan(matched.emplace_back(value_at(row, column))) ? 0 : 1;
      if (moved.numbers < row.numbers)
        return;  // they may be distances to a city whose row is missing
    }
    values_ = std::move(matched);
    rows_ = std::move(rows);
    column_in_file_ = std::move(order);
    header_ = row_labels_;
    details_.emplace_back("columns matched to rows by their labels");
    for (const auto& [label, column] : unmatched) {
      if (details_.size() < 8)
        details_.push_back("not used: '" + printable(columns[column], 30) + "'");
    }
  }

  [[nodiscard]] double value_at(const Row& row, std::size_t column) const {
    return column < row.cells ? values_[row.first + column] : NAN;
  }

  [[nodiscard]] double entry(const Row& row, std::size_t column) const {
    const double value = value_at(row, column);
    if (const std::optional<double> cost = usable_cost(value, options_)) return *cost;
    if (!column_in_file_.empty()) column = column_in_file_.at(column);
    RowReader reader = sheet_.rows_from(row.place);
    reader.next();
    if (outline_.labelled && outline_.header.empty()) reader.join_words();
    sheet_.fail(row.place.line, fmt::format("column {} {}", first_column() + column + 1,
                                            cost_fault(reader.cell(first_column() + column))));
  }

  // 1 if each row has one number more than the last, -1 if one less, and otherwise 0.
  [[nodiscard]] int triangle_slope() const {
    if (rows_.size() == 1)
      return rows_[0].numbers == 1 && values_[0] != 0 && outline_.header.size() >= 2 ? 1 : 0;
    for (const int slope : {1, -1}) {
      const auto breaks = [=](const Row& a, const Row& b) {
        return b.numbers != a.numbers + slope;
      };
      if (std::ranges::adjacent_find(rows_, breaks) == rows_.end() &&
          (slope > 0 ? rows_.front() : rows_.back()).numbers <= 1)
        return slope;
    }
    return 0;
  }

  [[nodiscard]] std::size_t first_number(const Row& row) const {
    return std::ranges::find_if(values_of(row), [](double value) { return !std::isnan(value); }) -
           values_of(row).begin();
  }

  [[nodiscard]] static bool same_label(const std::string& a, const std::string& b) {
    return in_lower_case(a) == in_lower_case(b);
  }

  [[nodiscard]] Labels header_labels(std::size_t cities) const {
    if (header_.empty()) return {};
    const bool corner = header_[0].empty() || header_.size() > cities ||
                        (!row_labels_.empty() && !sheet_.split_by_blanks() &&
                         !is_number(row_labels_[0]) && !same_label(header_[0], row_labels_[0]));
    return {header_.begin() + (corner ? 1 : 0), header_.end()};
  }

  // Labels tell whether the diagonal is there. Where they do not, it is there if it is all zeros,
  // or all one mark such as 9999 or -1 that no distance comes up or down to.
  [[nodiscard]] bool has_diagonal(bool lower, std::size_t longest) const {
    const Labels columns = header_labels(longest + 1);
    const auto last_of = [&](const Row& row) {
      return value_at(row, first_number(row) + (lower && row.numbers > 0 ? row.numbers - 1 : 0));
    };
    const double mark = last_of(rows_[0]);
    const auto reaches_mark = [&](double value) {
      return mark < 0 ? value <= mark : value >= mark;
    };
    const bool is_mark =
        rows_.size() > 2 && std::ranges::count_if(values_, reaches_mark) == std::ssize(rows_);
    const bool zeros = std::ranges::all_of(rows_, [&](const Row& row) {
      return last_of(row) == 0 || last_of(row) == HUGE_VAL || (is_mark && last_of(row) == mark);
    });
    if (rows_.size() > longest) return false;
    if (row_labels_.empty()) return columns.empty() ? zeros : columns.size() <= longest;
    if (columns.empty() || zeros) return zeros;
    return columns.size() == longest && same_label(columns.front(), row_labels_.front());
  }

  void mirror_triangle(bool lower) {
    const std::size_t longest = (lower ? rows_.back() : rows_.front()).numbers;
    const bool diagonal = has_diagonal(lower, longest);
    const std::size_t size = longest + (diagonal ? 0 : 1);
    data_.take_as_costs(size);
    data_.mirrored = true;
    data_.matrix.assign(size * size, 0);
    for (const Row& row : rows_) {
      const std::size_t reach = row.numbers - (diagonal ? 1 : 0);
      const std::size_t from = lower ? reach : size - 1 - reach;
      const std::size_t first = lower ? 0 : first_number(row) + (diagonal ? 1 : 0);
      for (std::size_t index = 0; index < reach; ++index) {
        const std::size_t to = lower ? index : from + 1 + index;
        data_.matrix[from * size + to] = data_.matrix[to * size + from] = entry(row, first + index);
      }
    }
    Labels columns = header_labels(size);
    // A chart with no diagonal may leave out its empty row and column.
    if (row_labels_.size() + 1 == size) {
      const std::string label = columns.empty() ? "" : lower ? columns.front() : columns.back();
      row_labels_.insert(lower ? row_labels_.begin() : row_labels_.end(), label);
    }
    if (columns.size() + 1 == size && row_labels_.size() == size)
      columns.insert(lower ? columns.end() : columns.begin(),
                     lower ? row_labels_.back() : row_labels_.front());
    details_.push_back(fmt::format("{} triangle {} its diagonal, mirrored",
                                   lower ? "a lower" : "an upper", diagonal ? "with" : "without"));
    take_names(columns, size);
  }

  void take_square() {
    details_.insert(details_.begin(), "square, from row to column");
    const std::size_t size = rows_.size();
    const std::size_t widest =
        std::max(std::ranges::max(rows_, {}, &Row::cells).cells, header_labels(size).size());
    for (std::size_t from = 0; from < size; ++from) {
      const std::size_t cells = rows_[from].cells;
      // Empty cells at a row's end are for `entry` to judge.
      const bool ends_empty =
          cells < size && (rows_[from].width >= size || sheet_.table().was_built());
      if (cells == size || (cells + 1 == size && from == cells) || (ends_empty && widest == size))
        continue;
      sheet_.fail(
          rows_[from].place.line,
          fmt::format("the matrix is not square: it has {} rows, and row {} has {} entries. If the "
                      "rows are points, name their columns with --columns{}",
                      size, from + 1, cells,
                      cells == size + 1 ? ". If each begins with an id, give --labels side" : ""));
    }
    take_names(header_labels(size), size);
    // No row is shorter than what it is moved to, so this needs no second matrix.
    values_.resize(std::max(values_.size(), size * size));
    std::vector<double> entries(size);
    std::array<bool, 2> half_is_zero = {size > 2, size > 2};
    for (std::size_t from = 0; from < size; ++from) {
      for (std::size_t to = 0; to < size; ++to) {
        entries[to] = from == to ? 0 : entry(rows_[from], to);
        if (entries[to] != 0) half_is_zero[to < from ? 0 : 1] = false;
      }
      std::ranges::copy(entries, &values_[from * size]);
    }
    if (half_is_zero[0] != half_is_zero[1])
      details_.emplace_back(
          "one half is all zeros, which are free edges: leave it empty to have the other mirrored");
    values_.resize(size * size);
    data_.take_as_costs(size);
    data_.matrix = std::move(values_);
  }

  void take_names(const Labels& columns, std::size_t size) {
    if (!columns.empty() && columns.size() != size) {
      sheet_.fail(
          sheet_.sample()[outline_.titles].place.line,
          fmt::format("the header has {} labels, and the matrix {} cities", columns.size(), size));
    }
    names_ = row_labels_.size() == size ? row_labels_ : columns;
    if (std::ranges::all_of(names_, is_number) && std::ranges::none_of(columns, is_number) &&
        !columns.empty())
      names_ = columns;
    if (columns.empty() || std::ranges::equal(columns, names_, same_label)) return;
    for (std::size_t city = 0; city < size; ++city) {
      if (same_label(columns[city], names_[city]) ||
          std::ranges::find(columns, names_[city]) == columns.end())
        continue;
      sheet_.fail(0, fmt::format("the labels of the columns are not those of the rows, and '{}' "
                                 "has another place among them",
                                 printable(names_[city])));
    }
    details_.emplace_back("columns taken in the order of the rows, though their labels differ");
  }

  void account_for_titles() {
    sheet_.skip_titles(outline_.titles, !header_.empty());
    if (!header_.empty() || outline_.titles == 0) return;
    const SampleRow& above = sheet_.sample()[outline_.titles - 1];
    if (sheet_.delimiter() == wide_blanks && !above.comment && above.cells.size() > 1)
      sheet_.fail(above.place.line, "this row is neither a title nor a label for each column");
    // Other numbers stand there too, such as the optimum.
    const double count = sheet_.count_above(outline_.titles).value_or(0);
    if (count > data_.cities && count <= 1.5 * data_.cities && outline_.titles == 1) {
      sheet_.fail(
          above.place.line,
          fmt::format("the count is {}, and the matrix below has {} cities", count, data_.cities));
    }
  }

  Sheet& sheet_;
  const MatrixOutline& outline_;
  const ReadOptions& options_;
  Labels header_;
  std::vector<std::size_t> column_in_file_;  // empty unless they were matched
  char mark_ = '.';
  std::size_t checked_size_ = 1000;
  std::vector<Row> rows_;
  std::vector<double> values_;
  Labels row_labels_;
  Labels names_;
  std::vector<std::string> details_;
  Draft data_;
};

}  // namespace

Draft read_matrix_table(Sheet& sheet, const MatrixOutline& outline, const ReadOptions& options) {
  return MatrixTable(sheet, outline, options).read();
}

}  // namespace swarmtsp
