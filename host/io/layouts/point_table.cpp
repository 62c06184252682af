// Tables of x, y and perhaps z, or of latitude and longitude.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/instance_borders.hpp"
#include "io/layouts/proposal.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

class PointTable {
 public:
  PointTable(Sheet& sheet, std::string_view asked)
      : sheet_(sheet),
        columns_(find_columns(sheet, asked)),
        on_globe_(columns_.has(Role::latitude)) {
    if (asked.empty()) borders_.emplace(sheet_, columns_);
    for (const Role role : {Role::x, Role::y, Role::z, Role::latitude, Role::longitude}) {
      if (columns_.has(role)) coordinates_.push_back(role);
    }
  }

  Draft read() {
    if (columns_.first_row == sheet_.sample().size())
      sheet_.fail(0, "there is a header, but no cities");
    const RowPlace first = sheet_.sample()[columns_.first_row].place;
    mark_ = sheet_.find_decimal_mark(first, [&](RowReader& row, DecimalEvidence& evidence) {
      if (row.cells().size() > columns_.width) row.join_words();
      for (const Role role : coordinates_) evidence.see(cell_for(row, role), on_globe_);
    });
    for (RowReader row = sheet_.rows_from(first); row.next();) {
      if (row.cells().size() > columns_.width) row.join_words();
      if (!sheet_.skips(row) && !repeats_header(row) && !is_total(row)) add_city(row);
    }
    if (data_.points.empty()) sheet_.fail(0, "there is a header, but no cities");
    if (borders_) borders_->finish();
    drop_shape_line();
    data_.take_as_points(on_globe_);
    check_count_line();
    keep_source();
    return std::move(data_);
  }

 private:
  [[nodiscard]] std::string_view cell_for(const RowReader& row, Role role) const {
    const std::string_view cell = row.cell(columns_[role]);
    if (!columns_.in_one_cell || columns_[role] != columns_[coordinates_[0]] || cell.empty())
      return cell;
    const std::array<Role, 2>& order = *columns_.in_one_cell;
    const std::optional<PointCell> point = point_in(cell);
    if (point) return point->parts.at(std::ranges::find(order, role) - order.begin());
    return is_number(cell) ? std::string_view() : cell;
  }

  // Where files were put one after another.
  bool repeats_header(const RowReader& row) {
    const auto same = [&](Role role) {
      return row.cell(columns_[role]) == columns_.header[columns_[role]];
    };
    if (columns_.header.empty() || !std::ranges::all_of(coordinates_, same) ||
        is_number(row.cell(columns_[coordinates_[0]])))
      return false;
    sheet_.note_skipped(1);
    return true;
  }

  // A filling station may be called Total too, but its coordinates are not the sums of the others.
  bool is_total(const RowReader& row) {
    const auto says_total = [](std::string_view cell) {
      if (cell.size() < 3 || cell.size() > 12 || cell[0] < 'A') return false;
      const std::string word = in_lower_case(cell.substr(0, cell.find(':')));
      return word == "total" || word == "totals" || word == "sum" || word == "summe" ||
             word == "grand total";
    };
    if (data_.points.size() < 2 || std::ranges::none_of(row.cells(), says_total)) return false;
    for (const int axis : {0, 1}) {
      const std::string_view cell = row.cell(columns_[coordinates_[axis]]);
      if (cell.empty() || says_total(cell)) continue;
      if (!(std::abs(number_in(cell, mark_).value_or(NAN) - sums_[axis]) <=
            1e-4 * std::abs(sums_[axis])))
        return false;
    }
    sheet_.note_skipped(1);
    return true;
  }

  void add_city(const RowReader& row) {
    const std::int64_t line = row.place().line;
    const std::size_t cells = row.cells().size();
    // Between blanks, an empty cell would move the later ones without a trace.
    if (cells > columns_.width || (cells < columns_.width && row.split_by_blanks())) {
      sheet_.fail(
          line,
          fmt::format(
              "this row has {} {}, and {} {}{}", cells, cells == 1 ? "cell" : "cells",
              columns_.header.empty() ? "the others have" : "the header has", columns_.width,
              cells > columns_.width ? ". A cell that holds the delimiter needs quotes" : ""));
    }
    if (data_.points.size() == most_cities)
      sheet_.fail(line, fmt::format("there are too many cities: the limit is {}", most_cities));
    if (borders_) borders_->see(row);
    data_.points.push_back({coordinate(row, coordinates_[0]), coordinate(row, coordinates_[1])});
    sums_ = {sums_[0] + data_.points.back().x, sums_[1] + data_.points.back().y};
    if (coordinates_.size() == 3) data_.heights.push_back(coordinate(row, Role::z));
    if (columns_.has(label_role())) data_.source.names.push_back(row.cell(columns_[label_role()]));
    data_.source.starts.push_back(row.place().start);
  }

  [[nodiscard]] Role label_role() const { return columns_.has(Role::name) ? Role::name : Role::id; }

  [[nodiscard]] double coordinate(const RowReader& row, Role role) const {
    const std::string_view cell = cell_for(row, role);
    const std::optional<double> number =
        on_globe_ ? degrees_in(cell, mark_, role == Role::latitude ? "NS" : "EW")
                  : number_in(cell, mark_);
    const double least = role == Role::latitude    ? -90
                         : role == Role::longitude ? -180
                                                   : -largest_number;
    const double most = role == Role::longitude ? 360 : -least;
    if (number && *number >= least && *number <= most) return *number;

    std::string fault = fmt::format("'{}' is not a number", printable(cell));
    if (cell.empty()) fault = "is missing";
    if (!number && is_number(cell))
      fault +=
          fmt::format(" with a decimal {}, as the others are", mark_ == '.' ? "point" : "comma");
    if (number)
      fault = fmt::format("{} is out of range: it must be between {} and {}", printable(cell),
                          least, most);
    if (number && role == Role::latitude && std::abs(*number) <= 180)
      fault += ". If latitude and longitude are swapped, use --columns";
    sheet_.fail(row.place().line, fmt::format("{} {}", role_names[static_cast<int>(role)], fault));
  }

  // A first line such as "50 2" gives the rows and the columns below.
  void drop_shape_line() {
    const auto [rows, columns] = data_.points.front();
    if (!columns_.header.empty() || columns_.width != 2 || columns != 2 || rows < 6 ||
        rows + 1 != static_cast<double>(data_.points.size()))
      return;
    data_.points.erase(data_.points.begin());
    data_.source.starts.erase(data_.source.starts.begin());
    sheet_.note_skipped(1);
  }

  // Without a header, a lone number above the data is their count, or a row that lacks a
  // coordinate.
  void check_count_line() const {
    const std::optional<double> count = sheet_.count_above(columns_.first_row);
    if (!columns_.header.empty() || !count || count == data_.cities) return;
    sheet_.fail(
        sheet_.sample()[columns_.first_row - 1].place.line,
        fmt::format("this row has one number, and it is not the count of the {} cities below",
                    data_.cities));
  }

  void keep_source() {
    std::vector<std::string> used;
    for (const Role role :
         {Role::x, Role::y, Role::z, Role::latitude, Role::longitude, label_role()}) {
      if (columns_.has(role))
        used.push_back(fmt::format("{} from {}", role_names[static_cast<int>(role)],
                                   columns_.text(columns_[role])));
    }
    std::vector<std::string> details = {fmt::format("{}", fmt::join(used, ", ")),
                                        on_globe_ ? "great circles in km" : "straight lines"};
    std::vector<std::string> unused;
    Source& source = data_.source;
    source.header = columns_.header;
    source.header.resize(columns_.width);
    for (std::size_t column = 0; column < columns_.width; ++column) {
      const std::size_t role =
          std::ranges::find(columns_.of_role, column) - columns_.of_role.begin();
      if (columns_.header.empty())
        source.header[column] = role < role_names.size() ? std::string(role_names[role])
                                                         : fmt::format("column_{}", column + 1);
      const bool is_used =
          role < static_cast<std::size_t>(Role::name) || column == columns_[label_role()];
      if (!is_used && !source.header[column].empty() && unused.size() <= 8)
        unused.push_back(unused.size() < 8 ? columns_.text(column) : "...");
    }
    if (!unused.empty()) details.push_back(fmt::format("not used: {}", fmt::join(unused, ", ")));
    sheet_.skip_titles(columns_.titles, !columns_.header.empty());
    sheet_.describe(data_, columns_.header.empty() ? "a table with no header" : "a table", details);
    for (const Role role : {Role::name, Role::id}) {
      if (columns_.has(role)) source.label_columns.push_back(columns_[role]);
    }
    source.names_are_ids = label_role() == Role::id;
    source.kind = Source::Kind::table;
  }

  Sheet& sheet_;
  Columns columns_;
  bool on_globe_;
  std::vector<Role> coordinates_;
  char mark_ = '.';
  std::array<double, 2> sums_ = {};
  std::optional<InstanceBorders> borders_;
  Draft data_;
};

}  // namespace

Proposals propose_points(const Sheet& sheet, const Request& request) {
  const ReadOptions& options = request.options;
  const bool may_be_points = options.format == "auto" || options.format == "table";
  if (!may_be_points || request.purpose.costs_alone || asks_for_names_alone(options.columns))
    return {};
  const std::string asked = options.columns.empty() ? sheet.table().columns : options.columns;
  const bool stated = !asked.empty() || coordinate_header(sheet);
  return {{stated ? Grounds::stated : Grounds::shape, "--format table",
           [asked](Sheet own) { return PointTable(own, asked).read(); }}};
}

}  // namespace swarmtsp
