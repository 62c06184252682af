#include "cli/progress_line.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

namespace swarmtsp::cli {
namespace {

constexpr const char* wiping = "\r\x1b[K";

// A line that wraps cannot be rewritten.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

std::string clock_text(double seconds) {
  const auto whole = static_cast<long>(seconds);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace

std::string study_progress_text(const StudyProgress& progress, std::string_view things) {
  return fmt::format("{} of {} {}  {} so far{}", progress.finished, progress.total, things,
                     clock_text(progress.seconds),
                     progress.seconds_left
                         ? fmt::format("  about {} left", clock_text(*progress.seconds_left))
                         : "");
}

bool ProgressLine::has_audience() { return isatty(STDERR_FILENO) != 0; }

void ProgressLine::wipe() {
  if (std::exchange(shown_, false)) std::fputs(wiping, stderr);
}

void ProgressLine::show(const std::string& line) {
  shown_ = true;
  std::fputs((wiping + line.substr(0, usable_columns())).c_str(), stderr);
}

}  // namespace swarmtsp::cli
