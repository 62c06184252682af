#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <new>

#include "cli/command.hpp"
#include "cli/ranks.hpp"
#include "cli/signals.hpp"
#include "cli/warnings.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp::cli {
namespace {

constexpr int failed = 1;
constexpr int wrong_call = 2;

std::string usage() {
  std::string text =
      "Solves the travelling salesman problem with swarms.\n\nUsage: swarmtsp COMMAND "
      "[ARGUMENT...]\n\n";
  for (const Command& command : commands())
    text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  return text + "\n'swarmtsp COMMAND --help' lists a command's options.\n";
}

int dispatch(int argc, const char* const* argv, Communicator* ranks) {
  if (argc < 2) {
    std::fputs(usage().c_str(), stderr);
    return wrong_call;
  }
  const std::string name = argv[1];
  if (const Command* command = command_named(name))
    return run_command(*command, argc - 1, argv + 1, ranks);
  if (name == "--version") {
    print("swarmtsp " + version() + "\n");
  } else if (name == "--help" || name == "-h" || name == "help") {
    print(usage());
  } else {
    throw OptionError("unknown command '" + name + "'; 'swarmtsp --help' lists them");
  }
  return 0;
}

// Rank 0 speaks for all, so that a fault that all have is told once.
int report(const char* message, int status, Communicator* ranks) {
  const int rank = ranks == nullptr ? 0 : ranks->address().rank;
  if (rank != 0) {
    ranks->send(0, {Message::Kind::failed, fmt::format("rank {}: {}", rank, message)});
    return 0;
  }
  if (ranks != nullptr) ranks->send_to_all({Message::Kind::stop});
  complain(message);
  return status;
}

// Without `ranks` afterwards, only rank 0 goes on.
bool takes_part(const Command* command, std::unique_ptr<Communicator>& ranks) {
  const Address launched = launched_address();
  if (launched.size == 1) return true;
  if (command == nullptr || !command->uses_ranks) return launched.rank == 0;
  // With no size, this may be a child of a rank, in which MPI would not start.
  if (launched.size == unknown_size) {
    if (launched.rank == 1)
      warn("the launcher does not say how many ranks it started, so rank 0 works alone");
    return launched.rank == 0;
  }
  stop_on_signals();  // before MPI starts its threads
  try {
    ranks = join_ranks(launched);
    return true;
  } catch (const Error& error) {
    if (launched.rank == 0) {
      warn(fmt::format("{} ranks were started, but rank 0 works alone: {}", launched.size,
                       error.what()));
    }
    return launched.rank == 0;
  }
}

}  // namespace
}  // namespace swarmtsp::cli

int main(int argc, char** argv) {
  namespace cli = swarmtsp::cli;
  std::signal(SIGXFSZ, SIG_IGN);  // a file size limit is then an error that we can report
  std::unique_ptr<swarmtsp::Communicator> ranks;
  try {
    if (!cli::takes_part(argc < 2 ? nullptr : cli::command_named(argv[1]), ranks)) return 0;
    return cli::dispatch(argc, argv, ranks.get());
  } catch (const swarmtsp::OptionError& error) {
    return cli::report(error.what(), cli::wrong_call, ranks.get());
  } catch (const std::bad_alloc&) {
    return cli::report("out of memory", cli::failed, ranks.get());
  } catch (const std::exception& error) {
    return cli::report(error.what(), cli::failed, ranks.get());
  }
}
