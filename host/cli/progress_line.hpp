// One line on a terminal that rewrites itself, and is wiped at the end.
#pragma once

#include <optional>

#include "swarmtsp/solve.hpp"

namespace swarmtsp::cli {

class ProgressLine {
 public:
  explicit ProgressLine(std::optional<double> optimum) : optimum_(optimum) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Whether standard error is a terminal.
  static bool has_audience();

  void show(const Progress& progress);

 private:
  std::optional<double> optimum_;
  std::optional<double> shown_at_;
};

}  // namespace swarmtsp::cli
