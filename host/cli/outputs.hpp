// The files that `solve` writes.
#pragma once

#include "cli/command.hpp"
#include "io/write/writers.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp::cli {

// Before the search, so that its result is not lost to a typing error. Throws unless each output
// can be written, and is neither an input nor another output.
void check_outputs(const std::vector<std::string>& outputs, const std::vector<std::string>& inputs);
void require_picture_name(const std::filesystem::path& file);

class Outputs {
 public:
  static std::vector<Flag> flags();

  // Checks all that can be known before the instance is read.
  Outputs(const Arguments& arguments, const std::vector<std::string>& inputs);
  // And the rest.
  void check_formats(const Instance& instance) const;

  [[nodiscard]] bool keep_the_tour() const { return !tours_.empty(); }
  // Those that can be written again and again.
  [[nodiscard]] std::vector<std::string> saved_meanwhile() const;
  // A guess, so that a time limit can leave room for them.
  [[nodiscard]] double seconds_to_write(const Instance& instance) const;

  // Tries each, whatever became of the others. Returns what went wrong.
  [[nodiscard]] std::vector<std::string> write(const Instance& instance,
                                               const Result& result) const;

 private:
  std::vector<std::string> tours_;
  std::optional<std::string> plot_;
  std::optional<std::string> trails_;
  bool plain_;
  bool warns_;
};

}  // namespace swarmtsp::cli
