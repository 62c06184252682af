#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "io/read/readers.hpp"
#include "io/rows.hpp"
#include "io/sets/instance_source.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// The lines of a text that are not blank.
class LineReader {
 public:
  LineReader(const std::filesystem::path& file, const ReadOptions& options)
      : stream_(file, options.encoding) {}

  // It lasts until the next call.
  std::optional<std::string_view> next() {
    constexpr std::size_t longest_line = 1'000'000'000;
    std::string& text = stream_.text;
    for (std::size_t searched = start_;;) {
      const std::size_t end = text.find('\n', searched);
      if (end == std::string::npos) {
        text.erase(0, std::exchange(start_, 0));
        searched = text.size();
        if (searched > longest_line) stream_.fail(number_ + 1, "the line is too long");
        if (stream_.more()) continue;
        if (text.empty()) return std::nullopt;
        text += '\n';
        continue;
      }
      ++number_;
      const std::string_view line = trimmed(std::string_view(text).substr(start_, end - start_));
      searched = start_ = end + 1;
      if (!line.empty()) return line;
    }
  }

  [[nodiscard]] std::string place() const { return fmt::format("{}:{}", stream_.name(), number_); }

 private:
  TextStream stream_;
  std::size_t start_ = 0;
  std::int64_t number_ = 0;
};

// One line, up to the word "output" or its first word that is no number.
struct CoordinateLine {
  explicit CoordinateLine(std::string_view line) {
    constexpr std::string_view blanks = " \t";
    for (std::size_t at = 0; (at = line.find_first_not_of(blanks, at)) != line.npos;) {
      const std::string_view word = line.substr(at, line.find_first_of(blanks, at) - at);
      double number = 0;
      const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
      if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(number)) {
        has_tour = word == "output";
        bad_word = has_tour ? "" : word;
        break;
      }
      numbers.push_back(number);
      at += word.size();
    }
    text = trimmed(line.substr(0, line.find("output")));
  }

  std::vector<double> numbers;
  std::string_view text;
  std::string_view bad_word;
  bool has_tour = false;
};

// What a look through the file shows.
struct LineSurvey {
  LineSurvey(const std::filesystem::path& file, const ReadOptions& options, bool is_certain) {
    constexpr std::size_t sample = 100;
    constexpr std::size_t fewest_numbers = 6;
    LineReader reader(file, options);
    std::size_t alike = 0;
    bool has_heading = false;
    while (const std::optional<std::string_view> text = reader.next()) {
      bytes += text->size();
      if (++lines > sample) continue;
      const CoordinateLine line(*text);
      const std::size_t count = line.numbers.size();
      has_tours = has_tours || (line.has_tour && count >= fewest_numbers);
      alike += line.bad_word.empty() && count >= fewest_numbers && count % 2 == 0 ? 1 : 0;
      width = std::max(width, count);
      if (count >= lines) diagonal.insert(line.numbers[lines - 1]);
      // A heading, or a count of cities, begins a file of one instance.
      if (lines == 1) has_heading = count == 0 || (count < fewest_numbers && line.bad_word.empty());
      looks_like_lines = has_tours || (2 * alike > lines && !has_heading);
      if (lines == sample && !looks_like_lines && !is_certain) return;
    }
  }

  bool looks_like_lines = false;
  bool has_tours = false;
  std::size_t lines = 0;
  std::size_t bytes = 0;
  std::size_t width = 0;
  std::set<double> diagonal;
};

class LineSource final : public InstanceSource {
 public:
  LineSource(const std::filesystem::path& file, std::size_t count, const ReadOptions& options)
      : reader_(file, options), count_(count), options_(options) {}

  [[nodiscard]] std::size_t count() const override { return count_; }
  bool advance() override { return (line_ = reader_.next()).has_value(); }

  void read(SetEntry& entry) override {
    entry.place = reader_.place();
    const CoordinateLine line(*line_);
    entry.coordinates = line.text;
    const std::vector<double>& numbers = line.numbers;
    if (!line.bad_word.empty())
      fail_in(entry.place, 0, fmt::format("'{}' is no finite number", printable(line.bad_word)));
    if (numbers.empty() || numbers.size() % 2 == 1) {
      fail_in(entry.place, 0,
              fmt::format("it has {}, and each city needs two", counted(numbers.size(), "number")));
    }
    RawInstance raw;
    for (std::size_t index = 0; index < numbers.size(); index += 2)
      raw.points.push_back({numbers[index], numbers[index + 1]});
    raw.take_as_points(false);
    entry.instance = instance_at(entry.place, std::move(raw), options_);
  }

 private:
  LineReader reader_;
  std::size_t count_;
  const ReadOptions& options_;
  std::optional<std::string_view> line_;
};

bool reads_as_one_instance(const std::filesystem::path& file, const ReadOptions& options) {
  try {
    return read_instance(file, options).cities() > 0;
  } catch (const Error&) {
    return false;
  }
}

// Rows of numbers with no tours may also be one instance's matrix or table.
bool has_instance_a_line(const std::filesystem::path& file, const LineSurvey& survey,
                         const ReadOptions& options) {
  constexpr std::size_t most_bytes_tried = 10'000'000;
  if (survey.has_tours) return true;
  if (!survey.looks_like_lines || survey.lines == 1) return false;
  if (survey.lines == survey.width) return survey.diagonal.size() > 1;
  if (survey.bytes > most_bytes_tried || !reads_as_one_instance(file, options)) return true;
  fail_in(file.string(), 0,
          "this could be one instance, or one a line. Give --format lines, or else the format of "
          "the one, such as matrix or table");
}

}  // namespace

std::unique_ptr<InstanceSource> open_lines(const std::filesystem::path& file,
                                           const SetOptions& options) {
  const ReadOptions& reading = options.reading;
  const bool is_certain = reading.format == "lines";
  if (!is_certain && (reading.format != "auto" || !reading.columns.empty())) return nullptr;
  const LineSurvey survey(file, reading, is_certain);
  if (!is_certain && !has_instance_a_line(file, survey, reading)) return nullptr;
  refuse_table_options(reading, file.string(), "of one instance a line", {"lines"});
  return std::make_unique<LineSource>(file, survey.lines, reading);
}

}  // namespace swarmtsp
