// The files that `solve` writes.
#pragma once

#include "cli/command.hpp"
#include "cli/tour_file.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp::cli {

class Outputs {
 public:
  static std::vector<Flag> flags();

  // Checks all that can be known before the instance is read.
  Outputs(const Arguments& arguments, const std::vector<std::string>& inputs);
  // And the rest.
  void check_formats(const Instance& instance) const;

  // Those that can be written again and again.
  [[nodiscard]] std::vector<TourFile*> saved_meanwhile();
  // A guess, so that a time limit can leave room for them.
  [[nodiscard]] double seconds_to_write(const Instance& instance) const;

  struct Written {
    std::vector<std::string> failures = {};
    bool has_the_tour = false;  // all files for it do, and there is one
  };
  // Tries each, whatever became of the others. A run that was stopped leaves a shorter tour in its
  // file, and a picture unless its own tour has been saved.
  [[nodiscard]] Written write(const Instance& instance, const Result& result);

 private:
  std::vector<TourFile> tours_;
  std::optional<std::string> plot_;
  std::optional<std::string> trails_;
  bool plain_;
};

}  // namespace swarmtsp::cli
