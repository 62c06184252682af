// One line on a terminal that rewrites itself, and is wiped at the end.
#pragma once

#include <string>

#include "study/study.hpp"

namespace swarmtsp::cli {

// "3 of 10 `things`", and the times.
std::string study_progress_text(const StudyProgress& progress, std::string_view things);

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { wipe(); }

  // Whether standard error is a terminal.
  static bool has_audience();

  void show(const std::string& line);
  void wipe();

 private:
  bool shown_ = false;
};

}  // namespace swarmtsp::cli
