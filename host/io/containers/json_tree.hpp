// JSON by RapidJSON. Numbers are kept as they were written, since it does not round correctly.
#pragma once

#include <rapidjson/document.h>

#include <string>
#include <string_view>

#include "instance/table.hpp"

namespace swarmtsp {

using JsonValue = rapidjson::Value;

// Several values become one array: a line each, or a sequence as in RFC 7464.
class JsonTree {
 public:
  // It changes the text and points into it.
  JsonTree(const std::string& file, std::string& text);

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
const JsonValue& member_of(const JsonValue& object, std::string_view key);
// None if it is no array.
JsonValue::ConstArray elements_of(const JsonValue& list);

// The value must be within a list or an object. `json` keeps the text of one that is itself such.
Cell cell_of(const JsonValue& value, std::string& json);
std::string json_of(const JsonValue& value);

}  // namespace swarmtsp
