// Rows of typed cells. Text files, workbooks, JSON, map files and data frames all become one, so
// that each layout is read in one place, and outputs can give each cell back as it came.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

struct Cell {
  enum class Kind : std::uint8_t {
    untyped,  // from a file that does not tell numbers from text
    text,
    number,
    json,  // true, false, a list or an object, as JSON
    null,
  };

  std::string_view text = {};  // as it was shown; a number may have none
  Kind kind = Kind::untyped;
  double number = 0;
  std::uint32_t format = 0;  // of a workbook's number, in `Table::formats`; 0 for none

  [[nodiscard]] bool empty() const { return text.empty() && kind != Kind::number; }
  // The text, or else the number's digits.
  [[nodiscard]] std::string shown(char decimal_mark = '.') const;
};

// As short as reads back the same, and with no exponent unless it is far from 1.
struct NumberText {
  explicit NumberText(double number, char decimal_mark = '.');
  [[nodiscard]] std::string_view view() const { return {letters, size}; }

  char letters[48];  // NOLINT(modernize-avoid-c-arrays)
  std::size_t size;
};

// What a table's file says of it beside its cells.
struct TableInfo {
  std::string file;
  std::vector<std::string> remarks = {};  // for the summary, such as "xlsx" or "gzip"
  std::string place_word = {};            // what the file calls a row, unless that is a line
  std::string name = {};                  // among the tables of its file
  std::vector<std::string> notes = {};    // on what the file had beside this
  std::vector<std::string> keys = {};     // the header, if the format itself defines one
  std::string columns = {};               // as --columns, if the format defines them
  std::string fault = {};                 // why the cells cannot be trusted, if so
  std::vector<std::string> formats = {};  // a workbook's codes, such as "yyyy-mm-dd"
  char delimiter = 0;                     // of a text file; a space stands for any blanks
  std::size_t remark_lines = 0;           // which a text file had among its rows
  bool may_have_decimal_commas = true;
  bool marked_as_unicode = false;  // or not UTF-8: its program would misread unmarked UTF-8
};

// The cells are kept here, unless a derived class lends its own.
class Table : public TableInfo {
 public:
  explicit Table(TableInfo info) : TableInfo(std::move(info)) {}
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;
  virtual ~Table() = default;

  [[nodiscard]] virtual std::size_t rows() const { return rows_.size(); }
  // With the empty cells at the row's end, if its file has those.
  [[nodiscard]] virtual std::size_t width(std::size_t row) const {
    return rows_[row].end - first_entry(row);
  }
  // Empty past the row's end.
  [[nodiscard]] virtual Cell cell(std::size_t row, std::size_t column) const;
  // All of a column, with NaN for an empty cell, if the table has it as an array. Otherwise none.
  [[nodiscard]] virtual std::span<const double> numbers(std::size_t /*column*/) const { return {}; }
  // The row's number in its file, such as its line.
  [[nodiscard]] virtual std::int64_t place(std::size_t row) const { return rows_[row].place; }
  [[nodiscard]] bool follows_empty_row(std::size_t row) const {
    return row < rows_.size() && rows_[row].follows_empty_row;
  }
  [[nodiscard]] std::size_t bytes() const {
    return letters_.size() + sizeof(Entry) * entries_.size() + sizeof(Row) * rows_.size();
  }
  // For a walk that leaps about in the table: it is given the same row at steps 0, 1 and 2.
  void prefetch(std::size_t row, int step) const;

  void reserve(std::size_t letters, std::size_t cells, std::size_t rows);
  // Throws an Error if the table outgrows the memory.
  void add(const Cell& cell);
  void end_row(std::int64_t place, bool follows_empty_row = false);

 private:
  // A number's eight bytes stand before its text in `letters_`.
  struct Entry {
    std::uint64_t end : 41;
    std::uint64_t kind : 3;
    std::uint64_t format : 20;
  };
  struct Row {
    std::uint64_t end;
    std::int32_t place;
    bool follows_empty_row;
  };

  [[nodiscard]] std::size_t first_entry(std::size_t row) const {
    return row == 0 ? 0 : rows_[row - 1].end;
  }

  std::string letters_;
  std::vector<Entry> entries_ = {Entry{}};  // the first only says where the second begins
  std::vector<Row> rows_;
  std::size_t checked_bytes_ = 1'000'000;
};

}  // namespace swarmtsp
