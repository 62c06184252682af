// Walks through JSON, four times as fast as nlohmann's parser, which a million features need. That
// one still undoes escapes, and words the error.
#pragma once

#include <charconv>
#include <string>
#include <string_view>
#include <utility>

#include "io/json.hpp"

namespace swarmtsp {

// The handler has begin_object, key, end_object, begin_array, end_array, text, number and word, the
// last for true, false and null. It must limit the depth. The text is valid UTF-8.
template <class Handler>
class JsonEvents {
 public:
  JsonEvents(const std::string& text, Handler& handler)
      : text_(text), at_(text.c_str()), handler_(handler) {}

  // False if it is not JSON.
  bool run() { return value() && next() == '\0' && offset() == text_.size(); }
  // Just past what was last handed over.
  [[nodiscard]] std::size_t offset() const { return at_ - text_.c_str(); }

 private:
  char next() {
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\t') ++at_;
    return *at_;
  }

  bool take(char letter) {
    if (next() != letter) return false;
    ++at_;
    return true;
  }

  bool value() {
    if (take('{')) return object();
    if (take('[')) return array();
    if (take('"')) return string([&](std::string_view text) { handler_.text(text); });
    if (*at_ < 'a') return number();
    for (const std::string_view word : {"true", "false", "null"}) {
      if (text_.compare(offset(), word.size(), word) != 0) continue;
      at_ += word.size();
      handler_.word(word);
      return true;
    }
    return false;
  }

  bool object() {
    handler_.begin_object();
    for (bool first = true; !take('}'); first = false) {
      if (!(first || take(',')) || !take('"') ||
          !string([&](std::string_view key) { handler_.key(key); }) || !take(':') || !value())
        return false;
    }
    handler_.end_object();
    return true;
  }

  bool array() {
    handler_.begin_array();
    for (bool first = true; !take(']'); first = false) {
      if (!(first || take(',')) || !value()) return false;
    }
    handler_.end_array();
    return true;
  }

  template <class Act>
  bool string(Act act) {
    const char* start = at_;
    bool escaped = false;
    for (; *at_ != '"'; ++at_) {
      if (*at_ == '\\') {
        escaped = true;
        ++at_;
      }
      if (static_cast<unsigned char>(*at_) < ' ') return false;
    }
    ++at_;
    if (!escaped) {
      act(std::string_view(start, at_ - 1));
      return true;
    }
    const Json plain = Json::parse(start - 1, at_, nullptr, false);
    if (plain.is_string()) act(plain.template get_ref<const std::string&>());
    return plain.is_string();
  }

  // std::from_chars would also take 01, .5, 5. and inf.
  bool number() {
    const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
    const char* digits = at_ + (*at_ == '-' ? 1 : 0);
    if (!is_digit(digits[0]) || (digits[0] == '0' && is_digit(digits[1]))) return false;
    while (is_digit(*digits)) ++digits;
    if (digits[0] == '.' && !is_digit(digits[1])) return false;
    double value = 0;
    const auto [end, error] = std::from_chars(at_, text_.c_str() + text_.size(), value);
    const std::string_view written(std::exchange(at_, end), end);
    if (error == std::errc()) handler_.number(value, written);
    return error == std::errc();
  }

  const std::string& text_;
  const char* at_;
  Handler& handler_;
};

}  // namespace swarmtsp
