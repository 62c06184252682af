// Runs the swarmtsp command as a user would.
#pragma once

#include <string>
#include <vector>

namespace swarmtsp::test {

struct Outcome {
  int status = 0;  // 128 + the signal, if one ended it
  std::string out;
  std::string err;
};

struct Circumstances {
  bool terminal = false;  // for standard error
  int signal = 0;         // sent once standard error has shown `cue`
  std::string cue = {};
  std::string state_folder = {};            // XDG_STATE_HOME; a new one if empty
  std::string input = "/dev/null";          // the file on standard input
  std::string limit = {};                   // for ulimit, such as "-f 1"
  std::string awaited_file = {};            // if set, the signal is sent once this exists
  std::vector<std::string> variables = {};  // NAME=VALUE
};

// No GPU is visible to it.
Outcome run_program(const std::vector<std::string>& arguments,
                    const Circumstances& circumstances = {});

}  // namespace swarmtsp::test
