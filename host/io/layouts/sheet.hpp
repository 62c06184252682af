// A table as one delimiter splits it, with a sample of its first rows.
#pragma once

#include <functional>
#include <span>

#include "io/cell_numbers.hpp"
#include "io/draft.hpp"
#include "io/input_table.hpp"
#include "io/rows.hpp"

namespace swarmtsp {

struct SampleRow {
  RowPlace place;
  std::vector<std::string> cells;
  std::vector<std::string> joined;  // the same after RowReader::join_words
  std::size_t width = 0;
  std::size_t numbers = 0;
  std::size_t points = 0;  // cells that hold a whole point
  bool comment = false;
};

// It counts what a reading skips, so each reading takes a copy.
class Sheet {
 public:
  // With the delimiter that fits its first rows best. `decimal` is the value of --decimal.
  Sheet(const InputTable& table, std::string decimal);
  [[nodiscard]] Sheet split_by(char delimiter) const;

  [[nodiscard]] const InputTable& table() const { return *table_; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] bool split_by_blanks() const {
    return delimiter_ == any_blanks || delimiter_ == wide_blanks;
  }
  [[nodiscard]] const std::vector<SampleRow>& sample() const { return sample_; }
  [[nodiscard]] bool sample_is_whole() const { return sample_is_whole_; }
  [[nodiscard]] RowReader rows_from(RowPlace place) const {
    return {table_->text, delimiter_, place};
  }

  // `see` shows the evidence the cells of a row that should be numbers.
  char find_decimal_mark(RowPlace first,
                         const std::function<void(RowReader&, DecimalEvidence&)>& see);

  // Whether a row is a remark between or below the data, and no city. It is then noted.
  bool skips(const RowReader& row);
  // Notes the sample's first rows as titles. Unless a header parts them from the data, the last
  // must not look like data.
  void skip_titles(std::size_t rows, bool has_header);
  void note_skipped(std::size_t lines) { skipped_ += lines; }
  // The number that stands alone in the row above this one of the sample, if any.
  [[nodiscard]] std::optional<double> count_above(std::size_t row) const;

  [[noreturn]] void fail(std::int64_t line, std::string_view cause) const {
    table_->fail(line, cause);
  }

  // Says how it was read: "a table (UTF-16, tabs): `details`; skipped ...".
  void describe(Draft& draft, std::string_view kind, std::vector<std::string> details) const;

 private:
  void choose_delimiter();

  const InputTable* table_;
  std::string asked_mark_;
  RowPlace first_;
  char delimiter_ = ',';
  char decimal_mark_ = '.';
  std::vector<SampleRow> sample_;
  bool sample_is_whole_ = false;
  std::size_t skipped_ = 0;
  std::int64_t footer_line_ = 0;
  bool had_data_ = false;
};

// Whether they are 0, 1, 2... or 1, 2, 3...
bool counts_up(std::span<const double> numbers);

}  // namespace swarmtsp
