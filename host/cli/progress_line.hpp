// One line on a terminal that rewrites itself, and is wiped at the end.
#pragma once

#include <string>

namespace swarmtsp::cli {

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Whether standard error is a terminal.
  static bool has_audience();

  void show(const std::string& line);

 private:
  bool shown_ = false;
};

}  // namespace swarmtsp::cli
