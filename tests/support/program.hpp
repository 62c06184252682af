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
  int signal = 0;         // sent at the first output on standard error
};

// No GPU is visible to it.
Outcome run_program(const std::vector<std::string>& arguments, Circumstances circumstances = {});

}  // namespace swarmtsp::test
