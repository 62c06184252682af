// Tables of x, y and perhaps z, of latitude and longitude, or of both ends of strokes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/layouts.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::string_view role_name(Role role) { return role_names[static_cast<int>(role)]; }

// Two columns of numbers may begin with the headings that pandas gives them, 0 and 1, or with the
// counts of their rows and columns. Either could be a point too.
void settle_first_row(Sheet& sheet, const ReadOptions& options) {
  if (!sheet.header.empty() || sheet.rows() < 3 || options.labels == "none") return;
  const std::vector<std::string> first = sheet.texts_of(0);
  const bool may_be_headings = (first == std::vector<std::string>{"0", "1"} ||
                                first == std::vector<std::string>{"0", "1", "2"}) &&
                               sheet.table().delimiter != ' ' &&
                               (sheet.table().delimiter != 0 || sheet.table().place_word == "row");
  const bool may_be_counts =
      first == std::vector<std::string>{std::to_string(sheet.rows() - 1), "2"} &&
      sheet.rows() > 6 && options.columns.empty();
  if (!may_be_headings && !may_be_counts) return;
  // pandas writes each number of a column of fractions as one.
  for (std::size_t row = 1; may_be_headings && row <= sheet.rows(); ++row) {
    if (row == sheet.rows()) return sheet.take_header(0);
    if (sheet.cell(row, 0).shown().find_first_of(".,") == std::string::npos) break;
  }
  sheet.fail(0,
             fmt::format("this row may be a point, or {}. If it is a point, give {}; otherwise "
                         "give --labels top",
                         may_be_counts ? "count the rows and columns below" : "number the columns",
                         may_be_counts ? "--columns x=1,y=2" : "--labels none"));
}

class PointTable {
 public:
  PointTable(Sheet& sheet, const AskedColumns& asked)
      : sheet_(sheet), columns_(columns_of_points(sheet, asked)), is_asked_(!asked.empty()) {
    std::vector<std::size_t> numeric;
    for (auto role = Role::x; role < Role::name; role = Role(static_cast<int>(role) + 1)) {
      if (!columns_.has(role)) continue;
      coordinates_.push_back(role);
      numeric.push_back(columns_[role]);
    }
    sheet_.expect_numbers_in(numeric, on_globe_);
  }

  RawInstance read() {
    if (!is_asked_) refuse_second_instance();
    skip_repeated_headers();
    if (sheet_.rows() == 0) sheet_.fail("there is a header, but no cities");
    if (sheet_.rows() * ends_ > most_cities)
      sheet_.fail(fmt::format("there are too many cities: the limit is {}", most_cities));
    raw_.points.resize(sheet_.rows() * ends_);
    raw_.heights.resize(columns_.has(Role::z) ? sheet_.rows() : 0);
    std::pair<std::size_t, Role> fault = {SIZE_MAX, Role::x};
    for (const Role role : coordinates_) fault = std::min(fault, {read_column(role), role});
    drop_total();
    if (fault.first < sheet_.rows()) refuse(fault.first, fault.second);
    for (std::size_t city = 0; city < raw_.points.size() && columns_.has(label_); ++city) {
      const Cell name = sheet_.cell(city / ends_, columns_[label_]);
      raw_.source.names.push_back(name.text.empty() ? name.shown() : name.text);
    }
    raw_.take_as_points(on_globe_);
    if (!sheet_.counts.empty() && sheet_.counts[0] != static_cast<double>(sheet_.rows()))
      sheet_.fail_at_place(sheet_.counts_place,
                           fmt::format("this row is neither a point nor the count of the {} below",
                                       counted(sheet_.rows(), "row")));
    const bool has_unit = !sheet_.unit().empty() || has_word(sheet_.heading(columns_[Role::x]),
                                                             " mm cm m km um mil in ft px ");
    if (!is_asked_ && coordinates_ == std::vector{Role::x, Role::y} && !columns_.in_one_cell &&
        !has_unit)
      raw_.assumed_axes = {sheet_.column_flag(columns_[Role::x]),
                           sheet_.column_flag(columns_[Role::y])};
    describe();
    return std::move(raw_);
  }

 private:
  // Several may follow one another, with ids that begin again or a column that names them. With no
  // header, equal blocks show it too; smaller ones may be the corners of shapes.
  void refuse_second_instance() {
    const auto refuse = [&](std::size_t row, const std::string& sign) {
      std::vector<std::string> flags;
      for (const Role role : coordinates_)
        flags.push_back(fmt::format("{}={}", role_name(role), sheet_.column_flag(columns_[role])));
      sheet_.fail(row, fmt::format("{}, as if for a second instance. To take all rows as one, give "
                                   "--columns {}",
                                   sign, fmt::join(flags, ",")));
    };
    const auto first_row_that = [&](auto holds) {
      std::size_t row = 1;
      while (row < sheet_.rows() && !holds(row)) ++row;
      return row;
    };
    for (std::size_t column = 0; column < sheet_.header.size(); ++column) {
      const std::string heading = in_lower_case(sheet_.header[column]);
      if (!heading.starts_with("instance") && !heading.starts_with("problem_")) continue;
      const std::string first = sheet_.cell(0, column).shown();
      const std::size_t change = first_row_that(
          [&](std::size_t row) { return sheet_.cell(row, column).shown() != first; });
      if (change > 1 && change < sheet_.rows())
        refuse(change, sheet_.column_text(column) + " changes here");
    }
    const auto id = [&](std::size_t row) {
      const Cell cell = sheet_.cell(row, columns_[Role::id]);
      return cell.kind == Cell::Kind::number ? cell.number : number_in(cell.text, '.').value_or(-1);
    };
    if (columns_.has(Role::id) && (id(0) == 0 || id(0) == 1)) {
      const std::size_t end = first_row_that([&, first = id(0)](std::size_t row) {
        return id(row) != first + static_cast<double>(row);
      });
      if (end > 2 && end + 1 < sheet_.rows() && id(end) == id(0) && id(end + 1) == id(1))
        refuse(end, "the ids begin again here");
    }
    if (!sheet_.header.empty()) return;
    const auto follows_gap = [&](std::size_t row) {
      return sheet_.table().follows_empty_row(sheet_.table_row(row));
    };
    const std::size_t block = first_row_that(follows_gap);
    const auto is_uneven = [&](std::size_t row) { return follows_gap(row) != (row % block == 0); };
    if (block > 4 && block < sheet_.rows() && sheet_.rows() % block == 0 &&
        first_row_that(is_uneven) == sheet_.rows())
      refuse(block, fmt::format("another block of {} points begins here", block));
  }

  // Where files were put one after another. A row's width is checked on the way.
  void skip_repeated_headers() {
    if (!sheet_.table().keys.empty()) return;
    const std::size_t column = columns_[coordinates_[0]];
    const std::string heading = is_word({sheet_.heading(column)}) ? sheet_.heading(column) : "\n";
    std::vector<std::size_t> repeats;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      sheet_.require_width(row);
      if (sheet_.cell(row, column).text == heading) repeats.push_back(row);
    }
    sheet_.skip(repeats);
  }

  // Returns the first row that has no such coordinate, or SIZE_MAX.
  std::size_t read_column(Role role) {
    const std::span<const double> array = sheet_.table().numbers(columns_[role]);
    const std::string_view sides = !on_globe_ ? "" : role == Role::latitude ? "NS" : "EW";
    const bool is_first = role == Role::x || role == Role::x2 || role == Role::latitude;
    const std::size_t end = role >= Role::x2 ? 1 : 0;
    const double least = least_of(role);
    const double most = most_of(role);
    std::size_t fault = SIZE_MAX;
    for (std::size_t row = 0, rows = sheet_.rows(); row < rows; ++row) {
      const double value =
          array.empty() ? sheet_.number(row, cell_for(row, role), sides) : array[row];
      if (!(value >= least && value <= most)) fault = std::min(fault, row);
      core::PlanePoint& point = raw_.points[row * ends_ + end];
      (role == Role::z ? raw_.heights[row] : is_first ? point.x : point.y) = value;
    }
    return fault;
  }

  [[nodiscard]] Cell cell_for(std::size_t row, Role role) const {
    const Cell cell = sheet_.cell(row, columns_[role]);
    if (cell.kind == Cell::Kind::null) return {};
    if (!columns_.in_one_cell || columns_[role] != columns_[coordinates_[0]] || cell.empty())
      return cell;
    const std::array<Role, 2>& order = *columns_.in_one_cell;
    const std::optional<PointCell> point = point_in(cell.text);
    if (point) return {point->parts.at(std::ranges::find(order, role) - order.begin())};
    return is_numeric(cell) ? Cell{} : cell;
  }

  // A filling station may be called Total too, but its coordinates are not the sums of the others.
  void drop_total() {
    const std::size_t last = sheet_.rows() - 1;
    if (last < 2 || ends_ > 1) return;
    for (const auto axis : {&core::PlanePoint::x, &core::PlanePoint::y}) {
      double sum = 0;
      for (const core::PlanePoint& point : std::span(raw_.points).first(last)) sum += point.*axis;
      if (std::abs(raw_.points[last].*axis - sum) > 1e-4 * std::abs(sum)) return;
    }
    if (std::ranges::none_of(sheet_.texts_of(last), says_total)) return;
    sheet_.skip({last});
    raw_.points.pop_back();
    if (!raw_.heights.empty()) raw_.heights.pop_back();
  }

  static double least_of(Role role) {
    return role == Role::latitude ? -90 : role == Role::longitude ? -180 : -largest_number;
  }
  static double most_of(Role role) { return role == Role::longitude ? 360 : -least_of(role); }

  [[noreturn]] void refuse(std::size_t row, Role role) {
    const Cell cell = cell_for(row, role);
    const std::string text = printable(cell.shown());
    const double number = sheet_.number(row, cell);
    std::string fault = text.empty() ? "is missing" : fmt::format("'{}' is not a number", text);
    if (is_numeric(cell))
      fault += sheet_.decimal_mark() == '.' ? " with a decimal point, as the others are"
                                            : " with a decimal comma, as the others are";
    if (!std::isnan(number))
      fault = fmt::format("{} is out of range: it must be between {} and {}", text, least_of(role),
                          most_of(role));
    if (role == Role::latitude && std::abs(number) <= 180)
      fault += fmt::format(". If latitude and longitude are swapped, give --columns lon={},lat={}",
                           sheet_.column_flag(columns_[role]),
                           sheet_.column_flag(columns_[Role::longitude]));
    sheet_.fail(row, fmt::format("{} {}", role_name(role), fault));
  }

  void describe() {
    const bool has_strokes = columns_.has(Role::x2);
    std::vector<std::string> used;
    std::vector<std::string> unused;
    for (const Role role : coordinates_)
      used.push_back(
          fmt::format("{} from {}", role_name(role), sheet_.column_text(columns_[role])));
    if (columns_.has(label_))
      used.push_back(
          fmt::format("{} from {}", role_name(label_), sheet_.column_text(columns_[label_])));
    const auto role_of = [&](std::size_t column) {
      return std::ranges::find(columns_.of_role, column) - columns_.of_role.begin();
    };
    for (std::size_t column = sheet_.indent; column < sheet_.width && unused.size() <= 8;
         ++column) {
      if (role_of(column) >= static_cast<int>(Role::name) && column != columns_[label_] &&
          (sheet_.header.empty() || !sheet_.header[column].empty()))
        unused.push_back(unused.size() < 8 ? sheet_.column_text(column) : "...");
    }
    std::vector<std::string> details = {fmt::format("{}", fmt::join(used, ", ")),
                                        on_globe_ ? "great circles in km" : "straight lines"};
    if (has_strokes) details.emplace_back("each row is a stroke, and so a fixed edge");
    if (!unused.empty()) details.push_back(fmt::format("not used: {}", fmt::join(unused, ", ")));
    sheet_.describe(raw_, sheet_.header.empty() ? "a table with no header" : "a table", details);
    Source& source = raw_.source;
    sheet_.keep_cells(source, [&](std::size_t column) {
      return role_of(column) < std::ssize(role_names) ? std::string(role_names[role_of(column)])
                                                      : fmt::format("column_{}", column + 1);
    });
    source.label_columns = {columns_[Role::name], columns_[Role::id]};
    source.names_are_ids = label_ == Role::id;
    source.rows_lack_positions = has_strokes;
    if (!has_strokes) return;
    source.rows.resize(raw_.cities);
    for (City city = raw_.cities; city-- > 0;) source.rows[city] = source.rows[city / 2];
    for (City city = 0; city < raw_.cities; city += 2) raw_.fixed.emplace_back(city, city + 1);
  }

  Sheet& sheet_;
  Columns columns_;
  bool is_asked_;
  bool on_globe_ = columns_.has(Role::latitude);
  std::size_t ends_ = columns_.has(Role::x2) ? 2 : 1;  // the cities of each row
  Role label_ = columns_.has(Role::name) ? Role::name : Role::id;
  std::vector<Role> coordinates_;
  RawInstance raw_;
};

}  // namespace

RawInstance read_points(Sheet& sheet, const Request& request, const AskedColumns& asked) {
  if (asked.are_names_alone())
    throw OptionError("--columns needs one pair of coordinates, unless there is --costs");
  if (request.purpose.costs == nullptr) settle_first_row(sheet, request.options);
  return PointTable(sheet, asked).read();
}

}  // namespace swarmtsp
