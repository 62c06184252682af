#include "study/included_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

void add_runs_of(const std::string& file, std::vector<IncludedRun>& runs) {
  constexpr std::array<std::string_view, 5> headings = {"instance", "algorithm", "run", "length",
                                                        "seconds"};
  TextStream stream(file);
  if (stream.binary() != TextStream::Binary::none)
    stream.fail(0, "this is binary data: save the runs as CSV");
  load_lines(stream);
  if (trimmed(stream.text).empty()) stream.fail(0, "the file is empty: it has no runs");
  const InputTable table{.file = stream.name(), .text = std::move(stream.text)};
  Sheet sheet(table, "auto");
  const auto column_of = [](const SampleRow& row, std::string_view heading) -> std::size_t {
    return std::ranges::find(row.cells, heading, in_lower_case) - row.cells.begin();
  };
  const auto header = std::ranges::find_if(sheet.sample(), [&](const SampleRow& row) {
    return std::ranges::all_of(headings.begin(), headings.end() - 1, [&](std::string_view heading) {
      return column_of(row, heading) < row.cells.size();
    });
  });
  if (header == sheet.sample().end())
    sheet.fail(0, "the runs need the columns instance, algorithm, run and length");
  if (header + 1 == sheet.sample().end()) sheet.fail(0, "there is a header, but no runs");
  std::array<std::size_t, headings.size()> columns{};
  std::ranges::transform(headings, columns.begin(),
                         [&](std::string_view heading) { return column_of(*header, heading); });

  const char mark =
      sheet.find_decimal_mark(header[1].place, [&](RowReader& row, DecimalEvidence& evidence) {
        for (const std::size_t column : {columns[3], columns[4]})
          evidence.see(row.cell(column), false);
      });
  for (RowReader row = sheet.rows_from(header[1].place); row.next();) {
    if (sheet.skips(row)) continue;
    const auto number = [&](std::size_t index) {
      const double value = number_in(row.cell(columns[index]), mark).value_or(NAN);
      if (!std::isfinite(value))
        sheet.fail(row.place().line, fmt::format("the {} '{}' is not a number", headings[index],
                                                 printable(row.cell(columns[index]))));
      return value;
    };
    if (row.cells().size() > header->width)
      sheet.fail(row.place().line, "this row has more cells than the header");
    for (const std::size_t index : {0, 1}) {
      if (row.cell(columns[index]).empty())
        sheet.fail(row.place().line, fmt::format("this run has no {}", headings[index]));
    }
    runs.push_back({std::string(row.cell(columns[0])), std::string(row.cell(columns[1])), number(2),
                    number(3)});
    if (!row.cell(columns[4]).empty()) runs.back().seconds = number(4);
  }
}

}  // namespace

std::vector<IncludedRun> read_included_runs(const std::vector<std::string>& files) {
  std::vector<IncludedRun> runs;
  for (const std::string& file : files) add_runs_of(file, runs);
  return runs;
}

}  // namespace swarmtsp
