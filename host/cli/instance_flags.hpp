// The flags that say how a file is read, and what route is wanted.
#pragma once

#include "cli/command.hpp"

namespace swarmtsp::cli {

class InstanceFlags {
 public:
  // A study's --format is that of its report, so it calls this one otherwise.
  static std::vector<Flag> after(std::vector<Flag> flags,
                                 const std::string& format_flag = "format");

  // Throws an OptionError for what is wrong whatever the file.
  explicit InstanceFlags(const Arguments& arguments, const std::string& format_flag = "format");

  [[nodiscard]] Instance read(const std::string& file) const;

 private:
  const Arguments& arguments_;
  ReadOptions options_;
};

}  // namespace swarmtsp::cli
