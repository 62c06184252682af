// Splits the text of a table into rows and cells: RFC 4180, and what people make of it.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

// Two delimiters that are no single character. Tabs count as blanks for both.
inline constexpr char any_blanks = ' ';
inline constexpr char wide_blanks = '\v';  // two or more, so that names may have single spaces

inline constexpr std::size_t most_columns = 250'000;

// Without blanks, no-break spaces and the like at its ends.
std::string_view trimmed(std::string_view text);

class RowReader {
 public:
  RowReader(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {}

  // Moves to the next row that has a cell which is not empty. False at the end.
  bool next();
  [[nodiscard]] std::int64_t line() const { return line_; }
  [[nodiscard]] bool follows_empty_row() const { return follows_empty_row_; }
  // Even if that is a quote.
  [[nodiscard]] char first_letter() const { return text_[start_]; }

  // Trimmed and unquoted, and at most one more than `most_columns`. They last until the next row.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view();
  }
  [[nodiscard]] bool split_by_blanks() const {
    return delimiter_ == any_blanks || delimiter_ == wide_blanks;
  }

 private:
  void read_row();
  bool read_quoted(std::size_t& at);
  [[nodiscard]] bool ends_cell(std::size_t at) const;
  [[nodiscard]] std::size_t after_blanks(std::size_t at) const;

  std::string_view text_;
  char delimiter_;
  std::size_t start_ = 0;
  std::size_t next_start_ = 0;
  std::int64_t line_ = 0;
  std::int64_t next_line_ = 1;
  bool follows_empty_row_ = false;
  std::vector<std::string_view> cells_;
  std::deque<std::string> rewritten_;  // the cells that are not in the text as they stand
};

}  // namespace swarmtsp
