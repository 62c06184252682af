#include "io/layouts/columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/asked_columns.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

constexpr std::string_view remedy =
    "Choose with --columns, such as --columns x=2,y=3 or --columns lat=2,lon=3";

class ColumnFinder {
 public:
  explicit ColumnFinder(const Sheet& sheet) : sheet_(sheet), rows_(sheet.sample()) {}

  Columns by_header(std::size_t header) {
    take_header(header);
    for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude})
      take_best(role);
    const bool plane = columns_.has(Role::x) && columns_.has(Role::y);
    const bool globe = columns_.has(Role::latitude) && columns_.has(Role::longitude);
    if (plane && globe) {
      sheet_.fail(
          rows_[header].place.line,
          fmt::format(
              "the header is ambiguous: it has x and y, and latitude and longitude too. Choose "
              "with --columns x={},y={} or --columns lat={},lon={}",
              columns_[Role::x] + 1, columns_[Role::y] + 1, columns_[Role::latitude] + 1,
              columns_[Role::longitude] + 1));
    }
    for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude}) {
      if ((role >= Role::latitude) == plane) columns_[role] = Columns::none;
      if (columns_.has(role)) require_sole(role, rows_[header].place.line);
    }
    return with_names();
  }

  Columns by_numbers() {
    take_body([](const SampleRow& row) { return row.numbers >= 2; });
    std::vector<std::size_t> numeric;
    for (std::size_t column = 0; column < columns_.width; ++column) {
      if (mostly_numbers(column)) numeric.push_back(column);
    }
    if (!columns_.header.empty()) {
      std::vector<std::string> headings;
      for (std::size_t column = 0; column < std::min<std::size_t>(columns_.width, 12); ++column)
        headings.push_back(columns_.text(column));
      sheet_.fail(
          rows_[columns_.titles].place.line,
          fmt::format("the header names neither x and y nor latitude and longitude: it has {}. {}",
                      fmt::join(headings, ", "), remedy));
    }
    if (numeric.size() == 3 && counts_rows(numeric[0])) {
      columns_[Role::id] = numeric[0];
      numeric.erase(numeric.begin());
    }
    if (numeric.size() != 2) {
      sheet_.fail(0, fmt::format("{} columns of numbers with no header are ambiguous. {}; or for "
                                 "distances give --format matrix or --format edges",
                                 numeric.size(), remedy));
    }
    columns_[Role::x] = numeric[0];
    columns_[Role::y] = numeric[1];
    return with_names();
  }

  // For points that each stand in one cell. Nothing if no column has such.
  std::optional<Columns> by_point_cells() {
    const std::size_t first = std::ranges::find_if(rows_, &SampleRow::points) - rows_.begin();
    if (first == rows_.size()) return std::nullopt;
    take_rows_from(first);
    std::vector<std::size_t> found;
    for (std::size_t column = 0; column < columns_.width; ++column) {
      if (mostly_points(column) && (is_wkt(column) || roles_of_pair(heading(column))))
        found.push_back(column);
    }
    for (std::size_t column = 0; column < columns_.width && found.empty(); ++column) {
      if (!mostly_points(column) || rows_[first].numbers >= 2) continue;
      if (!in_degrees(column, 180)) {
        found.push_back(column);
        break;
      }
      sheet_.fail(0,
                  fmt::format("the order of the two coordinates in {0} is ambiguous. Give it with "
                              "--columns lat={1},lon={1}, or lon={1},lat={1}, or x={1},y={1}",
                              columns_.text(column), column + 1));
    }
    if (found.empty()) return std::nullopt;
    if (found.size() > 1) {
      sheet_.fail(
          0,
          fmt::format("{0} and {1} could both be the points. Choose with --columns lat={2},lon={2}",
                      columns_.text(found[0]), columns_.text(found[1]), found[0] + 1));
    }
    const std::array plane = {Role::x, Role::y};
    take_point_cells(found[0], !is_wkt(found[0]) ? roles_of_pair(heading(found[0])).value_or(plane)
                               : in_degrees(found[0], 90)
                                   ? std::array{Role::longitude, Role::latitude}
                                   : plane);
    return with_names();
  }

  Columns as_asked(std::string_view asked) {
    const AskedColumns answer = asked_columns(sheet_, asked);
    if (answer.header) {
      take_header(*answer.header);
    } else if (const auto header = coordinate_header(sheet_)) {
      take_header(*header);
    } else if (const auto first = std::ranges::find_if(rows_, &SampleRow::points);
               first != rows_.end() && answer.shared) {
      take_rows_from(first - rows_.begin());
    } else {
      take_body([&](const SampleRow& row) {
        return std::ranges::any_of(answer.roles,
                                   [&](const auto& role) {
                                     return !row.comment && role.first < Role::name &&
                                            role.second < row.joined.size() &&
                                            degrees_in(row.joined[role.second], '.', "NSEW");
                                   }) ||
               row.numbers >= 2;
      });
    }
    for (const auto& [role, column] : answer.roles) {
      columns_[role] = column + (answer.header ? shift_ : 0);
      if (columns_[role] >= columns_.width)
        sheet_.fail(0, fmt::format("--columns asks for column {}, and there are {}", column + 1,
                                   columns_.width));
    }
    if (answer.shared) {
      const std::size_t column = columns_[(*answer.shared)[0]];
      if (!mostly_points(column))
        throw OptionError(fmt::format(
            "--columns uses column {} twice, and it has no pairs of coordinates", column + 1));
      const bool is_globe = columns_.has(Role::latitude);
      take_point_cells(column, !is_wkt(column) ? *answer.shared
                               : is_globe      ? std::array{Role::longitude, Role::latitude}
                                               : std::array{Role::x, Role::y});
    }
    return with_names();
  }

 private:
  [[nodiscard]] std::span<const SampleRow> body() const {
    return std::span(rows_).subspan(columns_.first_row);
  }

  [[nodiscard]] const std::vector<std::string>& cells_of(const SampleRow& row) const {
    return columns_.header.empty() || row.cells.size() > columns_.width ? row.joined : row.cells;
  }

  [[nodiscard]] std::size_t usual_width() const {
    std::vector<std::size_t> widths;
    for (const SampleRow& row : body()) {
      if (row.numbers > 0) widths.push_back(row.width - (row.cells.size() - row.joined.size()));
    }
    std::ranges::sort(widths);
    return widths.empty() ? 0 : widths[widths.size() / 2];
  }

  template <class Holds>
  [[nodiscard]] bool mostly(std::size_t column, Holds holds) const {
    std::ptrdiff_t lead = 0;
    for (const SampleRow& row : body()) {
      if (!row.comment && column < cells_of(row).size() && !cells_of(row)[column].empty())
        lead += holds(cells_of(row)[column]) ? 1 : -1;
    }
    return lead > 0;
  }

  [[nodiscard]] bool mostly_numbers(std::size_t column) const { return mostly(column, is_number); }

  [[nodiscard]] bool mostly_points(std::size_t column) const {
    return mostly(column,
                  [](const std::string& cell) { return !is_number(cell) && point_in(cell); });
  }

  [[nodiscard]] bool is_wkt(std::size_t column) const {
    return mostly(column, [](const std::string& cell) {
      return point_in(cell).value_or(PointCell{}).is_wkt;
    });
  }

  [[nodiscard]] std::string heading(std::size_t column) const {
    return column < columns_.header.size() ? columns_.header[column] : "";
  }

  // WKT seldom names its system. Most is in degrees, which are in range and have fractions.
  [[nodiscard]] bool in_degrees(std::size_t column, double most_north) const {
    bool has_fractions = false;
    for (const SampleRow& row : body()) {
      const auto point = column < row.cells.size() ? point_in(row.cells[column]) : std::nullopt;
      if (!point) continue;
      if (row.cells[column].starts_with("SRID=4326;")) return true;
      const double east = number_in(point->parts[0], '.').value_or(0);
      const double north = number_in(point->parts[1], '.').value_or(0);
      if (std::abs(east) > 180 || std::abs(north) > most_north) return false;
      has_fractions |= east != std::floor(east) || north != std::floor(north);
    }
    return has_fractions;
  }

  void take_point_cells(std::size_t column, std::array<Role, 2> roles) {
    columns_.in_one_cell = roles;
    columns_[roles[0]] = columns_[roles[1]] = column;
    const auto has_height = [](const std::string& cell) {
      return !point_in(cell).value_or(PointCell{}).parts[2].empty();
    };
    if (columns_.has(Role::x) && !columns_.has(Role::z) && mostly(column, has_height))
      columns_[Role::z] = column;
  }

  // The first row that is as wide as this one is the header, unless it is this one.
  void take_rows_from(std::size_t first) {
    columns_.titles = columns_.first_row = first;
    columns_.width = std::min(rows_[first].width, most_columns);
    for (std::size_t row = 0; row < first; ++row) {
      const bool is_wide = rows_[row].cells.size() >= rows_[first].cells.size();
      if (is_wide && rows_[row].numbers == 0 && (columns_.width > 1 || row + 1 == first))
        return take_header(row);
    }
  }

  [[nodiscard]] bool counts_rows(std::size_t column) const {
    std::vector<double> numbers;
    for (const SampleRow& row : body()) {
      if (row.numbers >= 2 && column < row.joined.size())
        numbers.push_back(number_in(row.joined[column], '.').value_or(-1));
    }
    return numbers.size() > 3 && counts_up(numbers);
  }

  void take_header(std::size_t row) {
    columns_.titles = row;
    columns_.first_row = row + 1;
    std::vector<std::string>& header = columns_.header = rows_[row].cells;
    header.resize(std::min(rows_[row].width, most_columns));
    // NumPy writes # before its header, and R leaves out the heading of its row numbers.
    if (header[0] == "#" && sheet_.delimiter() == any_blanks && usual_width() < header.size()) {
      header.erase(header.begin());
      shift_ = -1;
    } else if (usual_width() == header.size() + 1 && counts_rows(0)) {
      header.insert(header.begin(), "");
      shift_ = 1;
    }
    columns_.width = header.size();
  }

  // What stands above the data is a header if it is as wide, and else titles or a count.
  template <class IsData>
  void take_body(IsData is_data) {
    const std::size_t first = std::ranges::find_if(rows_, is_data) - rows_.begin();
    if (first == rows_.size())
      sheet_.fail(0,
                  "no coordinates were found: this is neither TSPLIB, GeoJSON, a matrix, nor a "
                  "table with two numbers in a row");
    columns_.titles = columns_.first_row = first;
    columns_.width = std::min(usual_width(), most_columns);
    if (first == 0) return;
    const SampleRow& above = rows_[first - 1];
    const bool labelled = !is_number(rows_[first].cells[0]);
    if (above.numbers > 0 && above.cells.size() > 1 && (labelled || is_number(above.cells[0]))) {
      columns_.titles = columns_.first_row = first - 1;  // a faulty row, which will be named
    } else if (!above.comment && above.cells.size() > 1 && above.width == columns_.width) {
      take_header(first - 1);
    }
  }

  void take_best(Role role) {
    int best = -1;
    for (std::size_t column = 0; column < columns_.width; ++column) {
      const std::optional<Heading> heading = heading_of(columns_.header[column]);
      if (!heading || heading->role != role || heading->rank <= best || is_taken(column)) continue;
      // "z score" is no height.
      if (role == Role::z && heading->rank % 2 == 0 && heading->rank != rank_of(Role::x)) continue;
      best = heading->rank;
      columns_[role] = column;
    }
  }

  [[nodiscard]] int rank_of(Role role) const {
    return columns_.has(role) ? heading_of(columns_.header[columns_[role]]).value_or(Heading{}).rank
                              : -1;
  }

  [[nodiscard]] bool is_taken(std::size_t column) const {
    return std::ranges::find(columns_.of_role, column) != columns_.of_role.end();
  }

  void require_sole(Role role, std::int64_t line) const {
    for (std::size_t column = columns_[role] + 1; column < columns_.width; ++column) {
      const std::optional<Heading> heading = heading_of(columns_.header[column]);
      if (!heading || heading->role != role || heading->rank != rank_of(role)) continue;
      sheet_.fail(line, fmt::format("the header is ambiguous: {} and {} could both be {}. {}",
                                    columns_.text(columns_[role]), columns_.text(column),
                                    role_names[static_cast<int>(role)], remedy));
    }
  }

  // Names are in the column whose heading says so, or else in the first that has text.
  Columns with_names() {
    for (const Role role : {Role::name, Role::id}) {
      if (!columns_.has(role) && !columns_.header.empty()) take_best(role);
    }
    for (std::size_t column = 0; column < columns_.width && !columns_.has(Role::name); ++column) {
      const auto is_text = [](const std::string& cell) { return !is_number(cell); };
      if ((!is_taken(column) || column == columns_[Role::id]) && mostly(column, is_text))
        columns_[Role::name] = column;
    }
    return columns_;
  }

  const Sheet& sheet_;
  const std::vector<SampleRow>& rows_;
  Columns columns_;
  int shift_ = 0;  // from a cell of the header's row to its column
};

}  // namespace

std::string Columns::text(std::size_t column) const {
  if (column >= header.size() || header[column].empty())
    return fmt::format("column {}", column + 1);
  return "'" + printable(header[column], 30) + "'";
}

// The last one above the data, since a title may speak of x and y too.
std::optional<std::size_t> coordinate_header(const Sheet& sheet) {
  std::optional<std::size_t> header;
  for (std::size_t index = 0; index < sheet.sample().size(); ++index) {
    const SampleRow& row = sheet.sample()[index];
    if (header && row.numbers > 0) break;
    const bool repeats = header && row.cells == sheet.sample()[*header].cells;
    if (row.numbers * 2 <= row.cells.size() && !repeats && names_coordinates(row.cells))
      header = index;
  }
  return header;
}

Columns find_columns(const Sheet& sheet, std::string_view asked) {
  if (!asked.empty()) return ColumnFinder(sheet).as_asked(asked);
  const std::optional<std::size_t> header = coordinate_header(sheet);
  if (header) return ColumnFinder(sheet).by_header(*header);
  const std::optional<Columns> columns = ColumnFinder(sheet).by_point_cells();
  return columns ? *columns : ColumnFinder(sheet).by_numbers();
}

}  // namespace swarmtsp
