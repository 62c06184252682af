#include "study/included_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/containers/containers.hpp"
#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"
#include "io/read/readers.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

void add_runs_of(const std::string& file, const std::string& encoding,
                 std::vector<IncludedRun>& runs) {
  const std::vector<std::string> needed = {"instance", "algorithm", "run", "length"};
  TextStream stream(file, encoding);
  if (stream.binary() != TextStream::Binary::none)
    stream.fail(0, "this is binary data: save the runs as CSV");
  load_lines(stream);
  require_utf8(file, 1, stream.text);
  if (trimmed(stream.text).empty()) stream.fail(0, "the file is empty: it has no runs");
  const ReadOptions options;
  Sheet sheet(delimited_table(stream, false), options, needed);
  const auto column_of = [&](std::string_view heading) -> std::size_t {
    return std::ranges::find(sheet.header, heading, in_lower_case) - sheet.header.begin();
  };
  if (std::ranges::count(needed, sheet.header.size(), column_of) > 0)
    sheet.fail("the runs need the columns instance, algorithm, run and length");
  if (sheet.rows() == 0) sheet.fail("there is a header, but no runs");
  sheet.expect_numbers_in({column_of("length"), column_of("seconds")});
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    sheet.require_width(row);
    const auto text = [&](std::string_view heading) {
      const Cell cell = sheet.cell(row, column_of(heading));
      if (cell.empty()) sheet.fail(row, fmt::format("this run has no {}", heading));
      return cell.shown();
    };
    const auto number = [&](std::string_view heading) {
      const Cell cell = sheet.cell(row, column_of(heading));
      const double value = unit_of(cell.text).empty() ? sheet.number(row, cell) : NAN;
      if (!std::isfinite(value))
        sheet.fail(row, fmt::format("the {} '{}' is not a number", heading, printable(cell.text)));
      return value;
    };
    runs.push_back({text("instance"), text("algorithm"), number("run"), number("length")});
    if (!sheet.cell(row, column_of("seconds")).empty()) runs.back().seconds = number("seconds");
  }
}

}  // namespace

std::vector<IncludedRun> read_included_runs(const std::vector<std::string>& files,
                                            const std::string& encoding) {
  std::vector<IncludedRun> runs;
  for (const std::string& file : files) add_runs_of(file, encoding, runs);
  return runs;
}

}  // namespace swarmtsp
