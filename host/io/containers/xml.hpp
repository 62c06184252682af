// XML as events, by Expat. Names come without their prefixes.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>

struct XML_ParserStruct;

namespace swarmtsp {

class XmlReader {
 public:
  // `is_decoded` if the text is UTF-8 whatever it declares.
  XmlReader(std::string file, bool is_decoded);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader();

  void feed(std::string_view piece, bool is_last);

 protected:
  virtual void open(std::string_view /*element*/) {}
  // With the text since the last tag.
  virtual void close(std::string_view /*element*/, std::string_view /*text*/) {}

  // Of the element that is being opened. Empty if it has none.
  [[nodiscard]] std::string_view attribute(std::string_view name) const;
  // The root has 1, in both events.
  [[nodiscard]] int depth() const { return depth_; }
  [[nodiscard]] std::int64_t line() const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  template <class Event>
  static void handle(void* reader, Event event) noexcept;

  std::string file_;
  XML_ParserStruct* parser_;
  const char** attributes_ = nullptr;
  std::string text_;
  int depth_ = 0;
  std::exception_ptr error_;
};

}  // namespace swarmtsp
