// Where the body of a table begins and ends.
#include "io/layouts/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/headings.hpp"
#include "io/rows.hpp"

namespace swarmtsp {
namespace {

constexpr std::size_t sampled_rows = 100;

bool is_filled(const Cell& cell) { return !cell.empty(); }
bool is_point(const Cell& cell) { return holds_point(cell.text); }
bool is_number_or_angle(const Cell& cell) {
  return is_numeric(cell) ||
         (cell.text.find('\xB0') != cell.text.npos && degrees_in(cell.text, '.', "NSEW"));
}
bool is_count(const Cell& cell) {
  const std::string text = cell.shown();
  return !text.empty() && text.size() < 10 && text.find_first_not_of("0123456789") == text.npos;
}

}  // namespace

bool is_whole(const Cell& cell) {
  const double number = number_in(cell.shown(), '.').value_or(-1);
  return number >= 0 && number < 0x1p53 && number == std::floor(number);
}

bool is_word(const Cell& cell) {
  constexpr std::array marks = {"", "-", "--", "\u2013", "\u2014", ".", "na", "n/a", "nan", "null"};
  return !is_numeric(cell) && !is_point(cell) &&
         std::ranges::count(marks, in_lower_case(cell.text.substr(0, 5))) == 0;
}

bool says_total(std::string_view text) {
  constexpr std::array words = {"total", "totals", "sum", "summe", "grand total"};
  return std::ranges::count(words, in_lower_case(text.substr(0, text.find(':')))) > 0;
}

Sheet::Sheet(std::shared_ptr<const Table> table, const ReadOptions& options,
             const std::vector<std::string>& headings)
    : table_(std::move(table)), options_(options) {
  if (!table_->fault.empty()) fail(table_->fault);
  if (table_->rows() == 0 && table_->keys.empty()) fail("the file is empty: it has no cities");
  if (table_->keys.empty()) find_margins();
  take_all_rows();
  if (!header.empty()) return;
  if (!find_named_header(headings)) find_other_header();
  if (header.empty() && (options.labels == "top" || options.labels == "both")) take_header(0);
  drop_footer();
  add_corner();
  measure_width();
}

void Sheet::take_all_rows() {
  body_.resize(table_->rows());
  std::iota(body_.begin(), body_.end(), 0);
  titles_ = 0;
  if (notes_column_ != SIZE_MAX)
    std::erase_if(body_, [&](std::uint32_t row) { return end_of_table_row(row) == 0; });
  skipped = table_->remark_lines + table_->rows() - body_.size();
  header = table_->keys;
  footer_.clear();
  measure_width();
}

void Sheet::take_titles(std::size_t rows) {
  titles_ += rows;
  skipped += rows;
}

void Sheet::skip(const std::vector<std::size_t>& rows) {
  for (const std::size_t row : rows) body_[titles_ + row] = UINT32_MAX;
  if (!rows.empty()) skipped += std::erase(body_, UINT32_MAX);
}

void Sheet::take_header(std::size_t row) {
  take_titles(row);
  header = texts_of(0);
  ++titles_;
  measure_width();
}

// Only a text file shows a row with too many cells, since its delimiter may stand within a cell.
void Sheet::measure_width() {
  const auto width_of = [&](std::size_t row) {
    return std::min(table_->width(table_row(row)), notes_column_);
  };
  width = header.size();
  if (table_->delimiter == 0) {
    for (std::size_t row = 0; row < rows() && table_->keys.empty(); ++row)
      width = std::max(width, width_of(row));
    if (!header.empty()) header.resize(width);
  } else if (header.empty() && rows() > 0) {
    std::vector<std::size_t> widths(std::min(rows(), sampled_rows));
    for (std::size_t row = 0; row < widths.size(); ++row) widths[row] = width_of(row);
    std::ranges::sort(widths);
    width = widths[widths.size() / 2];
  }
}

// Notes stand beyond an empty column, and are not in step with the rows.
void Sheet::find_margins() {
  take_all_rows();
  std::vector<bool> is_used;
  for (std::size_t row = 0; row < std::min(rows(), sampled_rows); ++row) {
    if (count_in(row, is_filled) < 2) continue;
    is_used.resize(std::max(is_used.size(), end_of(row)));
    for (std::size_t column = 0; column < is_used.size(); ++column)
      is_used[column] = is_used[column] || !cell(row, column).empty();
  }
  indent = std::ranges::find(is_used, true) - is_used.begin();
  std::size_t gap = indent + 2;
  while (gap < is_used.size() && is_used[gap]) ++gap;
  if (gap >= is_used.size()) return;
  std::array<std::size_t, 2> rows_on_side{};
  std::array<std::size_t, 2> numbers_on_side{};
  for (std::size_t row = 0; row < rows(); ++row) {
    if (!cell(row, gap).empty()) return;
    for (std::size_t column = 0, end = end_of(row); column < end; ++column)
      numbers_on_side[column > gap ? 1 : 0] += is_numeric(cell(row, column)) ? 1 : 0;
    rows_on_side[0] += cell(row, indent).empty() && cell(row, gap - 1).empty() ? 0 : 1;
    rows_on_side[1] += end_of(row) > gap ? 1 : 0;
  }
  if (rows_on_side[0] != rows_on_side[1] && numbers_on_side[0] > numbers_on_side[1])
    notes_column_ = gap;
}

// The last such row above the data, since a title may speak of x and y too.
bool Sheet::find_named_header(const std::vector<std::string>& headings) {
  std::optional<std::size_t> found;
  for (std::size_t row = 0; row < std::min(rows(), 10 * sampled_rows); ++row) {
    const std::size_t numbers = numbers_in(row);
    constexpr std::size_t most_numbers_in_a_title = 20;
    if (numbers > (found ? 0 : most_numbers_in_a_title)) break;
    if (2 * numbers > end_of(row)) continue;
    const std::vector<std::string> cells = texts_of(row);
    const auto is_there = [&](const std::string& heading) {
      return std::ranges::count(cells, in_lower_case(heading), in_lower_case) > 0;
    };
    // A row with numbers may join the places X and Y. It is a header only if more numbers follow.
    const bool may_be_data =
        numbers > 0 && (row + 1 == rows() || numbers_in(row + 1) < numbers + 2);
    if (!may_be_data && (!found || cells != texts_of(*found)) &&
        ((!headings.empty() && std::ranges::all_of(headings, is_there)) || names_columns(cells)))
      found = row;
  }
  if (!found) return false;
  for (std::size_t row = 0; row < *found; ++row) {
    if (numbers_in(row) >= (names_edges(texts_of(*found)) ? 1 : 2) && end_of(row) == end_of(*found))
      fail(row, "this row looks like data, and stands above the header");
  }
  take_header(*found);
  return true;
}

// R gives no heading to its row names, and nor may a matrix between blanks.
void Sheet::add_corner() {
  if (header.empty() || rows() == 0) return;
  const std::size_t widest = std::max(end_of(0), end_of(rows() - 1));
  const bool has_label = std::ranges::count(header, cell(rows() > 1 ? 1 : 0, 0).text) > 0;
  if (widest == header.size() + 1 &&
      (mostly(0, is_word) ? names_a_coordinate(header[0]) || has_label
                          : rows() > 3 && counts_rows(0)))
    header.insert(header.begin(), "");
}

// A title may have one number, and so may an edge, or the first row of a triangle.
std::size_t Sheet::first_row_of_data() const {
  const std::size_t end = std::min(rows(), 10 * sampled_rows);
  const auto numbers = [&](std::size_t row) { return row < end ? numbers_in(row) : 0; };
  for (std::size_t row = 0; row < end; ++row) {
    if (numbers(row) >= 2 || count_in(row, is_point) > 0) return row;
    if (numbers(row) == 0) continue;
    const bool is_last = numbers(row + 1) == 0 && numbers(row + 2) == 0;
    const bool begins_triangle =
        numbers(row + 1) == 2 && (numbers(row + 2) == 3 || numbers(row + 2) == 0);
    const bool is_edge = numbers(row + 1) == 1 && end_of(row) > 2 && end_of(row + 1) == end_of(row);
    if (is_last || begins_triangle || is_edge) return row;
    if (numbers(row + 1) > 0 && !table_->follows_empty_row(table_row(row + 1)) &&
        (end_of(row) > indent + 1
             ? is_numeric(cell(row, indent)) == is_numeric(cell(row + 1, indent))
             : numbers(row + 1) == 1 && numbers(row + 2) == 1))
      return row;
  }
  return 0;
}

void Sheet::find_other_header() {
  std::size_t first = first_row_of_data();
  // The first row of a lower triangle may have a label and no number.
  if (first > 0 && numbers_in(first) == 1 && count_in(first - 1, is_word) <= 1 &&
      numbers_in(first - 1) == 0 && !table_->follows_empty_row(table_row(first)) &&
      is_word(cell(first - 1, indent)) == is_word(cell(first, indent)) &&
      !cell(first - 1, indent).empty() && (first + 1 == rows() || numbers_in(first + 1) == 2) &&
      cell(first, indent + 1).shown() != "0")
    --first;
  // Two counts are told from a row of a triangle by the two rows that follow.
  if (first + 2 < rows() && count_in(first, is_count) == 2 && end_of(first) == 2 &&
      end_of(first + 1) > 2 && (end_of(first + 1) != 3 || end_of(first + 2) != 4))
    ++first;
  take_titles(first);
  measure_width();
  std::vector<double> top;
  for (std::size_t column = indent + 1; column < end_of(0); ++column)
    top.push_back(number_in(cell(0, column).shown(), '.').value_or(-1));
  // pandas heads an array's columns 0, 1, 2..., and leaves the corner empty.
  if (rows() > 1 && cell(0, indent).empty() && !cell(1, indent).empty() && top.size() > 1 &&
      top[0] == 0 && counts_up(top))
    return take_header(0);
  if (first > 0) take_row_above();
}

// It holds counts, or is a header if it is as wide as the data, and is otherwise a title.
void Sheet::take_row_above() {
  std::size_t widest = 0;
  for (std::size_t row = 0; row < rows(); ++row) widest = std::max(widest, end_of(row));
  const std::string label = in_lower_case(cell(rows() > 1 ? 1 : 0, indent).text);
  const std::string first_label = in_lower_case(cell(0, indent).text);
  const bool is_apart = table_->delimiter == any_blanks && table_->follows_empty_row(table_row(0));
  const std::size_t numbers = numbers_in(0);
  const std::size_t body_rows = rows();
  --titles_;
  const std::vector<std::string> cells = texts_of(0);
  const std::size_t end = end_of(0);
  const bool has_label = end > 1 && std::ranges::any_of(cells, [&](const std::string& cell) {
                           return is_word({cell}) && (in_lower_case(cell) == label ||
                                                      in_lower_case(cell) == first_label);
                         });
  const bool is_as_wide =
      table_->delimiter == 0 ? end >= widest : cells.size() == width && 2 * end > widest + 1;
  const bool heads_matrix = end >= widest && end <= widest + 1 && body_rows <= widest + 1;
  if (count_in(0, is_count) == end && end <= 2) {
    for (std::size_t column = 0; column < end; ++column) counts.push_back(std::stod(cells[column]));
    counts_place = table_->place(table_row(0));
  } else if (has_label ? end + 1 >= widest
                       : (is_as_wide || heads_matrix || widest == 1) && !is_apart &&
                             (end > indent + 1 || widest == end)) {
    --skipped;
    return take_header(0);
  } else if (std::string title = cells[0]; end == 1) {
    std::ranges::replace_if(
        title, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
    RowReader pieces(title, any_blanks);
    if (pieces.next() && numbers >= 2 && pieces.cells().size() == width &&
        std::cmp_equal(std::ranges::count_if(pieces.cells(), is_number), numbers))
      fail(0,
           "this row looks like those below, but has another delimiter. If it is a title, put # "
           "before it");
  }
  ++titles_;
}

// A footer begins below an empty row, or as a note does. A stop that lacks its numbers is none.
void Sheet::drop_footer() {
  std::size_t end = rows();
  for (std::size_t row = rows(); row-- > 1;) {
    const std::string_view first =
        cell(row, indent).text.empty() ? cell(row, 0).text : cell(row, indent).text;
    const bool has_colon = first.find(':') != first.npos && is_word({first});
    const bool is_note =
        first == "EOF" || first.starts_with('*') ||
        (has_colon && has_word(first.substr(0, first.find(':')), " source note notes quelle "));
    const bool is_short = table_->delimiter == any_blanks || count_in(row, is_filled) == 1 ||
                          (table_->delimiter != 0 && table_->width(table_row(row)) < width);
    const bool is_prose = table_->delimiter == any_blanks && count_in(row, is_word) > 2;
    const std::size_t allowed = is_prose || (has_colon && end_of(row) <= indent + 2) ? 1 : 0;
    if (numbers_in(row) > allowed || count_in(row, is_point) > 0 ||
        !(is_short || is_note || has_colon))
      break;
    if (is_note || table_->follows_empty_row(table_row(row))) end = row;
  }
  if (end < rows()) footer_ = cell(end, end_of(end) > indent ? indent : 0).shown();
  skipped += rows() - end;
  body_.resize(titles_ + end);
}

std::size_t Sheet::end_of_table_row(std::size_t row) const {
  std::size_t end = std::min(table_->width(row), notes_column_);
  while (end > 0 && table_->cell(row, end - 1).empty() && !is_numeric(table_->cell(row, end - 1)))
    --end;
  return end;
}

std::vector<std::string> Sheet::texts_of(std::size_t row) const {
  std::vector<std::string> texts(std::min(table_->width(table_row(row)), notes_column_));
  for (std::size_t column = 0; column < texts.size(); ++column)
    texts[column] = cell(row, column).shown();
  return texts;
}

std::size_t Sheet::count_in(std::size_t row, bool (*holds)(const Cell&)) const {
  std::size_t count = 0;
  for (std::size_t column = 0, end = end_of(row); column < end; ++column)
    count += holds(cell(row, column)) ? 1 : 0;
  return count;
}

std::size_t Sheet::numbers_in(std::size_t row) const { return count_in(row, is_number_or_angle); }

bool Sheet::mostly(std::size_t column, const std::function<bool(const Cell&)>& holds) const {
  std::ptrdiff_t lead = 0;
  for (std::size_t row = 0; row < std::min(rows(), sampled_rows); ++row) {
    if (!cell(row, column).empty()) lead += holds(cell(row, column)) ? 1 : -1;
  }
  return lead > 0;
}

bool Sheet::counts_rows(std::size_t column) const {
  std::vector<double> numbers;
  for (std::size_t row = 0; row < std::min(rows(), sampled_rows); ++row)
    numbers.push_back(number_in(cell(row, column).shown(), '.').value_or(-1));
  return counts_up(numbers);
}

}  // namespace swarmtsp
