// XML as events, by Expat.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <string_view>

struct XML_ParserStruct;

namespace swarmtsp {

// An element that is being opened or closed. Names come without their prefixes.
struct XmlElement {
  // An attribute, while it is being opened. Empty if it has none.
  std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] std::int64_t line() const;
  [[noreturn]] void fail(std::string_view cause) const;

  std::string file;
  XML_ParserStruct* parser;
  std::string_view name = {};
  const char** attributes = nullptr;
  std::string text = {};  // since the last tag
  int depth = 0;          // the root has 1
};

class XmlReader {
 public:
  using Handler = std::function<void(const XmlElement&)>;

  // `is_decoded` if the text is UTF-8 whatever it declares. Either handler may be empty.
  XmlReader(std::string file, bool is_decoded, Handler open, Handler close);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  ~XmlReader();

  void feed(std::string_view piece, bool is_last);

 private:
  template <class Event>
  static void handle(void* reader, Event event) noexcept;

  XmlElement element_;
  Handler open_;
  Handler close_;
  std::exception_ptr error_;
};

}  // namespace swarmtsp
