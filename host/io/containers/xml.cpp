#include "io/containers/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include "io/byte_stream.hpp"

namespace swarmtsp {
namespace {

constexpr int deepest_element = 100;
constexpr std::size_t longest_element_text = 64'000'000;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return "";
}

std::int64_t XmlElement::line() const {
  return static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser));
}

void XmlElement::fail(std::string_view cause) const { fail_in(file, line(), cause); }

// An exception must not pass through Expat, which is C.
template <class Event>
void XmlReader::handle(void* reader, Event event) noexcept {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  try {
    if (!self.error_) event(self, self.element_);
  } catch (...) {
    self.error_ = std::current_exception();
    XML_StopParser(self.element_.parser, XML_FALSE);
  }
}

XmlReader::XmlReader(std::string file, bool is_decoded, Handler open, Handler close)
    : element_{std::move(file), XML_ParserCreate(is_decoded ? "UTF-8" : nullptr)},
      open_(std::move(open)),
      close_(std::move(close)) {
  XML_Parser parser = element_.parser;
  if (parser == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser, this);
  XML_SetStartElementHandler(parser, [](void* reader, const char* name, const char** attributes) {
    handle(reader, [=](const XmlReader& self, XmlElement& element) {
      if (++element.depth > deepest_element) element.fail("the XML is nested too deeply");
      element.name = without_prefix(name);
      element.attributes = attributes;
      element.text.clear();
      if (self.open_) self.open_(element);
    });
  });
  XML_SetEndElementHandler(parser, [](void* reader, const char* name) {
    handle(reader, [=](const XmlReader& self, XmlElement& element) {
      element.name = without_prefix(name);
      if (self.close_) self.close_(element);
      element.text.clear();
      --element.depth;
    });
  });
  XML_SetCharacterDataHandler(parser, [](void* reader, const char* letters, int size) {
    handle(reader, [=](const XmlReader&, XmlElement& element) {
      if (element.text.append(letters, size).size() > longest_element_text)
        element.fail(
            fmt::format("a text is too long: the limit is {} bytes", longest_element_text));
    });
  });
  // Its entities could name other files, or grow without end.
  XML_SetStartDoctypeDeclHandler(
      parser, [](void* reader, const char*, const char*, const char*, int has_subset) {
        handle(reader, [=](const XmlReader&, const XmlElement& element) {
          if (has_subset != 0) element.fail("XML that declares its own entities is not read");
        });
      });
}

XmlReader::~XmlReader() { XML_ParserFree(element_.parser); }

void XmlReader::feed(std::string_view piece, bool is_last) {
  do {
    const std::string_view part = piece.substr(0, 1 << 24);
    piece.remove_prefix(part.size());
    const XML_Status status = XML_Parse(element_.parser, part.data(), static_cast<int>(part.size()),
                                        is_last && piece.empty() ? 1 : 0);
    if (error_) std::rethrow_exception(error_);
    if (status != XML_STATUS_OK)
      element_.fail(fmt::format("this is not valid XML: {}",
                                XML_ErrorString(XML_GetErrorCode(element_.parser))));
  } while (!piece.empty());
}

}  // namespace swarmtsp
