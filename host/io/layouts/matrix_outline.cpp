#include "io/layouts/matrix_outline.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/headings.hpp"

namespace swarmtsp {
namespace {

using Rows = std::span<const SampleRow>;

std::string_view cell_of(const SampleRow& row, std::size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : std::string_view();
}

std::size_t indent_of(const SampleRow& row) {
  return std::ranges::find_if_not(row.cells, &std::string::empty) - row.cells.begin();
}

// Not a number, and not one of the marks for a cell that has none.
bool is_label(std::string_view cell) {
  const std::string lower = in_lower_case(cell);
  return !is_number(cell) &&
         std::ranges::none_of(
             std::array{"", "-", "--", "\u2013", "\u2014", ".", "na", "n/a", "nan", "null"},
             [&](std::string_view mark) { return lower == mark; });
}

// A lower triangle begins with one number, and a title may have one too.
std::size_t first_row_of_numbers(Rows rows) {
  const auto first_with = [&](std::size_t numbers) -> std::size_t {
    return std::ranges::find_if(rows,
                                [=](const SampleRow& row) { return row.numbers >= numbers; }) -
           rows.begin();
  };
  const std::size_t first = first_with(2);
  if (first == rows.size()) return first_with(1);
  const bool triangle =
      first > 0 && rows[first - 1].numbers == 1 && rows[first].numbers == 2 &&
      (first + 1 == rows.size() || rows[first + 1].numbers == 3 || rows[first + 1].numbers == 0);
  return triangle ? first - 1 : first;
}

// Labels that are numbers show by standing both along the top and down the side. A symmetric matrix
// has that too, but its corner is like the rest of its diagonal.
bool starts_with_numeric_header(Rows rows, std::size_t indent) {
  if (rows.size() < 3) return false;
  const bool cornerless = rows[1].cells.size() == rows[0].cells.size() + 1 &&
                          rows[2].cells.size() == rows[1].cells.size();
  const std::size_t first = indent + (cornerless ? 0 : 1);
  if (rows[0].cells.size() < first + 2) return false;
  std::multiset<std::string_view> along_top(
      rows[0].cells.begin() + static_cast<std::ptrdiff_t>(first), rows[0].cells.end());
  std::vector<double> labels;
  for (std::size_t row = 1; row < rows.size() && first + row <= rows[0].cells.size(); ++row) {
    if (!along_top.extract(cell_of(rows[row], indent))) return false;
    labels.push_back(number_in(cell_of(rows[row], indent), '.').value_or(-1));
    if (labels.back() != std::floor(labels.back())) return false;
  }
  const std::string_view corner = cell_of(rows[0], indent);
  return cornerless ||
         (!is_number(corner) && (corner != cell_of(rows[1], indent + 1) || counts_up(labels)));
}

struct Body {
  Body(const Sheet& sheet, const MatrixOutline& outline)
      : first_column(outline.indent + (outline.labelled ? 1 : 0)) {
    for (const SampleRow& row : Rows(sheet.sample()).subspan(outline.first_row)) {
      if (row.numbers == 0) continue;
      rows.push_back(&row);
      most_numbers = std::max(most_numbers, row.numbers);
      if (row.joined.size() > first_column)
        width = std::max(width, row.joined.size() - first_column);
    }
  }

  [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
    const std::vector<std::string>& cells = rows[row]->joined;
    return first_column + column < cells.size() ? std::string_view(cells[first_column + column])
                                                : std::string_view();
  }

  [[nodiscard]] bool is_triangle() const {
    const auto steps_by = [&](std::ptrdiff_t step) {
      return std::ranges::adjacent_find(rows, [=](const SampleRow* a, const SampleRow* b) {
               return b->numbers != a->numbers + step;
             }) == rows.end();
    };
    return rows.size() >= 3 && (steps_by(1) || steps_by(-1));
  }

  [[nodiscard]] bool has_even_diagonal() const {
    const auto entry = [&](std::size_t index) {
      return number_in(at(index, index), '.')
          .value_or(number_in(at(index, index), ',').value_or(0));
    };
    for (std::size_t index = 1; index < rows.size(); ++index) {
      if (entry(index) != entry(0)) return false;
    }
    return rows.size() > 2 || entry(0) == 0 || entry(0) == HUGE_VAL;
  }

  std::size_t first_column;
  std::vector<const SampleRow*> rows;
  std::size_t most_numbers = 0;
  std::size_t width = 0;
};

}  // namespace

MatrixOutline::MatrixOutline(const Sheet& sheet) {
  const Rows rows = sheet.sample();
  titles = first_row = first_row_of_numbers(rows);
  if (first_row == rows.size()) return;
  indent = SIZE_MAX;
  for (const SampleRow& row : rows.subspan(first_row)) {
    if (row.numbers > 0) indent = std::min(indent, indent_of(row));
  }
  std::ptrdiff_t lead = 0;
  for (const SampleRow& row : rows.subspan(first_row)) {
    if (row.numbers > 0) lead += is_label(cell_of(row, indent)) ? 1 : -1;
  }
  labelled = lead > 0;
  // An upper triangle may leave its first column empty below the heading.
  if (!labelled && first_row > 0 &&
      rows[first_row - 1].cells.size() >= rows[first_row].cells.size())
    indent = std::min(indent, indent_of(rows[first_row - 1]));

  if (starts_with_numeric_header(rows.subspan(first_row), indent)) {
    take_header(sheet, first_row++);
    labelled = labels_agree = true;
    return;
  }
  // The first row of a lower triangle may have a label alone. The header is then one higher.
  const auto words_in = [&](const SampleRow& row) {
    return std::ranges::count_if(row.joined, is_label);
  };
  if (labelled && first_row > 0 && rows[first_row].numbers == 1 &&
      words_in(rows[first_row - 1]) == 1 && rows[first_row - 1].cells.size() <= indent + 2 &&
      is_label(cell_of(rows[first_row - 1], indent)) &&
      number_in(rows[first_row].cells.back(), '.') != 0)
    titles = --first_row;
  if (first_row == 0 || rows[first_row - 1].comment) return;
  const Body body(sheet, *this);
  const std::size_t cells = rows[first_row - 1].cells.size();
  const bool grows = body.is_triangle() && body.rows[0]->numbers == 1 && !sheet.sample_is_whole();
  if (cells < indent + std::max<std::size_t>(body.width, 2) ||
      (cells > indent + body.width + 2 && !grows))
    return;
  take_header(sheet, first_row - 1);
  std::set<std::string> headings;
  for (const std::string& cell : header) headings.insert(in_lower_case(cell));
  const std::size_t agreeing = std::ranges::count_if(body.rows, [&](const SampleRow* row) {
    return headings.contains(in_lower_case(cell_of(*row, indent)));
  });
  labels_agree = labelled && 2 * agreeing > body.rows.size();
}

void MatrixOutline::take_header(const Sheet& sheet, std::size_t row) {
  const std::vector<std::string>& cells = sheet.sample()[row].cells;
  header.assign(cells.begin() + std::min(indent, cells.size()), cells.end());
  titles = row;
}

MatrixOutline MatrixOutline::with_labels(const Sheet& sheet, bool top, bool side) const {
  MatrixOutline outline = *this;
  if (top && header.empty() && first_row < sheet.sample().size())
    outline.take_header(sheet, outline.first_row++);
  outline.labelled |= side;
  return outline;
}

std::size_t MatrixOutline::top_numbering(const Sheet& sheet, bool both) const {
  if (!header.empty() || first_row + 1 >= sheet.sample().size()) return 0;
  const SampleRow& row = sheet.sample()[first_row];
  std::vector<double> numbers;
  for (std::size_t column = indent; column < row.cells.size(); ++column)
    numbers.push_back(number_in(row.cells[column], '.').value_or(-1));
  const bool has_corner = both && !numbers.empty() && counts_up(std::span(numbers).subspan(1));
  return has_corner ? numbers.size() - 1 : counts_up(numbers) ? numbers.size() : 0;
}

std::size_t MatrixOutline::side_numbering(const Sheet& sheet, bool both) const {
  std::vector<double> numbers;
  for (const SampleRow& row : Rows(sheet.sample()).subspan(first_row + (both ? 1 : 0))) {
    if (row.numbers > 0) numbers.push_back(number_in(cell_of(row, indent), '.').value_or(-1));
  }
  // A triangle with no diagonal has no row for its first city.
  if (both && !numbers.empty() && numbers[0] == 2) numbers.insert(numbers.begin(), 1);
  return !labelled && counts_up(numbers) ? numbers.size() : 0;
}

std::size_t MatrixOutline::rising_ids(const Sheet& sheet) const {
  const Rows rows = Rows(sheet.sample()).subspan(first_row);
  double last = -1;
  for (std::size_t row = 1; row < rows.size(); ++row) {
    const std::string_view cell = cell_of(rows[row], indent);
    const double id = number_in(cell, '.').value_or(-1);
    if (id <= last || id != std::floor(id) || cell != cell_of(rows[0], indent + row)) return 0;
    last = id;
  }
  return rows.empty() || labelled || !header.empty() ? 0 : rows.size() - 1;
}

bool MatrixOutline::is_triangle(const Sheet& sheet) const {
  return Body(sheet, *this).is_triangle();
}

// A few rows of as many numbers may well be points, unless they have a matrix's diagonal.
bool MatrixOutline::resembles_matrix(const Sheet& sheet) const {
  const Body body(sheet, *this);
  const std::size_t rows = body.rows.size();
  if (labels_agree || body.is_triangle()) return true;
  if (rows == 0 || rows > body.most_numbers + 2) return false;
  const bool even = body.has_even_diagonal();
  if (rows > 2 && rows == body.width && even) return true;
  if (body.most_numbers == 1) return even && rows <= 3;
  if (!sheet.sample_is_whole() || body.most_numbers > rows || rows > body.width)
    return body.most_numbers > 3;
  if (rows == 2) return even && number_in(body.at(0, 1), '.') != 0;
  return even || (rows > 4 && side_numbering(sheet, false) == 0);
}

}  // namespace swarmtsp
