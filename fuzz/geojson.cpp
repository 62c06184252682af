// GeoJSON. Our own scanner must take for JSON exactly what nlohmann's parser does.
#include "checks.hpp"
#include "io/read/json_events.hpp"
#include "io/read/text_stream.hpp"

using namespace swarmtsp;

namespace {

struct Deaf {
  void begin_object() {}
  void key(std::string_view /*key*/) {}
  void end_object() {}
  void begin_array() {}
  void end_array() {}
  void text(std::string_view /*text*/) {}
  void number(double /*value*/, std::string_view /*written*/) {}
  void word(std::string_view /*word*/) {}
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = fuzz::text_of(bytes, size);
  fuzz::checked_instance(text, {.format = "geojson"});
  // As a TextStream hands it over.
  if (text == as_utf8(text) && text.find_first_of(std::string("\r\0\xEF", 3)) == text.npos) {
    Deaf handler;
    fuzz::require(JsonEvents(text, handler).run() == Json::accept(text), "the parsers disagree");
  }
  return 0;
}
