// A table without what people put around their data: titles and counts above it, notes beside it,
// and a footer below. What is left is a header, if there is one, and the rows of the body.
#pragma once

#include <functional>
#include <optional>

#include "io/cell_numbers.hpp"
#include "io/raw_instance.hpp"

namespace swarmtsp {

inline bool is_numeric(const Cell& cell) {
  return cell.kind == Cell::Kind::number || cell.kind == Cell::Kind::null || is_number(cell.text);
}
// From 0 on.
bool is_whole(const Cell& cell);
// Neither a number, nor a point, nor one of the marks for a cell that has no number.
bool is_word(const Cell& cell);
bool says_total(std::string_view text);

// Rows count from the first of the body, and columns from the first of the table.
class Sheet {
 public:
  // A row that has all the `headings` is the header. Throws an Error if the table is empty.
  Sheet(std::shared_ptr<const Table> table, const ReadOptions& options,
        const std::vector<std::string>& headings = {});

  [[nodiscard]] const Table& table() const { return *table_; }
  [[nodiscard]] std::size_t rows() const { return body_.size() - titles_; }
  [[nodiscard]] std::uint32_t table_row(std::size_t row) const { return body_[titles_ + row]; }
  [[nodiscard]] std::vector<std::uint32_t> table_rows() const {
    return {body_.begin() + static_cast<std::ptrdiff_t>(titles_), body_.end()};
  }
  [[nodiscard]] Cell cell(std::size_t row, std::size_t column) const {
    return column < notes_column_ ? table_->cell(table_row(row), column) : Cell{};
  }
  // One past the row's last cell that is not empty.
  [[nodiscard]] std::size_t end_of(std::size_t row) const {
    return end_of_table_row(table_row(row));
  }
  [[nodiscard]] std::vector<std::string> texts_of(std::size_t row) const;
  // Whether it holds for most cells of the column's first rows that are not empty.
  [[nodiscard]] bool mostly(std::size_t column,
                            const std::function<bool(const Cell&)>& holds) const;
  // Whether a column begins with 0, 1, 2... or 1, 2, 3...
  [[nodiscard]] bool counts_rows(std::size_t column) const;
  [[nodiscard]] std::string heading(std::size_t column) const {
    return column < header.size() ? header[column] : "";
  }
  // For a message: its heading in quotes, or else its number.
  [[nodiscard]] std::string column_text(std::size_t column) const;
  // For --columns: its heading if a shell leaves that as it is, or else its number.
  [[nodiscard]] std::string column_flag(std::size_t column) const;

  // Makes this row the header, and those above it titles.
  void take_header(std::size_t row);
  // Leaves these rows out of the body.
  void skip(const std::vector<std::size_t>& rows);
  void take_titles(std::size_t rows);
  // Puts titles, header and footer back into the body, for a layout that has no numbers to go by.
  void take_all_rows();

  // Finds the decimal mark from these columns, once a number needs it.
  void expect_numbers_in(std::vector<std::size_t> columns, bool degrees = false);
  // NaN if the cell has none. `sides` are "NS" or "EW" for degrees. All must have one unit.
  double number(std::size_t row, const Cell& cell, std::string_view sides = {});
  // The same for a cost, with infinity for no road. Throws an Error if it has none.
  [[nodiscard]] double cost(std::size_t row, std::size_t column, double number) const;
  [[nodiscard]] std::string unit() const { return unit_.value_or(""); }
  [[nodiscard]] char decimal_mark() const { return mark_ == ',' ? ',' : '.'; }

  [[noreturn]] void fail(std::string_view cause) const { fail_at_place(-1, cause); }
  [[noreturn]] void fail(std::size_t row, std::string_view cause) const {
    fail_at_place(table_->place(table_row(row)), cause);
  }
  [[noreturn]] void fail_at_place(std::int64_t place, std::string_view cause) const;
  // Throws an Error if the row's cells cannot be told apart by their columns.
  void require_width(std::size_t row) const;

  // Says how it was read: "a table (UTF-16, tabs): `details`; skipped ...".
  void describe(RawInstance& raw, std::string_view kind, std::vector<std::string> details) const;
  // Lets outputs give the cells back. `unheaded` names the columns that have no heading.
  void keep_cells(Source& source, const std::function<std::string(std::size_t)>& unheaded) const;

  std::vector<std::string> header;  // empty, or a heading for each column
  std::size_t indent = 0;           // empty columns on the left
  std::size_t width = 0;
  std::vector<double> counts;  // one or two whole numbers that stand alone above the body
  std::int64_t counts_place = 0;
  std::size_t skipped = 0;

 private:
  void find_margins();
  bool find_named_header(const std::vector<std::string>& headings);
  [[nodiscard]] std::size_t first_row_of_data() const;
  void find_other_header();
  void take_row_above();
  void drop_footer();
  void add_corner();
  [[nodiscard]] std::size_t end_of_table_row(std::size_t row) const;
  void measure_width();
  [[nodiscard]] std::size_t numbers_in(std::size_t row) const;
  [[nodiscard]] std::size_t count_in(std::size_t row, bool (*holds)(const Cell&)) const;
  [[nodiscard]] char find_decimal_mark() const;

  std::shared_ptr<const Table> table_;
  const ReadOptions& options_;
  std::vector<std::uint32_t> body_;  // rows of the table, after `titles_` that are none of it
  std::size_t titles_ = 0;
  std::size_t notes_column_ = SIZE_MAX;  // the empty one, beyond which there are only notes
  std::string footer_;  // its first cell, which could be a stop that lacks its numbers
  std::vector<std::size_t> number_columns_;
  bool has_degrees_ = false;
  char mark_ = 0;
  std::optional<std::string> unit_;
};

}  // namespace swarmtsp
