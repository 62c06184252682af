// The finished runs of a study, one a line, so that it can resume. docs/outputs.md has the format.
#pragma once

#include <filesystem>
#include <fstream>
#include <map>

#include "study/trial.hpp"

namespace swarmtsp {

// For each trial, a hash of all that decides its result: the instance, the options and the solver.
std::vector<std::string> trial_keys(const std::vector<Trial>& trials);
std::string combined_key(const std::vector<std::string>& keys);

// One line of a journal, and back. The second throws an Error for anything else.
std::string journal_line(const std::string& key, const Outcome& outcome);
std::pair<std::string, Outcome> read_journal_line(const std::string& line);

class Journal {
 public:
  // Reads the file, or starts it. Throws an Error if it is something else, or cannot be written.
  explicit Journal(const std::filesystem::path& file);

  // Null if there is none.
  [[nodiscard]] const Outcome* find(const std::string& key) const;
  [[nodiscard]] bool has_other_instances_than(const std::vector<Trial>& trials) const;
  // Several threads may call it at once.
  void add(const std::string& key, const Outcome& outcome);

 private:
  void append(const std::string& text);
  [[noreturn]] void fail_to(std::string_view act) const;

  std::filesystem::path file_;
  std::map<std::string, Outcome> saved_;
  std::ofstream output_;
};

}  // namespace swarmtsp
