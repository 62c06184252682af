// Delimited text as a table. The delimiter is the first of a fixed order that fits the first rows.
#include <fmt/format.h>

#include <algorithm>

#include "io/byte_stream.hpp"
#include "io/cell_numbers.hpp"
#include "io/containers/containers.hpp"
#include "io/headings.hpp"
#include "io/rows.hpp"

namespace swarmtsp {
namespace {

constexpr std::string_view delimiters = "\t;|,\v ";
constexpr std::array delimiter_names = {"tabs", "semicolons", "bars", "commas", "spaces", "spaces"};
constexpr char no_delimiter = '\n';

using Cells = std::vector<std::string_view>;

std::size_t numbers_among(const Cells& cells) { return std::ranges::count_if(cells, is_number); }

// NumPy writes # before its header.
std::vector<std::string> as_header(const RowReader& row) {
  std::vector<std::string> header(row.cells().begin(), row.cells().end());
  if (header[0].starts_with("# ")) header[0].erase(0, 2);
  if (header[0] == "#" && row.split_by_blanks()) header.erase(header.begin());
  return header;
}

// A line that begins with #, a ruled line, or a fence of Markdown. A name may begin with # too, but
// then no space follows, and its row has numbers.
bool is_remark(const RowReader& row) {
  const std::string_view first = row.cell(0);
  if (row.first_letter() == '#')
    return first.starts_with("# ") || (first == "#" && row.split_by_blanks()) ||
           (first.find_first_of("0123456789") != 1 && numbers_among(row.cells()) == 0);
  return first.starts_with("```") || std::ranges::all_of(row.cells(), [](std::string_view cell) {
           return cell.empty() || (cell.size() >= 3 && cell.find_first_not_of("-=+:") == cell.npos);
         });
}

// Where any blank splits, a name of several words becomes one cell again.
void join_words(Cells& cells, std::deque<std::string>& joined) {
  std::size_t kept = 0;
  std::size_t words = 0;
  for (const std::string_view cell : cells) {
    words = is_number(cell) || cell == "-" ? 0 : words + 1;
    if (words == 2) joined.emplace_back(cells[kept - 1]);
    if (words >= 2) cells[kept - 1] = joined.back().append(" ").append(cell);
    if (words < 2) cells[kept++] = cell;
  }
  cells.resize(kept);
}

// What a delimiter makes of the first rows.
struct Trial {
  Trial(std::string_view text, char delimiter) {
    std::size_t cells = 0;
    for (RowReader row(text, delimiter); widths.size() < 100 && rows < 1000 && row.next();) {
      const std::size_t numbers = numbers_among(row.cells());
      if (numbers == 0 && under_header == 0 && names_columns(as_header(row)))
        header_width = as_header(row).size();
      if (!is_remark(row)) see(row, numbers);
      if ((cells += row.cells().size()) > 20'000 && rows > 12) break;
    }
  }

  void see(const RowReader& row, std::size_t numbers) {
    Cells cells = row.cells();
    std::deque<std::string> joined;
    ++rows;
    split += cells.size() > 1 ? 1 : 0;
    if (numbers == 0 && widths.empty()) width_above = cells.size();
    if (numbers > 0 && row.split_by_blanks() && !cells.back().ends_with(')'))
      join_words(cells, joined);
    unsplit += std::ranges::any_of(cells, has_several_numbers) ? 1 : 0;
    const bool has_point = !row.split_by_blanks() && std::ranges::any_of(cells, holds_point);
    if (cells.size() < 2 || (numbers == 0 && !has_point) || cells[0].starts_with("POINT")) return;
    widths.push_back(std::ssize(row.cells()));
    with_two_numbers += numbers >= 2 ? 1 : 0;
    under_header += cells.size() <= header_width + (cells[1].empty() ? 0 : 1) ? 1 : 0;
  }

  // Each row with numbers is as wide as the last, or each one cell wider, or one narrower.
  [[nodiscard]] bool is_regular() const {
    const std::ptrdiff_t step = widths.size() < 2 ? 0 : widths[1] - widths[0];
    const auto breaks = [=](std::ptrdiff_t a, std::ptrdiff_t b) { return b != a + step; };
    return std::abs(step) <= 1 && std::ranges::adjacent_find(widths, breaks) == widths.end();
  }

  [[nodiscard]] std::size_t widest() const { return widths.empty() ? 0 : std::ranges::max(widths); }

  std::size_t rows = 0;
  std::size_t split = 0;
  std::size_t unsplit = 0;  // rows in which a cell holds several numbers
  std::size_t with_two_numbers = 0;
  std::vector<std::ptrdiff_t> widths;  // of the rows that it splits and finds numbers in
  std::size_t width_above = 0;         // of the last row above those
  std::size_t header_width = 0;        // if a header names coordinates or edges
  std::size_t under_header = 0;        // rows that fit it
};

// Wide gaps keep "Unit 4" in one cell. They will not do where single spaces part cells as well.
bool wide_gaps_fit(const Trial& wide, const Trial& any) {
  const bool joins_headings = wide.width_above < wide.widest() &&
                              any.width_above > wide.width_above &&
                              any.width_above <= wide.widest() + 1 && wide.header_width == 0 &&
                              (any.header_width > 0 || wide.width_above + 1 < wide.widest());
  const bool joins_first_entries =
      any.widest() == any.widths.size() + 1 && any.widest() > wide.widest() &&
      std::ranges::count(any.widths, any.widest()) == std::ssize(any.widths);
  return wide.unsplit == 0 && wide.is_regular() && !joins_headings && !joins_first_entries;
}

// In a list of stops, blanks and the odd comma are within the names.
char delimiter_of(std::string_view text, bool may_be_names) {
  std::vector<Trial> trials;
  for (const char delimiter : delimiters) {
    const bool occurs = delimiter == wide_blanks || delimiter == any_blanks ||
                        text.substr(0, 1 << 20).find(delimiter) != text.npos;
    trials.emplace_back(occurs ? text : "", delimiter);
  }
  const Trial& blanks = trials.back();
  std::size_t most = 0;
  for (const Trial& trial : trials) most = std::max(most, trial.widths.size());
  const auto first_that = [&](auto fits) {
    for (std::size_t index = 0; index < trials.size(); ++index) {
      const char delimiter = delimiters[index];
      if (delimiter == wide_blanks && !wide_gaps_fit(trials[index], blanks)) continue;
      if (fits(trials[index], delimiter)) return delimiter;
    }
    return '\0';
  };
  const bool has_tabs = trials[0].widest() > 1 && trials[0].width_above == trials[0].widest();
  const auto fits_header = [&](const Trial& trial, char delimiter) {
    if (has_tabs && (delimiter == wide_blanks || delimiter == any_blanks)) return false;
    return trial.header_width > 0 && 2 * trial.under_header > trial.widths.size() &&
           (delimiter != any_blanks || trial.header_width <= trial.widest());
  };
  const auto finds_numbers = [&](const Trial& trial, char delimiter) {
    if (delimiter == any_blanks && may_be_names) return 2 * trial.with_two_numbers > trial.rows;
    const bool leaves_numbers_joined = (delimiter == '\t' || delimiter == ',') &&
                                       trial.unsplit > 0 &&
                                       blanks.widths.size() >= trial.widths.size() &&
                                       (blanks.is_regular() || 2 * trial.unsplit > trial.rows);
    return (trial.header_width > 0 && delimiter != any_blanks) ||
           (2 * trial.widths.size() > most && !leaves_numbers_joined);
  };
  const auto splits_most = [](const Trial& trial, char delimiter) {
    return delimiter != any_blanks && trial.rows > 0 && 4 * trial.split >= 3 * trial.rows;
  };
  if (const char delimiter = first_that(fits_header)) return delimiter;
  if (const char delimiter = first_that(finds_numbers)) return delimiter;
  if (const char delimiter = first_that(splits_most)) return delimiter;
  return blanks.header_width > 0 ? any_blanks : no_delimiter;
}

void add_rows(Table& table, RowReader& row, char delimiter, bool may_have_remarks) {
  std::size_t header_width = 0;
  bool seeks_header = true;
  Cells cells;
  std::deque<std::string> joined;
  std::pair<std::int64_t, std::size_t> remark_with_numbers;  // its line and its width
  while (row.next()) {
    if (row.cells().size() > most_columns)
      fail_in(table.file, row.line(),
              fmt::format("the row is too long: the limit is {} cells", most_columns));
    cells = row.cells();
    joined.clear();
    seeks_header = seeks_header && table.rows() < 100 && (!header_width || !numbers_among(cells));
    if (seeks_header && numbers_among(cells) == 0 && names_columns(as_header(row))) {
      for (std::string& heading : as_header(row)) joined.push_back(std::move(heading));
      cells.assign(joined.begin(), joined.end());
      header_width = cells.size();
    } else if (may_have_remarks && is_remark(row)) {
      ++table.remark_lines;
      if (!row.split_by_blanks() && numbers_among(cells) >= 2)
        remark_with_numbers = {row.line(), cells.size()};
      continue;
    } else if (delimiter == any_blanks && cells.size() > std::max<std::size_t>(header_width, 2) &&
               !std::ranges::all_of(cells, [](auto cell) { return cell < ":" && cell >= "-"; }) &&
               numbers_among(cells) >= 2) {
      join_words(cells, joined);
    }
    for (const std::string_view cell : cells) table.add({cell});
    table.end_row(row.line(), row.follows_empty_row());
  }
  if (table.rows() > 0 && remark_with_numbers.second == table.width(table.rows() / 2))
    fail_in(table.file, remark_with_numbers.first,
            "this row begins with # as a remark does, and has numbers as the other rows do. To "
            "keep it, put its first cell in quotes; otherwise delete it");
}

}  // namespace

TablePointer delimited_table(const TextStream& stream, bool may_be_names, char own_delimiter) {
  const std::string_view text = stream.text;
  // Excel reads the delimiter from a first line such as sep=;
  const std::size_t at = text.starts_with('"') ? 5 : 4;
  const bool is_told = text.size() > at && in_lower_case(text.substr(at - 4, 4)) == "sep=" &&
                       delimiters.find(text[at]) != text.npos;
  const char delimiter = own_delimiter != 0 ? own_delimiter
                         : is_told          ? text[at]
                                            : delimiter_of(text, may_be_names);
  auto table = std::make_shared<Table>(TableInfo{stream.name(), stream.remarks()});
  if (delimiter != no_delimiter)
    table->remarks.emplace_back(delimiter_names.at(delimiters.find(delimiter)));
  table->delimiter = delimiter == wide_blanks ? any_blanks : delimiter;
  table->marked_as_unicode = !stream.plain_utf8();
  table->may_have_decimal_commas =
      delimiter == ';' || text.find(delimiter == ',' ? '"' : ',') != text.npos;
  table->reserve(text.size(), text.size() / 4, text.size() / 16);
  RowReader row(text, delimiter);
  if (is_told && own_delimiter == 0) row.next();
  add_rows(*table, row, delimiter, own_delimiter == 0);
  return table;
}

}  // namespace swarmtsp
