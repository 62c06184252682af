#include "io/containers/json_tree.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/byte_stream.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using Size = rapidjson::SizeType;

// The tree holds numbers as strings too. Both point into the text, where a string follows a quote.
bool was_quoted(const char* letters) { return letters[-1] == '"'; }

// Hands RapidJSON's events on to a document, within the limits.
// NOLINTBEGIN(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)
struct TreeBuilder : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
  TreeBuilder(rapidjson::Document& into, const std::string& name, std::string& json)
      : document(into), file(name), text(json), stream(json.data()) {}

  bool Null() { return document.Null(); }
  bool Bool(bool value) { return document.Bool(value); }
  bool RawNumber(const char* letters, Size size, bool /*copied*/) {
    return document.String(letters, size, false);
  }
  bool String(const char* letters, Size size, bool /*copied*/) {
    if (has_escapes) escaped_lines += std::count(letters, letters + size, '\n');
    if (has_escapes && !is_utf8({letters, size}))
      fail(stream.Tell(), "an escape is half of a surrogate pair");
    return document.String(letters, size, false);
  }
  bool Key(const char* letters, Size size, bool copied) { return String(letters, size, copied); }
  bool StartObject() { return descend() && document.StartObject(); }
  bool StartArray() { return descend() && document.StartArray(); }
  bool EndObject(Size members) { return depth-- > 0 && document.EndObject(members); }
  bool EndArray(Size elements) { return depth-- > 0 && document.EndArray(elements); }

  bool descend() {
    if (++depth == 100) fail_in(file, 0, "the JSON is nested too deeply");
    return true;
  }

  [[noreturn]] void fail(std::size_t offset, std::string_view cause) const {
    const std::string_view before = text.substr(0, offset);
    fail_in(file, 1 + std::ranges::count(before, '\n') - escaped_lines,
            fmt::format("this is not valid JSON at column {}: {}",
                        letters_in(before.substr(before.rfind('\n') + 1)) + 1, cause));
  }

  // Returns how many values the text has.
  Size parse() {
    constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseNanAndInfFlag |
                               rapidjson::kParseNumbersAsStringsFlag |
                               rapidjson::kParseStopWhenDoneFlag;
    const auto skip_blanks = [&] {
      while (std::string_view(" \t\n\x1E").find(stream.Peek()) != std::string_view::npos)
        stream.Take();
      return stream.Peek();
    };
    rapidjson::Reader reader;
    Size values = 0;
    for (char next = skip_blanks(); next == '{' || next == '['; next = skip_blanks(), ++values) {
      if (const rapidjson::ParseResult result = reader.Parse<flags>(stream, *this);
          result.IsError())
        fail(result.Offset(), rapidjson::GetParseError_En(result.Code()));
    }
    if (stream.Tell() != text.size()) fail(stream.Tell(), "a list or an object should begin here");
    return values;
  }

  rapidjson::Document& document;
  const std::string& file;
  std::string_view text;
  rapidjson::InsituStringStream stream;
  bool has_escapes = text.find('\\') != text.npos;
  std::int64_t escaped_lines = 0;
  int depth = 0;
};

struct JsonWriter : rapidjson::Writer<rapidjson::StringBuffer> {
  using Writer::Writer;
  bool String(const char* letters, Size size, bool /*copied*/) {
    return was_quoted(letters) ? Writer::String(letters, size)
                               : RawValue(letters, size, rapidjson::kNumberType);
  }
};
// NOLINTEND(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

}  // namespace

JsonTree::JsonTree(const std::string& file, std::string& text) {
  // A value of two letters takes 16 bytes in the tree, and as many while it is parsed.
  if (text.size() > 1'000'000 && 16 * static_cast<double>(text.size()) > usable_memory())
    fail_in(file, 0, "the file is too large: the limit for JSON is a sixteenth of the memory");
  auto build = [&](rapidjson::Document& document) {
    document.StartArray();
    return document.EndArray(TreeBuilder(document, file, text).parse());
  };
  document_.Populate(build);
}

const JsonValue& member_of(const JsonValue& object, std::string_view key) {
  static const JsonValue none;
  if (!object.IsObject()) return none;
  for (const auto& [name, value] : object.GetObject()) {
    if (text_in(name) == key) return value;
  }
  return none;
}

JsonValue::ConstArray elements_of(const JsonValue& list) {
  static const JsonValue none(rapidjson::kArrayType);
  return (list.IsArray() ? list : none).GetArray();
}

Cell cell_of(const JsonValue& value, std::string& json) {
  if (value.IsNull()) return {.kind = Cell::Kind::null};
  if (!value.IsString()) return {json = json_of(value), Cell::Kind::json};
  Cell cell{text_in(value), Cell::Kind::text};
  if (was_quoted(value.GetString())) return cell;
  const auto result = std::from_chars(cell.text.begin(), cell.text.end(), cell.number);
  if (result.ec == std::errc() && std::isfinite(cell.number)) cell.kind = Cell::Kind::number;
  return cell;
}

std::string json_of(const JsonValue& value) {
  rapidjson::StringBuffer buffer;
  JsonWriter writer(buffer);
  value.Accept(writer);
  return {buffer.GetString(), buffer.GetSize()};
}

}  // namespace swarmtsp
