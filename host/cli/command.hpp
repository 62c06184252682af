// A command's flags, and the arguments that it was called with.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <utility>
#include <vector>

#include "comm/communicator.hpp"
#include "support/words.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp::cli {

struct Flag {
  std::string name;
  std::string value;  // what help calls it; empty for a switch
  std::string help;
  std::string choices = {};  // with commas, for completion
};

struct Arguments {
  std::vector<std::string> operands;
  std::vector<std::pair<std::string, std::string>> flags;
  Communicator* ranks = nullptr;  // under mpirun

  // Whether it is a rank that writes and prints nothing.
  [[nodiscard]] bool only_helps() const { return ranks != nullptr && ranks->address().rank != 0; }

  // Of a repeated flag, the last.
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] bool is_set(const std::string& name) const;

  template <class Number>
  [[nodiscard]] std::optional<Number> number(const std::string& name) const {
    const std::optional<std::string> given = text(name);
    if (!given) return std::nullopt;
    return parse_number<Number>("--" + name, *given);
  }
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> operands;  // one in brackets is optional; NAME... is several
  std::vector<Flag> flags;
  int (*run)(const Arguments&);
  std::string epilogue = {};
  bool uses_ranks = false;
};

// `argv[0]` is the command's name. Returns the exit status.
int run_command(const Command& command, int argc, const char* const* argv, Communicator* ranks);

// Writes to standard output, and throws if that fails.
void print(std::string_view text);

// One line on standard error. It may hold the user's text.
void complain(std::string_view message);

Command solve_command();
Command solve_many_command();
Command check_command();
Command compare_command();
Command reproduce_command();
Command algorithms_command();
Command generate_command();
Command devices_command();
Command bench_command();
Command completion_command();
Command manual_command();

const std::vector<Command>& commands();
// Null if there is none.
const Command* command_named(std::string_view name);

}  // namespace swarmtsp::cli
