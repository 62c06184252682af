#include "io/read/tsplib_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "instance/instance_data.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

constexpr std::size_t longest_header_line = 60'000;
constexpr std::size_t most_blanks = 16'000'000;
constexpr int most_keywords = 100'000;

bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v' || letter == '\x1A';
}
bool is_letter(char letter) { return (letter | ' ') >= 'a' && (letter | ' ') <= 'z'; }

std::string in_capitals(std::string_view word) {
  std::string capitals(word);
  for (char& letter : capitals)
    letter = is_letter(letter) ? static_cast<char>(letter & ~' ') : letter;
  return capitals;
}

// Also reads nan and inf, so that they are refused as numbers and not as keywords.
std::optional<double> parse(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size()) return std::nullopt;
  return number;
}

}  // namespace

TsplibScanner::TsplibScanner(TextStream& stream) : stream_(stream), text_(stream.text) {
  top_up();
  skip_blanks(true);
  if (at_end()) fail_at(0, "the file is empty");
}

void TsplibScanner::top_up() {
  text_.erase(0, std::exchange(at_, 0));
  while (text_.size() <= 2 * longest_header_line && !read_to_end_) read_to_end_ = !stream_.more();
  constexpr std::string_view no_break_space = "\u00A0";
  for (std::size_t at = 0; (at = text_.find(no_break_space, at)) != std::string::npos;)
    text_[at] = text_[at + 1] = ' ';
}

// Afterwards the text holds more than the longest line of a header, or all that is left.
void TsplibScanner::skip_blanks(bool also_lines) {
  for (std::size_t skipped = 0;; ++skipped, ++at_) {
    if (text_.size() - at_ <= longest_header_line && !read_to_end_) top_up();
    if (skipped > most_blanks)
      fail(fmt::format("the gap after this line is too long: the limit is {} blanks", most_blanks));
    if (text_[at_] == '\n' && also_lines) {
      ++line_at_;
    } else if (!is_blank(text_[at_])) {
      return;
    }
  }
}

std::string_view TsplibScanner::next_word() const {
  std::size_t end = at_;
  while (text_[end] > ' ' || (end < text_.size() && !is_blank(text_[end]) && text_[end] != '\n'))
    ++end;
  if (end - at_ > longest_header_line)
    fail_at(line_at_, "a word is too long to be a number or a keyword");
  return std::string_view(text_).substr(at_, end - at_);
}

std::string TsplibScanner::keyword() {
  skip_blanks(true);
  if (at_end()) return {};
  line_ = line_at_;
  const std::string_view word = next_word().substr(0, next_word().find(':'));
  if (word.empty() || !is_letter(word[0])) {
    fail(fmt::format("expected a TSPLIB keyword, found '{}'", printable(next_word())));
  }
  if (++keywords_ > most_keywords)
    fail(fmt::format("the header is too long: the limit is {} lines", most_keywords));
  std::string capitals = in_capitals(word);
  at_ += word.size();
  if (capitals == "EOF") {
    refuse_second_instance();
    stream_.finish();
    return {};
  }
  skip_blanks();
  had_colon_ = text_[at_] == ':';
  if (had_colon_) ++at_;
  return capitals;
}

void TsplibScanner::refuse_second_instance() {
  const std::string rest = in_capitals(std::string_view(text_).substr(at_, longest_header_line));
  if (rest.find("DIMENSION") != std::string::npos && rest.find("_SECTION") != std::string::npos &&
      rest.find("EDGE_WEIGHT_TYPE") != std::string::npos)
    fail("a second instance follows this EOF, and only one can be solved");
}

bool TsplibScanner::at_name() {
  if (at_line_end()) return false;
  const std::string word = in_capitals(next_word());
  const bool is_like_number =
      !is_letter(word[0]) && (parse(word) || std::ranges::count_if(word, is_letter) < 2);
  return (!is_like_number || (word[0] & 0x80) != 0 || word[0] == '"' || word[0] == '#') &&
         !parse(word) && word != "EOF" && word.find("_SECTION") == std::string::npos;
}

std::string TsplibScanner::word() {
  line_ = line_at_;
  std::string word(next_word());
  at_ += word.size();
  return word;
}

std::string_view TsplibScanner::value() {
  skip_blanks();
  std::string_view rest = std::string_view(text_).substr(at_, text_.find('\n', at_) - at_);
  if (rest.size() > longest_header_line)
    fail(fmt::format("the line is too long: the limit is {} bytes", longest_header_line));
  at_ += rest.size();
  while (!rest.empty() && is_blank(rest.back())) rest.remove_suffix(1);
  return rest;
}

std::string TsplibScanner::choice() {
  const std::string_view rest = value();
  return in_capitals(rest.substr(0, rest.find_first_of(" \t")));
}

int TsplibScanner::dimension() {
  const std::string_view text = value();
  const double cities = parse(text).value_or(0);
  if (!(cities >= 1 && cities <= most_cities) || cities != std::floor(cities)) {
    fail(fmt::format("DIMENSION must be a whole number from 1 to {}, not '{}'", most_cities,
                     printable(text)));
  }
  return static_cast<int>(cities);
}

bool TsplibScanner::at_number() {
  skip_blanks(true);
  return !at_end() && (!is_letter(text_[at_]) || parse(next_word()).has_value());
}

bool TsplibScanner::at_line_end() {
  skip_blanks();
  return at_end() || text_[at_] == '\n';
}

double TsplibScanner::number(std::string_view what, bool may_be_infinite) {
  skip_blanks(true);
  line_ = line_at_;
  // Nearly every number is plain, and this finds its end as it reads it.
  double plain = 0;
  const auto [end, error] =
      std::from_chars(&text_[at_], &text_[std::min(at_ + 100, text_.size())], plain);
  if (error == std::errc() && (*end == ' ' || *end == '\n') && std::abs(plain) <= largest_number) {
    at_ = end - text_.data();
    return plain;
  }
  const std::string_view word = next_word();
  const std::optional<double> number = parse(word);
  if (!number) fail(fmt::format("{} '{}' is not a number", what, printable(word)));
  if (!(std::abs(*number) <= largest_number) && !(may_be_infinite && *number == HUGE_VAL)) {
    fail(fmt::format("{} '{}' is not a finite number within {}", what, printable(word),
                     largest_number));
  }
  at_ += word.size();
  return *number;
}

double TsplibScanner::whole_number(std::string_view what) {
  const double whole = number(what);
  if (whole != std::floor(whole)) fail(fmt::format("{} {} is not a whole number", what, whole));
  return whole;
}

}  // namespace swarmtsp
