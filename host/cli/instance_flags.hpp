// The flags that say how a file is read, and what route is wanted.
#pragma once

#include "cli/command.hpp"

namespace swarmtsp::cli {

class InstanceFlags {
 public:
  // A study's --format is that of its report, so it calls this one otherwise.
  static std::vector<Flag> after(std::vector<Flag> flags,
                                 const std::string& format_flag = "format");

  // Throws an OptionError for what is wrong whatever the file. The command may have a format of its
  // own, beside those of one instance.
  explicit InstanceFlags(const Arguments& arguments, const std::string& format_flag = "format",
                         const std::string& own_format = "auto");

  // For a command whose time limit covers the reading of an instance.
  void limit_time(std::optional<double> seconds) { options_.time_limit = seconds; }

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] Instance with_route(const Instance& instance) const;
  [[nodiscard]] Instance read(const std::string& file) const;

 private:
  const Arguments& arguments_;
  std::string format_flag_;
  ReadOptions options_;
};

}  // namespace swarmtsp::cli
