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

// An exception must not pass through Expat, which is C.
template <class Event>
void XmlReader::handle(void* reader, Event event) noexcept {
  XmlReader& self = *static_cast<XmlReader*>(reader);
  try {
    if (!self.error_) event(self);
  } catch (...) {
    self.error_ = std::current_exception();
    XML_StopParser(self.parser_, XML_FALSE);
  }
}

XmlReader::XmlReader(std::string file, bool is_decoded)
    : file_(std::move(file)), parser_(XML_ParserCreate(is_decoded ? "UTF-8" : nullptr)) {
  if (parser_ == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser_, this);
  XML_SetStartElementHandler(parser_, [](void* reader, const char* name, const char** attributes) {
    handle(reader, [=](XmlReader& self) {
      if (++self.depth_ > deepest_element) self.fail("the XML is nested too deeply");
      self.attributes_ = attributes;
      self.text_.clear();
      self.open(without_prefix(name));
    });
  });
  XML_SetEndElementHandler(parser_, [](void* reader, const char* name) {
    handle(reader, [=](XmlReader& self) {
      self.close(without_prefix(name), self.text_);
      self.text_.clear();
      --self.depth_;
    });
  });
  XML_SetCharacterDataHandler(parser_, [](void* reader, const char* letters, int size) {
    handle(reader, [=](XmlReader& self) {
      if (self.text_.append(letters, size).size() > longest_element_text)
        self.fail(fmt::format("a text is too long: the limit is {} bytes", longest_element_text));
    });
  });
  // Its entities could name other files, or grow without end.
  XML_SetStartDoctypeDeclHandler(
      parser_, [](void* reader, const char*, const char*, const char*, int has_subset) {
        handle(reader, [=](const XmlReader& self) {
          if (has_subset != 0) self.fail("XML that declares its own entities is not read");
        });
      });
}

XmlReader::~XmlReader() { XML_ParserFree(parser_); }

void XmlReader::feed(std::string_view piece, bool is_last) {
  do {
    const std::string_view part = piece.substr(0, 1 << 24);
    piece.remove_prefix(part.size());
    const XML_Status status = XML_Parse(parser_, part.data(), static_cast<int>(part.size()),
                                        is_last && piece.empty() ? 1 : 0);
    if (error_) std::rethrow_exception(error_);
    if (status != XML_STATUS_OK)
      fail(fmt::format("this is not valid XML: {}", XML_ErrorString(XML_GetErrorCode(parser_))));
  } while (!piece.empty());
}

std::string_view XmlReader::attribute(std::string_view name) const {
  for (const char** pair = attributes_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name) return pair[1];
  }
  return {};
}

std::int64_t XmlReader::line() const {
  return static_cast<std::int64_t>(XML_GetCurrentLineNumber(parser_));
}

void XmlReader::fail(std::string_view cause) const { fail_in(file_, line(), cause); }

}  // namespace swarmtsp
