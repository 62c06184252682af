#include "cli/progress_line.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

#include "io/report.hpp"

namespace swarmtsp::cli {
namespace {

constexpr double seconds_between_lines = 0.1;
constexpr const char* wipe = "\r\x1b[K";

// A line that wraps cannot be rewritten.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

}  // namespace

bool ProgressLine::has_audience() { return isatty(STDERR_FILENO) != 0; }

ProgressLine::~ProgressLine() {
  if (shown_at_) std::fputs(wipe, stderr);
}

void ProgressLine::show(const Progress& progress) {
  if (shown_at_ && progress.seconds < *shown_at_ + seconds_between_lines) return;
  shown_at_ = progress.seconds;
  const std::string gap =
      optimum_ ? fmt::format(" (+{:.2f}%)", gap_percent(progress.length, *optimum_)) : "";
  const std::string line =
      fmt::format("{:.1f} s  best {}{}  iteration {}  {:.0f} tours/s", progress.seconds,
                  length_text(progress.length), gap, progress.iterations,
                  static_cast<double>(progress.tours_built) / progress.seconds);
  std::fputs((wipe + line.substr(0, usable_columns())).c_str(), stderr);
}

}  // namespace swarmtsp::cli
