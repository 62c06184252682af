// Numbers whose lines mean nothing: a matrix, a triangle or points, told by how many there are.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/layouts/matrix_outline.hpp"
#include "io/layouts/proposal.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// The data sets of neural solvers have an instance on each line, and after this word its tour.
constexpr std::string_view before_tour = "output";

bool is_count(double number) {
  return number >= 2 && number <= most_cities && number == std::floor(number);
}

struct Numbers {
  explicit Numbers(Sheet& sheet) {
    const auto first = std::ranges::find_if(sheet.sample(), &SampleRow::numbers);
    sheet.note_skipped(first - sheet.sample().begin());
    const char mark =
        sheet.find_decimal_mark(first->place, [](RowReader& row, DecimalEvidence& evidence) {
          for (const std::string_view cell : row.cells()) evidence.see(cell, false);
        });
    for (RowReader row = sheet.rows_from(first->place); row.next();) {
      if (sheet.skips(row)) continue;
      if (has_tour) {
        sheet.fail(row.place().line,
                   "a second instance begins here, and only one can be solved: give one line, or "
                   "use solve-many");
      }
      add_row(sheet, row, mark);
    }
    take_leading_count();
    if (count == 0 && mark == ',')
      sheet.fail(0, "a comma here may be a decimal mark, or part x from y");
  }

  void add_row(const Sheet& sheet, const RowReader& row, char mark) {
    for (const std::string_view cell : row.cells()) {
      has_tour = cell == before_tour;
      if (has_tour) break;
      const double value = is_clump(cell) ? NAN : number_in(cell, mark).value_or(NAN);
      if (!(std::abs(value) <= largest_number || value == HUGE_VAL))
        sheet.fail(row.place().line, fmt::format("'{}' is not a number", printable(cell)));
      values.push_back(value);
    }
    if (++lines == 1 && !values.empty() && is_count(values[0]) &&
        (values.size() == 1 || values == std::vector(2, values[0]))) {
      count = static_cast<std::size_t>(values[0]);
      values.clear();
    }
  }

  // On a line with others, a count shows by being right.
  void take_leading_count() {
    if (count != 0 || has_tour || values.empty() || !is_count(values[0])) return;
    const auto size = static_cast<std::size_t>(values[0]);
    if (values.size() != 1 + size * size && values.size() != 1 + 2 * size) return;
    count = size;
    values.erase(values.begin());
  }

  std::vector<double> values;
  std::size_t count = 0;  // of the cities, if the file gives it
  std::size_t lines = 0;
  bool has_tour = false;
};

Draft wrapped_points(Sheet& sheet, const Numbers& numbers) {
  Draft draft;
  if (numbers.values.size() % 2 != 0 || numbers.values.empty())
    sheet.fail(0, fmt::format("{} numbers are not pairs of x and y", numbers.values.size()));
  for (std::size_t at = 0; at < numbers.values.size(); at += 2)
    draft.points.push_back({numbers.values[at], numbers.values[at + 1]});
  draft.take_as_points(false);
  std::vector<std::string> details = {"x and y in turn", "straight lines"};
  if (numbers.has_tour) details.emplace_back("not used: the tour after 'output'");
  sheet.describe(draft, "a list of points", details);
  return draft;
}

// Returns nothing unless all entries of the diagonal are the same.
std::optional<Draft> wrapped_triangle(const Numbers& numbers, std::size_t size, bool lower,
                                      bool diagonal) {
  Draft draft;
  draft.take_as_costs(size);
  draft.mirrored = true;
  draft.matrix.resize(size * size);
  auto value = numbers.values.begin();
  for (std::size_t from = 0; from < size; ++from) {
    for (std::size_t to = lower ? 0 : from; to < (lower ? from + 1 : size); ++to) {
      if (to == from && !diagonal) continue;
      if (to == from && *value != numbers.values[0]) return std::nullopt;
      draft.matrix[from * size + to] = draft.matrix[to * size + from] = *value++;
    }
  }
  return draft;
}

Draft wrapped_half(Sheet& sheet, const Numbers& numbers, bool lower) {
  const std::size_t entries = numbers.values.size();
  const auto side = static_cast<std::size_t>(std::sqrt(2 * static_cast<double>(entries)));
  for (const bool diagonal : {true, false}) {
    const std::size_t size = diagonal ? side : side + 1;
    if (side < 2 || side * (side + 1) != 2 * entries ||
        (numbers.count != 0 && numbers.count != size))
      continue;
    require_room_for_matrix(sheet.table().file, 0, size);
    std::optional<Draft> draft = wrapped_triangle(numbers, size, lower, diagonal);
    if (!draft) continue;
    sheet.describe(*draft, lower ? "a wrapped lower triangle" : "a wrapped upper triangle",
                   {diagonal ? "with its diagonal, mirrored" : "without its diagonal, mirrored"});
    return std::move(*draft);
  }
  sheet.fail(0, fmt::format("{} numbers are not a triangle of the matrix", entries));
}

// With no count, only its diagonal shows that a square number of entries is a matrix.
bool is_square(const Numbers& numbers) {
  const std::vector<double>& values = numbers.values;
  if (numbers.count != 0) return values.size() == numbers.count * numbers.count;
  const auto size = static_cast<std::size_t>(std::sqrt(static_cast<double>(values.size())));
  for (std::size_t at = 0; at < values.size(); at += size + 1) {
    if (values[at] != values[0]) return false;
  }
  return size > 2 && size * size == values.size() && !numbers.has_tour;
}

Draft read_wrapped(Sheet& sheet, const Request& request) {
  Numbers numbers(sheet);
  const std::size_t entries = numbers.values.size();
  if (is_square(numbers) && request.options.format != "table") {
    Draft draft;
    draft.take_as_costs(static_cast<std::size_t>(std::sqrt(static_cast<double>(entries))));
    draft.matrix = std::move(numbers.values);
    sheet.describe(draft, "a wrapped matrix", {"square, from row to column"});
    return draft;
  }
  const bool are_points =
      numbers.count == 0 ? numbers.lines == 1 && entries > 4 : entries == 2 * numbers.count;
  const bool may_be_points = !request.purpose.costs_alone && (request.options.format == "auto" ||
                                                              request.options.format == "table");
  if (may_be_points && (are_points || numbers.has_tour)) return wrapped_points(sheet, numbers);
  sheet.fail(0, fmt::format("{} numbers are neither a matrix nor points", entries));
}

}  // namespace

Proposals propose_wrapped(const Sheet& sheet, const Request& request) {
  const std::string& format = request.options.format;
  const auto first = std::ranges::find_if(sheet.sample(), &SampleRow::numbers);
  if (first == sheet.sample().end() || !request.options.columns.empty() || format == "edges")
    return {};
  const auto half = [](bool lower) {
    return Proposal{Grounds::weak, lower ? "--format lower" : "--format upper",
                    [=](Sheet own) { return wrapped_half(own, Numbers(own), lower); }};
  };
  if (format == "upper" || format == "lower") return {half(format == "lower")};

  if (MatrixOutline(sheet).is_triangle(sheet)) return {};
  const bool has_tour = first->numbers > 4 && std::ranges::count(first->cells, before_tour) == 1;
  const bool has_count =
      first->cells.size() == 1 && is_count(number_in(first->cells[0], '.').value_or(0));
  Proposals proposals = {{has_tour ? Grounds::stated : Grounds::weak,
                          has_count ? "--format table" : "--format matrix",
                          [request](Sheet own) { return read_wrapped(own, request); }}};
  if (has_count && format != "table" && request.purpose.costs == nullptr)
    proposals.insert(proposals.end(), {half(false), half(true)});
  return proposals;
}

}  // namespace swarmtsp
