// The words and numbers of a TSPLIB file, and errors that say where they stand.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace swarmtsp {

class TsplibScanner {
 public:
  explicit TsplibScanner(const std::filesystem::path& file);

  // The keyword that starts the next line, in capitals and without its colon. Empty at the end of
  // the text and at EOF.
  std::string keyword();
  // The rest of the line.
  std::string_view value();
  // The first word of the rest of the line, in capitals. Some files add a remark after it.
  std::string choice();
  // The value of DIMENSION.
  int dimension();

  // Whether a section's data goes on, on this line or a later one.
  bool at_number();
  bool at_line_end();
  // The next word, which `what` names in errors.
  double number(std::string_view what);
  double whole_number(std::string_view what);

  [[nodiscard]] int line() const { return line_; }
  [[nodiscard]] std::size_t bytes_left() const { return text_.size() - at_; }

  // Names the line of the last word read.
  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_, cause); }
  // Line 0 stands for the file as a whole.
  [[noreturn]] void fail_at(int line, std::string_view cause) const;

 private:
  void skip_blanks();
  void skip_blank_lines();
  [[nodiscard]] std::string_view next_word() const;

  std::string file_;
  std::string text_;
  std::size_t at_ = 0;
  int line_at_ = 1;
  int line_ = 1;
};

}  // namespace swarmtsp
