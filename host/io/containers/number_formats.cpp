// A workbook's numbers as their formats show them (ECMA-376, 18.8.31): dates, times, leading zeros,
// fixed decimals and percentages. Any other format only decorates, so the plain digits will do.
#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <ctime>

#include "io/containers/containers.hpp"
#include "io/headings.hpp"

namespace swarmtsp {
namespace {

// A run of one letter such as "yyyy" or "00", or else literal text, which has no letter.
struct Token {
  char letter;
  std::string text;
  bool is_elapsed = false;  // [h] counts on past a day
};

// Of the code's first section, which is for positive numbers.
std::vector<Token> tokens_of(std::string_view code) {
  const std::string lower = in_lower_case(code.substr(0, 255));
  std::vector<Token> tokens;
  for (std::size_t at = 0, end = 0; at < lower.size() && code[at] != ';'; at = end) {
    const char letter = lower[at];
    end = at + 1;
    if (letter == '"' || letter == '[') {
      end = std::min(lower.find(letter == '"' ? '"' : ']', end), lower.size()) + 1;
      const std::string inside(code.substr(at + 1, end - at - 2));
      if (letter == '"') tokens.push_back({0, inside});
      if (letter == '[' && !inside.empty() && inside.find_first_not_of("hms") == inside.npos)
        tokens.push_back({inside[0], inside, true});
    } else if (letter == '\\' || letter == '_' || letter == '*') {
      if (++end; letter == '\\') tokens.push_back({0, std::string(code.substr(at + 1, 1))});
    } else if (lower.compare(at, 5, "am/pm") == 0) {
      end += 4;
      tokens.push_back({'p', ""});
    } else {
      const bool is_field = std::string_view("ymdhs0#?e%.@").find(letter) != lower.npos;
      if (is_field) end = std::min(lower.find_first_not_of(letter, at), lower.size());
      tokens.push_back({is_field ? letter : '\0', std::string(code.substr(at, end - at))});
    }
  }
  // An m beside hours or seconds is for minutes, which get the letter n.
  Token* last = nullptr;
  for (Token& token : tokens) {
    if (token.letter == 'm' && (token.is_elapsed || (last && last->letter == 'h')))
      token.letter = 'n';
    if (token.letter == 's' && last && last->letter == 'm') last->letter = 'n';
    if (token.letter != 0) last = &token;
  }
  return tokens;
}

bool has_any(const std::vector<Token>& tokens, std::string_view letters) {
  return std::ranges::any_of(
      tokens, [&](const Token& token) { return letters.find(token.letter) != letters.npos; });
}

std::string date_text(double days, const std::vector<Token>& tokens) {
  constexpr std::int64_t days_before_1970 = 25'569;
  const std::int64_t seconds = std::llround(days * 86'400);
  // Excel counts a 29 February 1900, which there was not.
  const std::time_t since_1970 = seconds - (days_before_1970 - (days < 60 ? 1 : 0)) * 86'400;
  std::tm time{};
  gmtime_r(&since_1970, &time);
  std::string text;
  for (const auto& [letter, run, is_elapsed] : tokens) {
    const std::size_t size = run.size();
    const auto add = [&](const char* field) { text += fmt::format(fmt::runtime(field), time); };
    if (is_elapsed) {
      text += fmt::format("{:0{}}",
                          seconds / (letter == 'h'   ? 3600
                                     : letter == 'n' ? 60
                                                     : 1),
                          size);
    } else if ((letter == 'm' || letter == 'd') && size <= 2) {
      text += fmt::format("{:0{}}", letter == 'm' ? time.tm_mon + 1 : time.tm_mday, size);
    } else if (letter == 'm' || letter == 'd') {
      add(letter == 'm' ? (size == 4 ? "{:%B}" : "{:%b}") : (size == 3 ? "{:%a}" : "{:%A}"));
    } else if (letter == 'y' || letter == 'h') {
      add(letter == 'y'          ? (size > 2 ? "{:%Y}" : "{:%y}")
          : has_any(tokens, "p") ? "{:%I}"
                                 : "{:%H}");
    } else if (letter == 'n' || letter == 's' || letter == 'p') {
      add(letter == 'n' ? "{:%M}" : letter == 's' ? "{:%S}" : "{:%p}");
    } else {
      text += run;
    }
  }
  return text;
}

// Digits fill the zeros from the right, and the first run takes all that are left.
std::string padded_text(std::string digits, const std::vector<Token>& tokens) {
  std::string text;
  const auto first = std::ranges::find(tokens, '0', &Token::letter);
  for (auto token = tokens.end(); token-- != tokens.begin();) {
    const std::size_t size = token->letter == '0' ? token->text.size() : 0;
    const std::size_t kept = token == first || digits.size() < size ? 0 : digits.size() - size;
    text.insert(0, size > 0 ? fmt::format("{:0>{}}", digits.substr(kept), size) : token->text);
    digits.resize(kept);
  }
  return text;
}

}  // namespace

bool is_date_format(std::string_view code) { return has_any(tokens_of(code), "ymd"); }

std::string formatted(double number, std::string_view code) {
  constexpr double year_10000 = 2'958'466;
  // A column has one format, so it is parsed once.
  thread_local std::map<std::string, std::vector<Token>, std::less<>> known;
  if (known.size() > 100) known.clear();
  auto found = known.find(code);
  if (found == known.end()) found = known.emplace(code, tokens_of(code)).first;
  const std::vector<Token>& tokens = found->second;
  if (has_any(tokens, "e@")) return "";  // "General" has an e too
  if (has_any(tokens, "ymdhns"))
    return number >= 0 && number < year_10000 ? date_text(number, tokens) : "";
  if (has_any(tokens, "%")) return fmt::format("{:.12g}%", 100 * number);
  if (!has_any(tokens, "0") || has_any(tokens, "#?") || std::abs(number) >= 1e15) return "";
  if (!has_any(tokens, "."))
    return number >= 0 && number == std::floor(number)
               ? padded_text(fmt::format("{:.0f}", number), tokens)
               : "";
  // Rounding would lose digits of a coordinate.
  const std::string text = fmt::format("{:.{}f}", number, tokens.back().text.size());
  return tokens.back().letter == '0' && std::stod(text) == number ? text : "";
}

}  // namespace swarmtsp
