// Numbers whose lines mean nothing: a matrix, a triangle or points, told by how many there are.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/layouts/layouts.hpp"

namespace swarmtsp {
namespace {

// The data sets of neural solvers have an instance on each line, and after this word its tour.
constexpr std::string_view before_tour = "output";

// As a square if there is no `triangle`. Nothing if the values do not fill it, or if its diagonal
// is uneven, which only a square under a count may be.
std::optional<RawInstance> unwrapped(std::span<const double> values, std::size_t count,
                                     std::optional<Triangle> triangle) {
  const auto entries = [&](std::size_t size) {
    return triangle ? triangle->entries(size) : size * size;
  };
  std::size_t size = count;
  while (count == 0 && entries(++size) < values.size()) {
  }
  if (entries(size) != values.size() || size < (count == 0 ? 3U : 2U)) return std::nullopt;
  RawInstance raw;
  raw.take_as_costs(size);
  raw.mirrored = triangle.has_value();
  raw.matrix =
      triangle ? triangle->mirrored(values, size) : std::vector(values.begin(), values.end());
  for (City city = 1; city < raw.cities && (triangle || count == 0); ++city) {
    if (raw.matrix[city * (size + 1)] != raw.matrix[0]) return std::nullopt;
  }
  return raw;
}

RawInstance in_pairs(Sheet& sheet, std::span<const double> values, bool has_tour) {
  if (values.size() % 2 != 0 || values.empty())
    sheet.fail(fmt::format("{} numbers are not pairs of x and y", values.size()));
  RawInstance raw;
  for (std::size_t at = 0; at < values.size(); at += 2)
    raw.points.push_back({values[at], values[at + 1]});
  raw.take_as_points(false);
  sheet.describe(raw, "a list of points",
                 {has_tour ? "x and y in turn; straight lines; not used: the tour after 'output'"
                           : "x and y in turn; straight lines"});
  return raw;
}

}  // namespace

std::optional<RawInstance> read_wrapped(Sheet& sheet, const Request& request) {
  const std::string& format = request.options.format;
  // Rows that their count counts are a table's, and so are all that are alike and narrow.
  const bool is_table =
      sheet.counts.empty()
          ? sheet.rows() > 1 && sheet.width > 1 && sheet.width < 4 && format == "auto"
          : sheet.counts.back() == static_cast<double>(sheet.rows()) && sheet.width < 4;
  if (is_table || !sheet.header.empty()) return std::nullopt;
  std::vector<std::size_t> columns(sheet.width);
  std::iota(columns.begin(), columns.end(), 0);
  sheet.expect_numbers_in(columns);
  std::vector<double> numbers;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    for (std::size_t column = sheet.indent, end = sheet.end_of(row); column < end; ++column) {
      const Cell cell = sheet.cell(row, column);
      if (cell.text == before_tour && sheet.rows() > 1)
        sheet.fail(1,
                   "a second instance begins here, and only one can be solved: give one line, or "
                   "use solve-many");
      if (cell.text == before_tour) return in_pairs(sheet, numbers, true);
      numbers.push_back(has_several_numbers(cell.text) ? NAN : sheet.number(row, cell));
      if (!(std::abs(numbers.back()) <= largest_number || numbers.back() == HUGE_VAL))
        return std::nullopt;
    }
  }
  // Without a count, a comma may be a decimal mark or part x from y.
  if (numbers.empty() || (sheet.counts.empty() && sheet.decimal_mark() == ',')) return std::nullopt;
  std::span<const double> values = numbers;
  double count = sheet.counts.empty() ? 0 : sheet.counts[0];
  // Among the other numbers, a count shows by being right.
  const auto rest = static_cast<double>(values.size() - 1);
  const double first = values[0];
  if (count == 0 && first > 1 && first <= rest && first == std::floor(first) &&
      (rest == first * first || rest == 2 * first ||
       (sheet.width == 1 && std::abs(2 * rest - first * first) == first))) {
    count = first;
    values = values.subspan(1);
  }
  std::vector<RawInstance> fits;
  std::vector<std::string> flags;
  for (const std::optional<Triangle> triangle :
       std::initializer_list<std::optional<Triangle>>{{},
                                                      Triangle{false, true},
                                                      Triangle{true, true},
                                                      Triangle{false, false},
                                                      Triangle{true, false}}) {
    const std::string form = !triangle ? "matrix" : triangle->is_lower ? "lower" : "upper";
    const std::string flag = "--format " + form;
    const bool is_open = format == "auto" && (count > 0 || !triangle);
    if ((!is_open && format != form) || std::ranges::count(flags, flag) > 0) continue;
    std::optional<RawInstance> raw = unwrapped(values, static_cast<std::size_t>(count), triangle);
    if (!raw || (!fits.empty() && raw->matrix == fits[0].matrix)) continue;
    sheet.describe(*raw, "a wrapped matrix",
                   {triangle ? triangle->text() : "square, from row to column"});
    fits.push_back(std::move(*raw));
    flags.push_back(flag);
  }
  const bool are_pairs = count > 0 ? static_cast<double>(values.size()) == 2 * count
                                   : sheet.rows() == 1 && values.size() > 4 && fits.empty();
  if (are_pairs && (format == "table" || (format == "auto" && !request.purpose.costs_alone))) {
    fits.push_back(in_pairs(sheet, values, false));
    flags.emplace_back("--format table");
  }
  if (fits.size() > 1)
    sheet.fail(fmt::format("the layout is ambiguous: {} numbers fit more than one. Give {}",
                           values.size(), fmt::join(flags, " or ")));
  return fits.empty() ? std::nullopt : std::optional(std::move(fits[0]));
}

}  // namespace swarmtsp
