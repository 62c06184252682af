#pragma once

#include <cmath>
#include <nlohmann/json.hpp>

namespace swarmtsp {

using Json = nlohmann::ordered_json;

// 8806, not 8806.0.
inline Json json_number(double number) {
  const bool whole = number == std::trunc(number) && std::abs(number) < 0x1p53;
  return whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

// In ASCII, which no terminal obeys. A name that a caller gave need not be UTF-8.
inline std::string json_text(const Json& json) {
  return json.dump(-1, ' ', true, Json::error_handler_t::replace);
}

inline std::string json_line(const Json& json) { return json_text(json) + '\n'; }

}  // namespace swarmtsp
