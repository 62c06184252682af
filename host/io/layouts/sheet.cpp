#include "io/layouts/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/headings.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

struct Delimiter {
  char letter;
  std::string_view name;
};

// Of those that fit equally well, the first is taken.
constexpr std::array delimiters = {
    Delimiter{'\t', "tabs"},  Delimiter{';', "semicolons"},     Delimiter{'|', "bars"},
    Delimiter{',', "commas"}, Delimiter{wide_blanks, "spaces"}, Delimiter{any_blanks, "spaces"}};

struct Sample {
  std::vector<SampleRow> rows;
  bool whole = true;
};

bool holds_point(std::string_view cell) {
  return !is_number(cell) && !is_clump(cell) && point_in(cell);
}

Sample sample_of(std::string_view text, char delimiter, RowPlace first) {
  constexpr std::size_t enough_rows = 100;
  constexpr std::size_t enough_cells = 20'000;
  constexpr std::size_t most_rows = 2000;
  Sample sample;
  std::size_t cells = 0;
  std::size_t rows_with_numbers = 0;
  for (RowReader reader(text, delimiter, first); reader.next();) {
    sample.whole = rows_with_numbers < enough_rows && sample.rows.size() < most_rows &&
                   (cells < enough_cells || sample.rows.size() < 12);
    if (!sample.whole) break;
    SampleRow& row = sample.rows.emplace_back();
    row.place = reader.place();
    row.cells.assign(reader.cells().begin(), reader.cells().end());
    row.width = reader.width();
    row.comment = reader.is_comment();
    row.numbers = row.comment ? 0 : std::ranges::count_if(row.cells, is_number);
    row.points = row.comment ? 0 : std::ranges::count_if(row.cells, holds_point);
    reader.join_words();
    row.joined.assign(reader.cells().begin(), reader.cells().end());
    cells += row.cells.size();
    rows_with_numbers += row.numbers + row.points > 0 ? 1 : 0;
  }
  return sample;
}

// The right delimiter shows a header, and makes the most of the text into numbers. The figures are
// for each row, since samples differ in size.
struct Fit {
  Fit(const Sample& sample, char delimiter)
      : by_blanks(delimiter == any_blanks || delimiter == wide_blanks) {
    const double each = 1 / std::max<double>(sample.rows.size(), 1);
    std::size_t header_width = 0;
    double under_header = 0;
    for (const SampleRow& row : sample.rows) {
      if (row.numbers == 0 && under_header == 0 && names_coordinates(row.cells))
        header_width = row.width;
      // Among blanks, a bare pair is more likely two cells between which a comma stands.
      const bool has_point = row.points > 0 && ((row.cells.size() > 1 && !by_blanks) ||
                                                row.cells.back().back() == ')');
      if (row.comment || (row.cells.size() < 2 && !has_point)) continue;
      split += each;
      const auto is_unsplit = [](std::string_view cell) {
        return is_clump(cell) && !is_number(cell);
      };
      clumped += std::ranges::any_of(row.cells, is_unsplit) ? each : 0;
      with_two_numbers += row.numbers >= 2 || has_point ? each : 0;
      under_header += row.numbers >= 2 && row.joined.size() <= header_width ? each : 0;
      for (const std::string& cell : row.cells)
        letters_in_numbers += is_number(cell) || (has_point && holds_point(cell))
                                  ? each * static_cast<double>(cell.size())
                                  : 0;
    }
    header = header_width == 0 ? 0 : under_header > with_two_numbers / 2 ? 2 : 1;
  }

  [[nodiscard]] bool beats(const Fit& other) const {
    if (std::max(header, other.header) == 2) return other.header < 2;
    // Blanks find a few more numbers in any address.
    if (by_blanks && !other.by_blanks && other.split > 0.5 && other.letters_in_numbers > 0 &&
        other.clumped < 0.25)
      return false;
    if (std::abs(with_two_numbers - other.with_two_numbers) > 0.25)
      return with_two_numbers > other.with_two_numbers;
    if (header != other.header) return header > other.header;
    if (std::max(letters_in_numbers, other.letters_in_numbers) > 0)
      return letters_in_numbers > 1.15 * other.letters_in_numbers;
    return split > other.split;
  }

  bool by_blanks;
  int header = 0;  // 1 if there is one, and 2 if the rows below fit it
  double with_two_numbers = 0;
  double letters_in_numbers = 0;
  double split = 0;
  double clumped = 0;
};

}  // namespace

Sheet::Sheet(const InputTable& table, std::string decimal)
    : table_(&table), asked_mark_(std::move(decimal)) {
  if (table.was_built()) {
    *this = split_by(',');
  } else {
    choose_delimiter();
  }
  if (sample_.empty()) fail(0, "the file is empty: it has no cities");
}

Sheet Sheet::split_by(char delimiter) const {
  Sheet sheet = *this;
  Sample sample = sample_of(table_->text, delimiter, first_);
  sheet.delimiter_ = delimiter;
  sheet.sample_ = std::move(sample.rows);
  sheet.sample_is_whole_ = sample.whole;
  return sheet;
}

void Sheet::choose_delimiter() {
  const std::string_view text = table_->text;
  // Excel reads the delimiter from such a line.
  const std::size_t quote = text.starts_with('"') ? 1 : 0;
  const bool told = in_lower_case(text.substr(quote, 4)) == "sep=" && text.find('\n') <= 16;
  if (told) first_ = {text.find('\n') + 1, 2};
  std::optional<Fit> best;
  for (const auto& [letter, name] : delimiters) {
    const bool occurs = text.substr(0, 1 << 20).find(letter) != std::string_view::npos;
    if (!occurs && letter != wide_blanks && letter != any_blanks) continue;
    Sample sample = sample_of(text, letter, first_);
    const Fit fit(sample, letter);
    if (best && !fit.beats(*best) && !(told && letter == text[quote + 4])) continue;
    best = fit;
    delimiter_ = letter;
    sample_ = std::move(sample.rows);
    sample_is_whole_ = sample.whole;
    if (told && letter == text[quote + 4]) return;
  }
}

char Sheet::find_decimal_mark(RowPlace first,
                              const std::function<void(RowReader&, DecimalEvidence&)>& see) {
  if (asked_mark_ != "auto") return decimal_mark_ = asked_mark_ == "comma" ? ',' : '.';
  const char needed_for_commas = delimiter_ == ',' ? '"' : ',';
  if (delimiter_ != ';' && table_->text.find(needed_for_commas, first.start) == std::string::npos)
    return '.';
  DecimalEvidence evidence;
  for (RowReader row = rows_from(first); !evidence.conclusive() && row.next();) {
    if (!row.is_comment()) see(row, evidence);
  }
  const std::optional<char> mark = evidence.mark(delimiter_);
  if (!mark) {
    fail(0, fmt::format(
                "'{}' is ambiguous: it may be a fraction or over a thousand. Say which mark is "
                "the decimal one, with --decimal point or --decimal comma",
                printable(evidence.doubtful_cell())));
  }
  return decimal_mark_ = *mark;
}

// A lone cell counts as a footer only below an empty row, and only if no data follows.
bool Sheet::skips(const RowReader& row) {
  const bool lone_text =
      row.cells().size() == 1 && !is_number(row.cell(0)) && !point_in(row.cell(0));
  const bool footer = lone_text && had_data_ &&
                      (footer_line_ != 0 || row.follows_empty_row() || row.cell(0) == "EOF");
  if (row.is_comment() || footer) {
    if (footer && footer_line_ == 0 && !row.is_comment()) footer_line_ = row.place().line;
    ++skipped_;
    return true;
  }
  if (footer_line_ != 0) fail(footer_line_, "this row has text alone, where numbers were expected");
  if (row.width() > most_columns)
    fail(row.place().line, fmt::format("the row is too long: the limit is {} cells", most_columns));
  had_data_ = true;
  return false;
}

void Sheet::skip_titles(std::size_t rows, bool has_header) {
  skipped_ += rows;
  if (rows == 0 || has_header || sample_[rows - 1].comment) return;
  std::string title = sample_[rows - 1].cells[0];
  std::ranges::replace_if(
      title, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  RowReader pieces(title, any_blanks);
  if (!pieces.next()) return;
  const std::size_t numbers = std::ranges::count_if(pieces.cells(), is_number);
  pieces.join_words();
  if (!is_number(sample_[rows - 1].cells[0]) && numbers >= 2 && numbers == sample_[rows].numbers &&
      pieces.cells().size() == sample_[rows].joined.size()) {
    fail(sample_[rows - 1].place.line,
         "this row looks like those below, but has another delimiter. If it is a title, put # "
         "before it");
  }
}

std::optional<double> Sheet::count_above(std::size_t row) const {
  if (row == 0 || sample_[row - 1].cells.size() > 1) return std::nullopt;
  return number_in(sample_[row - 1].cells[0], '.');
}

void Sheet::describe(Draft& draft, std::string_view kind, std::vector<std::string> details) const {
  std::vector<std::string> remarks = table_->remarks;
  if (!table_->was_built())
    remarks.emplace_back(std::ranges::find(delimiters, delimiter_, &Delimiter::letter)->name);
  if (!table_->name.empty()) remarks.push_back("'" + printable(table_->name, 40) + "'");
  if (decimal_mark_ == ',') remarks.emplace_back("decimal commas");
  if (skipped_ > 0)
    details.push_back("skipped " + counted(skipped_, "line") + " of titles, totals or remarks");
  details.insert(details.end(), table_->notes.begin(), table_->notes.end());
  draft.source.reading = reading_text(kind, remarks, details);
  draft.source.delimiter = delimiter_;
  draft.source.decimal_mark = decimal_mark_;
  draft.source.marked_as_unicode = table_->marked_as_unicode;
}

bool counts_up(std::span<const double> numbers) {
  if (numbers.empty() || (numbers[0] != 0 && numbers[0] != 1)) return false;
  return std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) ==
         numbers.end();
}

}  // namespace swarmtsp
