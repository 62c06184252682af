#include "io/tsplib_scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "instance/instance_data.hpp"
#include "io/text_file.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

bool is_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v';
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

TsplibScanner::TsplibScanner(const std::filesystem::path& file)
    : file_(file.string()), text_(read_text(file)) {
  skip_blank_lines();
  if (bytes_left() == 0) fail_at(0, "the file is empty");
}

void TsplibScanner::skip_blanks() {
  while (is_blank(text_[at_])) ++at_;
}

void TsplibScanner::skip_blank_lines() {
  for (skip_blanks(); text_[at_] == '\n'; skip_blanks()) {
    ++at_;
    ++line_at_;
  }
}

std::string_view TsplibScanner::next_word() const {
  std::size_t end = at_;
  while (end < text_.size() && !is_blank(text_[end]) && text_[end] != '\n') ++end;
  return std::string_view(text_).substr(at_, end - at_);
}

std::string TsplibScanner::keyword() {
  skip_blank_lines();
  if (bytes_left() == 0) return {};
  line_ = line_at_;
  const std::string_view word = next_word().substr(0, next_word().find(':'));
  if (word.empty() || !is_letter(word[0])) {
    fail(fmt::format("expected a TSPLIB keyword, found '{}'", printable(next_word())));
  }
  at_ += word.size();
  skip_blanks();
  if (text_[at_] == ':') ++at_;
  const std::string capitals = in_capitals(word);
  return capitals == "EOF" ? "" : capitals;
}

std::string_view TsplibScanner::value() {
  skip_blanks();
  std::string_view rest = std::string_view(text_).substr(at_, text_.find('\n', at_) - at_);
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
  skip_blank_lines();
  return bytes_left() != 0 && (!is_letter(text_[at_]) || parse(next_word()).has_value());
}

bool TsplibScanner::at_line_end() {
  skip_blanks();
  return bytes_left() == 0 || text_[at_] == '\n';
}

double TsplibScanner::number(std::string_view what) {
  skip_blank_lines();
  line_ = line_at_;
  const std::string_view word = next_word();
  const std::optional<double> number = parse(word);
  if (!number) fail(fmt::format("{} '{}' is not a number", what, printable(word)));
  if (!(std::abs(*number) <= largest_number)) {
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

void TsplibScanner::fail_at(int line, std::string_view cause) const {
  throw Error(line == 0 ? fmt::format("{}: {}", file_, cause)
                        : fmt::format("{}:{}: {}", file_, line, cause));
}

}  // namespace swarmtsp
