// The man page, from the commands' own flags and the registry.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "swarmtsp/algorithms.hpp"

namespace swarmtsp::cli {
namespace {

std::string roff(std::string_view text) {
  std::string safe = "\\&";
  for (const char letter : text)
    safe += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
  return safe;
}

std::string tagged(const std::string& bold, const std::string& slanted, const std::string& text) {
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(bold), roff(slanted), roff(text));
}

std::string command_section(const Command& command) {
  std::string text = fmt::format(".SS \"swarmtsp {} {}\"\n{}.\n", command.name,
                                 fmt::join(command.operands, " "), roff(command.summary));
  for (const Flag& flag : command.flags) text += tagged("--" + flag.name, flag.value, flag.help);
  return text;
}

int run_manual(const Arguments& /*arguments*/) {
  std::string page = fmt::format(R"(.TH SWARMTSP 1 "" "swarmtsp {}"
.nh
.ad l
.SH NAME
swarmtsp \- solve the travelling salesman problem with swarms
.SH SYNOPSIS
.B swarmtsp
.I COMMAND
.RI [ ARGUMENT ...]
.br
.B swarmtsp \-\-version
.SH DESCRIPTION
.B swarmtsp solve
.I FILE
finds a short tour, and stops by itself.
Results go to standard output, and progress and errors to standard error.
Ctrl\-C ends a search, and still writes the best tour.
Under mpirun each rank is an island.
.SH COMMANDS
)",
                                 version());
  for (const Command& command : commands()) page += command_section(command);
  page +=
      ".SH METHODS\n.B swarmtsp algorithms\n.I NAME\nlists a method's parameters and presets.\n";
  for (const AlgorithmInfo& method : algorithms()) page += tagged(method.name, "", method.summary);
  page += ".SH ENVIRONMENT\n" + tagged("CUDA_VISIBLE_DEVICES", "", "the GPUs that may be used") +
          tagged("SWARMTSP_ALONE", "", "if set, each process under mpirun works by itself") +
          tagged("XDG_STATE_HOME", "", "where an interrupted study keeps its runs") +
          ".SH EXIT STATUS\n" + tagged("0", "", "done") +
          tagged("1", "", "a bad file or a failed run") + tagged("2", "", "a wrong call") +
          ".SH SEE ALSO\nThe whole manual is installed in share/doc/swarmtsp.\n";
  print(page);
  return 0;
}

}  // namespace

Command manual_command() {
  return {"manual", "Print the man page: swarmtsp manual | man -l -", {}, {}, run_manual};
}

}  // namespace swarmtsp::cli
