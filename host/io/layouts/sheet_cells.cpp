// The numbers in a sheet's cells, and what messages and the summary say of the sheet.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/byte_stream.hpp"
#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {

void Sheet::expect_numbers_in(std::vector<std::size_t> columns, bool degrees) {
  number_columns_ = std::move(columns);
  has_degrees_ = degrees;
  mark_ = options_.decimal == "comma"                                       ? ','
          : options_.decimal == "point" || !table_->may_have_decimal_commas ? '.'
                                                                            : '\0';
}

// One number that has only one reading tells. 1,234 does not, since it may be over a thousand,
// but degrees never are. Programs that write decimal commas put semicolons between their cells.
char Sheet::find_decimal_mark() const {
  std::string_view unclear;
  bool some_have_none = false;
  for (std::size_t row = 0; row < rows(); ++row) {
    for (const std::size_t column : number_columns_) {
      if (cell(row, column).kind == Cell::Kind::number) continue;
      std::string_view text = cell(row, column).text;
      text = trimmed(text.substr(0, text.size() - unit_of(text).size()));
      if (!is_number(text)) text = point_in(text).value_or(PointCell{{text}}).parts[0];
      const std::size_t mark = text.find_first_of(".,");
      some_have_none |= mark == text.npos && text != "0" && is_number(text);
      if (mark == text.npos) continue;
      if (has_degrees_ && text.find_first_of("0123456789") < mark) return text[mark];
      const bool with_point = number_in(text, '.').has_value();
      if (with_point != number_in(text, ',').has_value()) return with_point ? '.' : ',';
      if (with_point && (unclear.empty() || text[mark] == ',')) unclear = text;
    }
  }
  const bool has_comma = unclear.find(',') != unclear.npos;
  if (table_->delimiter == ';' && (has_comma || unclear.empty())) return ',';
  if (!has_comma && !(table_->delimiter == ';' && some_have_none)) return '.';
  fail(fmt::format(
      "'{}' is ambiguous: it may be a fraction or over a thousand. Say which mark is the decimal "
      "one, with --decimal point or --decimal comma",
      printable(unclear)));
}

double Sheet::number(std::size_t row, const Cell& cell, std::string_view sides) {
  if (cell.kind == Cell::Kind::number) return cell.number;
  if (cell.kind == Cell::Kind::null) return HUGE_VAL;
  if (mark_ == 0 && cell.text.find_first_of(".,") != cell.text.npos) mark_ = find_decimal_mark();
  if (!sides.empty()) return degrees_in(cell.text, decimal_mark(), sides).value_or(NAN);
  std::optional<double> value = number_in(cell.text, decimal_mark());
  const std::string_view unit = value ? "" : unit_of(cell.text);
  if (!unit.empty())
    value = number_in(trimmed(cell.text.substr(0, cell.text.size() - unit.size())), decimal_mark());
  if (!value || *value == 0 || std::isinf(*value)) return value.value_or(NAN);
  if (!unit_) unit_ = unit;
  if (unit_ != unit)
    fail(row, fmt::format("'{}' does not have the unit of the numbers before it, which is {}",
                          printable(cell.text), unit_->empty() ? "none" : *unit_));
  return *value;
}

double Sheet::cost(std::size_t row, std::size_t column, double number) const {
  if (const std::optional<double> usable = usable_cost(number, options_)) return *usable;
  const std::string text = printable(cell(row, column).shown());
  fail(row, fmt::format("{} {}{}. To forbid an edge, write inf{}", column_text(column),
                        text.empty() ? "is empty" : "has '" + text + "', which is not a number",
                        std::isnan(number) ? "" : fmt::format(" within {}", largest_number),
                        std::isnan(number) ? ", or give --missing nan for all such cells" : ""));
}

// Between blanks, an empty cell would move the later ones without a trace.
void Sheet::require_width(std::size_t row) const {
  if (table_->delimiter == 0 || table_->width(table_row(row)) == width) return;
  const std::size_t cells = end_of(row);
  if (cells <= width && table_->delimiter != any_blanks) return;
  fail(row, fmt::format("this row has {}, and {} {}{}", counted(cells, "cell"),
                        header.empty() ? "the others have" : "the header has", width,
                        cells > width ? ". A cell that holds the delimiter needs quotes" : ""));
}

std::string Sheet::column_text(std::size_t column) const {
  return heading(column).empty() ? fmt::format("column {}", column + 1)
                                 : "'" + printable(header[column], 30) + "'";
}

std::string Sheet::column_flag(std::size_t column) const {
  const std::string lower = in_lower_case(heading(column));
  const bool is_plain =
      lower > "_" && lower.size() < 30 && !is_number(lower) &&
      lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789") == lower.npos &&
      std::ranges::count(header, lower, in_lower_case) == 1;
  return is_plain ? header[column] : std::to_string(column + 1);
}

void Sheet::fail_at_place(std::int64_t place, std::string_view cause) const {
  if (table_->place_word.empty()) fail_in(table_->file, std::max<std::int64_t>(place, 0), cause);
  std::string where = table_->file;
  if (!table_->name.empty()) where += ", '" + printable(table_->name, 40) + "'";
  if (place >= 0) where += fmt::format(", {} {}", table_->place_word, place);
  fail_in(where, 0, cause);
}

void Sheet::describe(RawInstance& raw, std::string_view kind,
                     std::vector<std::string> details) const {
  std::vector<std::string> remarks = table_->remarks;
  if (!table_->name.empty()) remarks.push_back("'" + printable(table_->name, 40) + "'");
  if (mark_ == ',') remarks.emplace_back("decimal commas");
  if (!unit().empty()) remarks.push_back("numbers in " + unit());
  if (notes_column_ != SIZE_MAX) details.emplace_back("not used: notes beside the table");
  if (skipped > 0)
    details.push_back("skipped " + counted(skipped, "line") + " of titles, totals or remarks");
  if (!footer_.empty()) details.back() += ", such as '" + printable(footer_, 30) + "'";
  details.insert(details.end(), table_->notes.begin(), table_->notes.end());
  raw.source.reading = reading_text(kind, remarks, details);
  raw.source.decimal_mark = mark_ == 0 && table_->delimiter == ';' ? ',' : decimal_mark();
  if (raw.has_costs() && !unit().empty()) raw.source.seconds_per_cost = seconds_in(unit());
}

void Sheet::keep_cells(Source& source,
                       const std::function<std::string(std::size_t)>& unheaded) const {
  source.table = table_;
  source.rows = table_rows();
  source.first_column = indent;
  for (std::size_t column = indent; column < width; ++column)
    source.header.push_back(header.empty() ? unheaded(column) : header[column]);
}

}  // namespace swarmtsp
