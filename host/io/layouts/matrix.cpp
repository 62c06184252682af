// Matrices of distances as tables: square or a triangle, with labels or without.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "io/layouts/layouts.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using Labels = std::vector<std::string>;

Labels labels_down(const Sheet& sheet, std::size_t column, std::size_t first_row = 0) {
  Labels labels;
  for (std::size_t row = first_row; row < sheet.rows(); ++row)
    labels.push_back(sheet.cell(row, column).shown());
  return labels;
}

std::size_t place_among(const Labels& labels, const std::string& label) {
  auto found = std::ranges::find(labels, label);
  if (found == labels.end()) found = std::ranges::find(labels, in_lower_case(label), in_lower_case);
  return found - labels.begin();
}

// The one of the first columns that has the header's labels. A triangle's rows lack one of them.
std::optional<std::size_t> agreeing_column(const Sheet& sheet) {
  if (sheet.header.empty() || sheet.rows() > sheet.width + 1) return std::nullopt;
  std::set<std::string> headings;
  for (const std::string& heading : sheet.header) headings.insert(in_lower_case(heading));
  headings.erase("");
  for (std::size_t column = sheet.indent; column < std::min(sheet.indent + 3, sheet.width);
       ++column) {
    std::set<std::string> agreeing;
    for (const std::string& label : labels_down(sheet, column)) {
      if (headings.contains(in_lower_case(label))) agreeing.insert(label);
    }
    // Under numbers, a first column of distances could agree by chance.
    const bool are_words = sheet.mostly(column, is_word);
    const bool has_corner = column == sheet.indent && !is_number(sheet.header[column]);
    if ((are_words ? 2 * agreeing.size() >= sheet.rows()
                   : has_corner && agreeing.size() == sheet.rows()) &&
        (agreeing.size() > 2 || !sheet.mostly(column + 1, is_word)) &&
        !(names_edges(sheet.header) && sheet.width == 3))
      return column;
  }
  return std::nullopt;
}

// Labels that are numbers show by standing both along the top and down the side. A symmetric matrix
// has that too, but its corner is like the rest of its diagonal.
void take_header_of_ids(Sheet& sheet) {
  if (!sheet.header.empty() || sheet.rows() < 3) return;
  const std::size_t corner = sheet.indent;
  const Labels side = labels_down(sheet, corner, 1);
  Labels top = sheet.texts_of(0);
  top.resize(sheet.end_of(0));
  const bool lacks_corner = corner == 0 && top.size() == side.size();
  if (!lacks_corner && top.size() != corner + 1 + side.size()) return;
  std::vector<double> ids;
  for (const std::string& label : side) ids.push_back(number_in(label, '.').value_or(0.5));
  const bool corner_differs =
      !is_numeric(sheet.cell(0, corner)) &&
      (sheet.cell(0, corner).text != sheet.cell(1, corner + 1).shown() || counts_up(ids));
  if (!(lacks_corner || corner_differs) || !sheet.mostly(corner, is_whole) ||
      !std::ranges::is_permutation(std::span(top).last(side.size()), side))
    return;
  sheet.take_header(0);
  if (lacks_corner) sheet.header.insert(sheet.header.begin(), "");
  sheet.width = sheet.header.size();
}

// Whether each triangle at the first city keeps the triangle inequality, but for detours.
bool first_city_is_a_place(const RawInstance& raw) {
  for (City from = 1; from < raw.cities; ++from) {
    for (City to = 1; to < raw.cities; ++to) {
      const double one = raw.distance(0, from);
      const double other = raw.distance(0, to);
      const double between = raw.distance(from, to);
      if (from != to &&
          (between > 1.25 * (one + other) + 1 || 1.25 * between + 1 < std::abs(one - other)))
        return false;
    }
  }
  return true;
}

// The numbers of a sheet from one row and column on, with NaN for each other cell.
class Matrix {
 public:
  Matrix(Sheet& sheet, std::size_t first_row, std::size_t first_column)
      : sheet_(sheet), first_row_(first_row), first_column_(first_column) {
    if (first_column > sheet.indent)
      side_ = labels_down(sheet, agreeing_column(sheet).value_or(first_column - 1), first_row);
    top_ = first_row > 0 ? sheet.texts_of(0) : sheet.header;
    while (!top_.empty() && top_.back().empty()) top_.pop_back();
    if (side_.size() > 2 && says_total(side_.back())) side_.pop_back();
    rows_.resize(side_.empty() ? sheet.rows() - first_row : side_.size());
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const std::size_t end = sheet.end_of(first_row + row);
      rows_[row].reserve(end);
      for (std::size_t column = first_column; column < end; ++column)
        rows_[row].push_back(sheet.number(first_row + row, sheet.cell(first_row + row, column)));
      counts_.push_back(
          std::ranges::count_if(rows_[row], [](double one) { return !std::isnan(one); }));
    }
  }

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  // 1 if each row has one number more than the last, -1 if one less, and otherwise 0.
  [[nodiscard]] int slope() const {
    if (rows() == 1) return counts_[0] == 1 && at(0, 0) != 0 && top_.size() >= 2 ? 1 : 0;
    for (const int step : {1, -1}) {
      const auto breaks = [=](std::size_t a, std::size_t b) { return b != a + step; };
      if (std::ranges::adjacent_find(counts_, breaks) == counts_.end() &&
          std::ranges::min(counts_) <= 1)
        return step;
    }
    return 0;
  }
  [[nodiscard]] bool is_square() const {
    for (std::size_t row = 0; row < rows(); ++row) {
      if (rows_[row].size() > rows() || is_short(row)) return false;
    }
    return std::ranges::max(counts_) > 0 &&
           std::ranges::count(rows_, rows(), &std::vector<double>::size) > 0;
  }
  [[nodiscard]] bool has_even_diagonal() const {
    const auto entry = [&](std::size_t index) {
      return std::isnan(at(index, index)) ? 0 : at(index, index);
    };
    for (std::size_t index = 1; index < rows(); ++index) {
      if (entry(index) != entry(0)) return false;
    }
    return rows() > 2 || entry(0) == 0 || entry(0) == HUGE_VAL;
  }
  [[nodiscard]] bool has_shape() const { return slope() != 0 || is_square(); }

  RawInstance read() {
    RawInstance raw;
    Labels names = slope() == 0 ? fill_square(raw) : fill_triangle(raw, slope() > 0);
    for (const std::string& name : names) raw.source.names.push_back(name);
    raw.source.names_are_ids = std::ranges::all_of(names, is_number);
    // Other numbers stand above a matrix too, such as its optimum.
    const double count = sheet_.counts.empty() ? 0 : sheet_.counts[0];
    if (count > raw.cities && count <= 1.5 * raw.cities)
      sheet_.fail_at_place(
          sheet_.counts_place,
          fmt::format("the count is {}, and the matrix below has {} cities", count, raw.cities));
    sheet_.describe(raw, names.empty() ? "a matrix" : "a labelled matrix", details_);
    return raw;
  }

 private:
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return column < rows_[row].size() ? rows_[row][column] : NAN;
  }
  [[nodiscard]] double cost(std::size_t row, std::size_t column) const {
    const double value = at(row, column);
    return std::abs(value) <= largest_number
               ? value
               : sheet_.cost(first_row_ + row, first_column_ + column, value);
  }
  // Empty cells at a row's end are for `cost` to judge.
  [[nodiscard]] bool is_short(std::size_t row) const {
    const Table& table = sheet_.table();
    return table.delimiter != 0 && (rows_[row].size() + 1 < rows() || row + 1 < rows()) &&
           table.width(sheet_.table_row(first_row_ + row)) < first_column_ + rows();
  }
  [[nodiscard]] Labels top_labels() const {
    return {top_.begin() + static_cast<std::ptrdiff_t>(std::min(first_column_, top_.size())),
            top_.end()};
  }
  [[nodiscard]] std::size_t first_number(std::size_t row) const {
    return std::ranges::find_if(rows_[row], [](double one) { return !std::isnan(one); }) -
           rows_[row].begin();
  }

  // It has if that is all zeros, or all one mark such as 9999 or -1 that no distance reaches, or
  // if the labels say so.
  [[nodiscard]] bool triangle_has_diagonal(bool lower) const {
    if (std::ranges::min(counts_) == 0) return false;
    const auto edge_of = [&](std::size_t row) {
      return at(row, lower ? counts_[row] - 1 : first_number(row));
    };
    const double mark = edge_of(0);
    std::size_t reaching = 0;
    for (const auto& row : rows_)
      reaching += std::ranges::count_if(
          row, [=](double one) { return mark < 0 ? one <= mark : one >= mark; });
    bool is_even = true;
    for (std::size_t row = 0; row < rows(); ++row)
      is_even &= edge_of(row) == 0 || edge_of(row) == HUGE_VAL ||
                 (rows() > 2 && reaching == rows() && edge_of(row) == mark);
    if (side_.empty() || top_.empty())
      return top_.empty() ? is_even : top_labels().size() <= rows();
    return is_even || (top_labels().size() == rows() && place_among(top_labels(), side_[0]) == 0);
  }

  Labels fill_triangle(RawInstance& raw, bool lower) {
    const std::size_t diagonal = triangle_has_diagonal(lower) ? 1 : 0;
    const std::size_t size = std::ranges::max(counts_) + 1 - diagonal;
    raw.take_as_costs(size);
    raw.mirrored = true;
    std::vector<double> listed;
    for (std::size_t row = 0; row < rows(); ++row) {
      const std::size_t first = lower ? 0 : first_number(row) + diagonal;
      for (std::size_t index = 0; index + diagonal < counts_[row]; ++index)
        listed.push_back(cost(row, first + index));
    }
    raw.matrix = Triangle{lower, false}.mirrored(listed, size);
    details_.push_back(Triangle{lower, diagonal > 0}.text());
    if (side_.empty()) return checked(top_labels(), size);
    // A chart with no diagonal may leave out its empty row, and its empty column.
    const std::size_t second = place_among(top_, side_[0]);
    if (side_.size() < size && lower)
      side_.insert(side_.begin(), second > 0 && second < top_.size() ? top_[second - 1] : "");
    if (side_.size() < size) side_.push_back(top_.empty() ? "" : top_.back());
    std::size_t last = 0;
    for (const std::string& label : side_) {
      const std::size_t place = place_among(top_, label);
      if (place < top_.size() && std::exchange(last, place) > place)
        sheet_.fail("the labels of a triangle's columns must be in the order of its rows");
    }
    return side_;
  }

  // Columns are matched to rows by their labels, and there may be notes or totals among them.
  std::vector<std::size_t> columns_of_rows() {
    const Labels top = top_labels();
    std::vector<std::size_t> columns(rows());
    std::iota(columns.begin(), columns.end(), 0);
    if (top.empty() || side_.empty() || top == side_) return columns;
    std::vector<std::size_t> matched;
    bool in_order = top.size() == rows();
    for (std::size_t row = 0; row < rows(); ++row) {
      matched.push_back(place_among(top, side_[row]));
      in_order &= matched[row] == row || matched[row] == top.size();
    }
    if (in_order && matched != columns)
      details_.emplace_back("columns taken in the order of the rows, though their labels differ");
    if (in_order || std::ranges::count(matched, top.size()) == std::ssize(matched)) return columns;
    for (std::size_t row = 0; row < rows(); ++row) {
      if (matched[row] == top.size() || std::ranges::count(matched, matched[row]) > 1)
        sheet_.fail(first_row_ + row, fmt::format("the labels of the columns are not those of the "
                                                  "rows: '{}' has no column of its own",
                                                  printable(side_[row])));
    }
    details_.emplace_back("columns matched to rows by their labels");
    for (std::size_t column = 0; column < std::max(top.size(), sheet_.width - first_column_);
         ++column) {
      if (std::ranges::count(matched, column) > 0 || first_column_ + column >= sheet_.header.size())
        continue;
      const std::string heading = sheet_.column_text(first_column_ + column);
      if (sheet_.mostly(first_column_ + column, is_numeric) &&
          !says_total(sheet_.header[first_column_ + column]))
        sheet_.fail(fmt::format("the matrix is not square: {} has a column and no row", heading));
      if (details_.size() < 8) details_.push_back("not used: " + heading);
    }
    is_matched_ = true;
    return matched;
  }

  Labels fill_square(RawInstance& raw) {
    details_.emplace_back("square, from row to column");
    const std::size_t size = rows();
    const std::vector<std::size_t> columns = columns_of_rows();
    for (std::size_t row = 0; row < size; ++row) {
      const std::size_t cells = rows_[row].size();
      if (is_short(row) || (cells > size && !is_matched_))
        sheet_.fail(
            first_row_ + row,
            fmt::format("the matrix is not square: it has {} rows, and row {} has {} "
                        "entries. If the rows are points, name their columns with --columns{}",
                        size, row + 1, cells,
                        cells == size + 1 && side_.empty()
                            ? ". If each begins with an id, give --labels side"
                            : ""));
    }
    raw.take_as_costs(size);
    raw.matrix.reserve(size * size);
    for (std::size_t from = 0; from < size; ++from) {
      for (std::size_t to = 0; to < size; ++to)
        raw.matrix.push_back(from == to ? 0 : cost(from, columns[to]));
    }
    const bool top_says_more =
        std::ranges::all_of(side_, is_number) && std::ranges::none_of(top_labels(), is_number);
    return side_.empty() || (top_says_more && top_labels().size() == size)
               ? checked(top_labels(), size)
               : side_;
  }

  [[nodiscard]] Labels checked(Labels top, std::size_t size) const {
    if (top.empty() || top.size() == size) return top;
    sheet_.fail(
        fmt::format("the header has {} labels, and the matrix {} cities", top.size(), size));
  }

  Sheet& sheet_;
  std::size_t first_row_;
  std::size_t first_column_;
  Labels top_;  // from the sheet's first column on
  Labels side_;
  std::vector<std::vector<double>> rows_;
  std::vector<std::size_t> counts_;  // of each row's numbers
  std::vector<std::string> details_;
  bool is_matched_ = false;
};

// A first row or column of whole numbers may be labels: if they count up, or if they rise and stand
// in both. Nothing if they are distances. Throws an Error if they may be either.
std::optional<RawInstance> read_numbered(Sheet& sheet, Matrix& plain, bool has_side) {
  const auto numbers = [](const Labels& labels, std::size_t first) {
    std::vector<double> found;
    for (std::size_t at = first; at < labels.size(); ++at)
      found.push_back(number_in(labels[at], '.').value_or(-1));
    return found;
  };
  const std::size_t column = sheet.indent + (has_side ? 1 : 0);
  Labels first_row = sheet.header.empty() ? sheet.texts_of(0) : Labels();
  first_row.resize(std::min(first_row.size(), sheet.end_of(0)));
  const std::vector<double> top = numbers(first_row, column);
  const std::vector<double> beyond = numbers(first_row, column + 1);
  const std::vector<double> side = numbers(has_side ? Labels() : labels_down(sheet, column), 0);
  const std::vector<double> below = numbers(has_side ? Labels() : labels_down(sheet, column), 1);
  // A triangle with no diagonal has no row for its first city, and its header has no corner.
  const bool are_staggered = counts_up(top) && top.size() == below.size() && counts_up(side);
  const bool rise = beyond == below && below.size() > 3 &&
                    std::ranges::adjacent_find(below, std::greater_equal()) == below.end() &&
                    std::ranges::all_of(below, [](double id) { return id == std::floor(id); });
  const bool both = (counts_up(beyond) && counts_up(below)) || rise || are_staggered;
  const bool on_top = both || (counts_up(top) && !(counts_up(side) && side.size() >= top.size()));
  const bool on_side = both || (!on_top && counts_up(side));
  if ((!on_top && !on_side) || sheet.rows() < (on_top ? 4 : 3)) return std::nullopt;
  Matrix numbered(sheet, on_top ? 1 : 0, column + (on_side ? 1 : 0));
  if (numbered.slope() == 0 && !(numbered.is_square() && (both || numbered.has_even_diagonal())))
    return std::nullopt;
  if (!plain.has_shape()) return numbered.read();
  // Made-up examples often have a first row of 0, 1, 2, 3.
  const std::size_t labels = on_top ? top.size() - (both ? 1 : 0) : side.size();
  if (labels < 4 || first_city_is_a_place(plain.read())) return std::nullopt;
  if (labels > 4 && (!rise || counts_up(below))) return numbered.read();
  sheet.fail(fmt::format(
      "the layout is ambiguous. If the numbers that count up are labels, give --labels {}; "
      "if they are distances, give --labels none",
      both     ? "both"
      : on_top ? "top"
               : "side"));
}

}  // namespace

bool is_labelled_matrix(const Sheet& sheet) { return agreeing_column(sheet).has_value(); }

std::optional<RawInstance> read_matrix(Sheet& sheet, const Request& request, bool certain) {
  const ReadOptions& options = request.options;
  std::size_t widest = sheet.width;
  for (std::size_t row = 0; row < sheet.rows(); row += std::max<std::size_t>(sheet.rows() - 1, 1))
    widest = std::max(widest, sheet.end_of(row));
  if (sheet.rows() > widest + 2 && !certain) return std::nullopt;
  require_room_for_matrix(sheet.table().file, 0, std::max(certain ? widest : 0, sheet.rows()));
  if (options.labels == "auto") take_header_of_ids(sheet);
  const std::optional<std::size_t> agreeing = agreeing_column(sheet);
  const bool has_side = agreeing || options.labels == "side" || options.labels == "both" ||
                        sheet.mostly(sheet.indent, is_word);
  std::size_t first_column = has_side ? agreeing.value_or(sheet.indent) + 1 : sheet.indent;
  // Between the labels and the distances there may be more that tells of the rows, such as an id.
  while (agreeing && first_column + sheet.rows() < sheet.width && first_column < *agreeing + 3 &&
         place_among(labels_down(sheet, *agreeing), sheet.header[first_column]) == sheet.rows() &&
         (heading_of(sheet.header[first_column]) || sheet.mostly(first_column, is_word)))
    ++first_column;
  std::vector<std::size_t> columns(std::max(widest, first_column) - first_column);
  std::iota(columns.begin(), columns.end(), first_column);
  // A header that names coordinates or edges is believed, unless the shape is plainly a matrix's.
  const bool is_named = options.format == "auto" && !agreeing && names_columns(sheet.header) &&
                        !is_lettered(sheet.header);
  const auto has_words = [&](std::size_t column) { return sheet.mostly(column, is_word); };
  if (is_named && (sheet.rows() < 4 || sheet.rows() + 1 < columns.size() ||
                   std::ranges::any_of(columns, has_words)))
    return std::nullopt;
  sheet.expect_numbers_in(columns);
  Matrix matrix(sheet, 0, first_column);
  if (agreeing || certain) return matrix.read();
  if (options.labels == "auto" && !is_named) {
    if (auto numbered = read_numbered(sheet, matrix, has_side)) return numbered;
  }
  const bool is_asked = options.format != "auto" || (options.labels != "auto" && widest > 3);
  const std::size_t size = matrix.rows();
  if (matrix.slope() != 0 && (size > 2 || is_asked || !sheet.header.empty())) return matrix.read();
  if (!matrix.is_square()) return std::nullopt;
  if (!matrix.has_even_diagonal()) {
    const bool is_likely =
        request.purpose.costs_alone ? size != 3 : size > 4 && !sheet.counts_rows(first_column);
    return is_asked || (is_likely && !is_named) ? std::optional(matrix.read()) : std::nullopt;
  }
  const bool may_be_points =
      !is_asked && !request.purpose.costs_alone &&
      (size == 2 ? sheet.header.empty() : size == 4 && is_named && names_coordinates(sheet.header));
  if (!may_be_points) return matrix.read();
  if (size == 2 && sheet.cell(0, first_column + 1).shown() == "0") return std::nullopt;
  sheet.fail(
      "the layout is ambiguous. For a matrix give --format matrix, and for points --format table");
}

}  // namespace swarmtsp
