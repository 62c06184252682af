#include "cli/progress_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

namespace swarmtsp::cli {
namespace {

constexpr const char* wipe = "\r\x1b[K";

// A line that wraps cannot be rewritten.
std::size_t usable_columns() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
}

}  // namespace

bool ProgressLine::has_audience() { return isatty(STDERR_FILENO) != 0; }

ProgressLine::~ProgressLine() {
  if (shown_) std::fputs(wipe, stderr);
}

void ProgressLine::show(const std::string& line) {
  shown_ = true;
  std::fputs((wipe + line.substr(0, usable_columns())).c_str(), stderr);
}

}  // namespace swarmtsp::cli
