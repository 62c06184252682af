// The words and numbers of a TSPLIB file, and errors that say where they stand. It keeps
// little of the text, so a matrix may be one line, and an endless file takes no memory.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/text_stream.hpp"

namespace swarmtsp {

class TsplibScanner {
 public:
  explicit TsplibScanner(TextStream& stream);

  // The keyword that starts the next line, in capitals and without its colon. Empty at the end of
  // the text and at EOF.
  std::string keyword();
  [[nodiscard]] bool keyword_had_colon() const { return had_colon_; }
  // The rest of the line. It lasts until the next call.
  std::string_view value();
  // The first word of the rest of the line, in capitals. Some files add a remark after it.
  std::string choice();
  // The value of DIMENSION.
  int dimension();

  // Whether a section's data goes on, on this line or a later one.
  bool at_number();
  bool at_line_end();
  // Whether the next word, which is on this line, is a node's name: no number and no keyword.
  bool at_name();
  std::string word();
  // The next word, which `what` names in errors.
  double number(std::string_view what, bool may_be_infinite = false);
  double whole_number(std::string_view what);

  [[nodiscard]] std::int64_t line() const { return line_; }
  [[nodiscard]] const std::string& file() const { return stream_.name(); }

  // Names the line of the last word read.
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  // Line 0 stands for the file as a whole.
  [[noreturn]] void fail_at(std::int64_t line, std::string_view cause) const {
    stream_.fail(line, cause);
  }

 private:
  void top_up();
  void refuse_second_instance();
  [[nodiscard]] bool at_end() const { return at_ == text_.size(); }
  void skip_blanks(bool also_lines = false);
  [[nodiscard]] std::string_view next_word() const;

  TextStream& stream_;
  std::string& text_;
  bool read_to_end_ = false;
  std::size_t at_ = 0;
  std::int64_t line_at_ = 1;
  std::int64_t line_ = 1;
  int keywords_ = 0;
  bool had_colon_ = false;
};

}  // namespace swarmtsp
