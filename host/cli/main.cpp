#include <fmt/core.h>

#include <csignal>
#include <cstdio>
#include <new>

#include "cli/command.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp::cli {
namespace {

constexpr int failed = 1;
constexpr int wrong_call = 2;

std::string usage(const std::vector<Command>& commands) {
  std::string text =
      "Solves the travelling salesman problem with swarms.\n\nUsage: swarmtsp COMMAND "
      "[ARGUMENT...]\n\n";
  for (const Command& command : commands)
    text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  return text + "\n'swarmtsp COMMAND --help' lists a command's options.\n";
}

int dispatch(int argc, const char* const* argv) {
  const std::vector<Command> commands = {
      solve_command(), check_command(),      compare_command(),  reproduce_command(),
      bench_command(), algorithms_command(), generate_command(), devices_command()};
  if (argc < 2) {
    std::fputs(usage(commands).c_str(), stderr);
    return wrong_call;
  }
  const std::string name = argv[1];
  for (const Command& command : commands) {
    if (command.name == name) return run_command(command, argc - 1, argv + 1);
  }
  if (name == "--version") {
    print("swarmtsp " + version() + "\n");
  } else if (name == "--help" || name == "-h" || name == "help") {
    print(usage(commands));
  } else {
    throw OptionError("unknown command '" + name + "'; 'swarmtsp --help' lists them");
  }
  return 0;
}

int report(const char* message, int status) {
  complain(message);
  return status;
}

}  // namespace
}  // namespace swarmtsp::cli

int main(int argc, char** argv) {
  namespace cli = swarmtsp::cli;
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then an error that we can report
  try {
    return cli::dispatch(argc, argv);
  } catch (const swarmtsp::OptionError& error) {
    return cli::report(error.what(), cli::wrong_call);
  } catch (const std::bad_alloc&) {
    return cli::report("out of memory", cli::failed);
  } catch (const std::exception& error) {
    return cli::report(error.what(), cli::failed);
  }
}
