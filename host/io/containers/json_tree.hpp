// JSON by RapidJSON. Numbers are kept as they were written, since it does not round correctly.
#pragma once

#include <rapidjson/document.h>
#include <rapidjson/reader.h>

#include <string>
#include <string_view>

namespace swarmtsp {

using JsonValue = rapidjson::Value;

inline constexpr std::size_t deepest_json = 100;

// Several values, one after another, become one array.
class JsonTree {
 public:
  JsonTree(const std::string& file, const std::string& text);

  [[nodiscard]] const JsonValue& root() const {
    return document_.Size() == 1 ? document_[0] : document_;
  }

 private:
  rapidjson::Document document_;
};

// Of a number or a string. Empty for anything else.
inline std::string_view text_in(const JsonValue& value) {
  return value.IsString() ? std::string_view(value.GetString(), value.GetStringLength())
                          : std::string_view();
}

// Null if there is none, or if it is no object.
const JsonValue& member_of(const JsonValue& object, const char* key);

[[noreturn]] void fail_in_json(const std::string& file, std::string_view text, std::size_t offset,
                               std::string_view cause);
[[noreturn]] void fail_to_parse(const std::string& file, std::string_view text,
                                rapidjson::ParseResult result);

// Parses each value of a text in turn: one, a line each, or a sequence as in RFC 7464.
template <unsigned Flags, class Handler>
void parse_json_values(const std::string& file, const std::string& text,
                       rapidjson::StringStream& stream, Handler& handler) {
  constexpr unsigned always =
      rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseStopWhenDoneFlag;
  const auto skip_blanks = [&] {
    while (std::string_view(" \t\n\x1E").find(stream.Peek()) != std::string_view::npos)
      stream.Take();
  };
  rapidjson::Reader reader;
  skip_blanks();
  do {
    const rapidjson::ParseResult result = reader.Parse<Flags | always>(stream, handler);
    if (result.IsError()) fail_to_parse(file, text, result);
    skip_blanks();
  } while (stream.Peek() == '{' || stream.Peek() == '[');
  if (stream.Tell() != text.size())
    fail_to_parse(file, text, {rapidjson::kParseErrorDocumentRootNotSingular, stream.Tell()});
}

}  // namespace swarmtsp
