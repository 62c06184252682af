#include "io/containers/json_tree.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>

#include <algorithm>

#include "io/byte_stream.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

// Hands RapidJSON's events on to a document, within the limits.
// NOLINTBEGIN(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)
struct TreeBuilder : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, TreeBuilder> {
  using Size = rapidjson::SizeType;

  TreeBuilder(rapidjson::Document& into, const std::string& name, const std::string& json)
      : document(into), file(name), text(json), stream(json.c_str()) {}

  bool Null() { return document.Null(); }
  bool Bool(bool value) { return value ? String("true", 4, true) : String("false", 5, true); }
  bool RawNumber(const char* letters, Size size, bool /*copied*/) {
    return document.String(letters, size, true);
  }
  bool String(const char* letters, Size size, bool /*copied*/) {
    if (has_escapes && !is_utf8({letters, size}))
      fail("this is not valid JSON: an escape is half of a surrogate pair");
    return document.String(letters, size, true);
  }
  bool Key(const char* letters, Size size, bool copied) { return String(letters, size, copied); }
  bool StartObject() { return descend() && document.StartObject(); }
  bool StartArray() { return descend() && document.StartArray(); }
  bool EndObject(Size members) { return ascend() && document.EndObject(members); }
  bool EndArray(Size elements) { return ascend() && document.EndArray(elements); }

  bool descend() {
    if (++depth == deepest_json) fail("the JSON is nested too deeply");
    return true;
  }
  bool ascend() {
    roots += --depth == 0 ? 1 : 0;
    return true;
  }
  [[noreturn]] void fail(std::string_view cause) const {
    fail_in_json(file, text, stream.Tell(), cause);
  }

  rapidjson::Document& document;
  const std::string& file;
  const std::string& text;
  rapidjson::StringStream stream;
  bool has_escapes = text.find("\\u") != std::string::npos;
  std::size_t depth = 0;
  Size roots = 0;
};
// NOLINTEND(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

}  // namespace

JsonTree::JsonTree(const std::string& file, const std::string& text) {
  // A value of two letters takes 16 bytes in the tree, and as many while it is parsed.
  if (text.size() > 1'000'000 && 16 * static_cast<double>(text.size()) > usable_memory())
    fail_in(file, 0,
            "the file is too large: the limit for plain JSON is a sixteenth of the memory");
  auto build = [&](rapidjson::Document& document) {
    TreeBuilder builder(document, file, text);
    document.StartArray();
    parse_json_values<rapidjson::kParseNanAndInfFlag>(file, text, builder.stream, builder);
    return document.EndArray(builder.roots);
  };
  document_.Populate(build);
}

const JsonValue& member_of(const JsonValue& object, const char* key) {
  static const JsonValue none;
  if (!object.IsObject()) return none;
  const auto found = object.FindMember(key);
  return found == object.MemberEnd() ? none : found->value;
}

void fail_in_json(const std::string& file, std::string_view text, std::size_t offset,
                  std::string_view cause) {
  fail_in(file, 1 + std::ranges::count(text.substr(0, offset), '\n'), cause);
}

void fail_to_parse(const std::string& file, std::string_view text, rapidjson::ParseResult result) {
  const std::string_view before = text.substr(0, result.Offset());
  const std::size_t column = letters_in(before.substr(before.rfind('\n') + 1)) + 1;
  fail_in_json(file, text, before.size(),
               fmt::format("this is not valid JSON at column {}: {}", column,
                           rapidjson::GetParseError_En(result.Code())));
}

}  // namespace swarmtsp
