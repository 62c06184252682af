// What `compare` and `reproduce` share: the journal, the progress line and the outputs.
#pragma once

#include "cli/command.hpp"
#include "report/page.hpp"
#include "report/table.hpp"
#include "study/study.hpp"

namespace swarmtsp::cli {

std::vector<Flag> study_flags();
std::optional<int> runs_flag(const Arguments& arguments);
Format printed_format(const Arguments& arguments);
Format file_format(const std::filesystem::path& file);

// Each is called only if it is asked for.
struct StudyOutputs {
  std::function<std::string(Format)> render;
  std::function<std::vector<ChartFile>()> charts;
  std::function<std::string()> traces = {};
  std::string failure = {};  // if there is one, the result is only printed
};

class StudySession {
 public:
  // Checks the flags, and that each output can be written.
  StudySession(const Arguments& arguments, const std::vector<std::string>& inputs);

  Outcomes run(const std::vector<Trial>& trials);
  // Prints and writes the result. Throws an Error after that if a signal has left runs undone, or
  // for the outputs' failure.
  void deliver(const StudyOutputs& outputs) const;

 private:
  std::optional<Journal> open_journal(const std::vector<Trial>& trials);

  std::stop_token stop_;
  Communicator* ranks_;
  bool only_helps_;
  int threads_;
  bool quiet_;
  Format printed_;
  std::vector<std::pair<std::string, Format>> outputs_;
  std::optional<std::string> traces_;
  std::optional<std::string> charts_;
  std::optional<std::filesystem::path> journal_;
  bool keep_journal_;
  Overwrite overwrite_;
  std::size_t total_ = 0;
  std::size_t finished_ = 0;
};

}  // namespace swarmtsp::cli
