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

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] Instance with_route(const Instance& instance) const;
  [[nodiscard]] Instance read(const std::string& file) const;

 private:
  const Arguments& arguments_;
  ReadOptions options_;
};

}  // namespace swarmtsp::cli
