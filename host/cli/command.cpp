#include "cli/command.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cxxopts.hpp>
#include <system_error>

#include "support/printable.hpp"

namespace swarmtsp::cli {
namespace {

cxxopts::Options parser_for(const Command& command) {
  cxxopts::Options parser("swarmtsp " + command.name, command.summary + ".");
  std::string usage;
  for (const std::string& operand : command.operands) usage += operand + " ";
  parser.custom_help(usage + "[OPTION...]").set_width(100);
  for (const Flag& flag : command.flags) {
    if (flag.value.empty()) {
      parser.add_options()(flag.name, flag.help);
    } else {
      parser.add_options()(flag.name, flag.help, cxxopts::value<std::string>(), flag.value);
    }
  }
  parser.add_options()("h,help", "show this help");
  return parser;
}

Arguments parse(cxxopts::Options& parser, int argc, const char* const* argv) {
  try {
    const cxxopts::ParseResult parsed = parser.parse(argc, argv);
    Arguments arguments{parsed.unmatched(), {}};
    for (const cxxopts::KeyValue& flag : parsed.arguments())
      arguments.flags.emplace_back(flag.key(), flag.value());
    return arguments;
  } catch (const std::exception& error) {
    throw OptionError(error.what());
  }
}

void check_operands(const Command& command, const std::vector<std::string>& given) {
  const bool any_number =
      !command.operands.empty() && command.operands.back().find("...") != std::string::npos;
  if (given.size() > command.operands.size() && !any_number) {
    throw OptionError("unexpected argument '" + given[command.operands.size()] + "'");
  }
  if (given.size() < command.operands.size() && !command.operands[given.size()].starts_with('[')) {
    throw OptionError(command.name + " needs a " + command.operands[given.size()]);
  }
}

}  // namespace

std::optional<std::string> Arguments::text(const std::string& name) const {
  const auto last = std::find_if(flags.rbegin(), flags.rend(),
                                 [&](const auto& flag) { return flag.first == name; });
  if (last == flags.rend()) return std::nullopt;
  return last->second;
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  std::vector<std::string> values;
  for (const auto& [flag, value] : flags) {
    if (flag == name) values.push_back(value);
  }
  return values;
}

bool Arguments::is_set(const std::string& name) const {
  const std::optional<std::string> given = text(name);
  return given && cxxopts::KeyValue(name, *given).as<bool>();
}

int run_command(const Command& command, int argc, const char* const* argv, Communicator* ranks) {
  cxxopts::Options parser = parser_for(command);
  Arguments arguments = parse(parser, argc, argv);
  arguments.ranks = ranks;
  if (arguments.is_set("help")) {
    if (!arguments.only_helps()) print(parser.help() + command.epilogue);
    return 0;
  }
  check_operands(command, arguments.operands);
  if (ranks != nullptr &&
      std::any_of(argv, argv + argc, [](std::string_view word) { return word == "-"; }))
    throw OptionError("only rank 0 has standard input: name a file that every rank can read");
  return command.run(arguments);
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all = {
      solve_command(),     solve_many_command(), check_command(),      compare_command(),
      reproduce_command(), bench_command(),      algorithms_command(), generate_command(),
      devices_command(),   completion_command(), manual_command()};
  return all;
}

const Command* command_named(std::string_view name) {
  const auto found = std::find_if(commands().begin(), commands().end(),
                                  [=](const Command& command) { return command.name == name; });
  return found == commands().end() ? nullptr : &*found;
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void complain(std::string_view message) {
  std::fputs(("swarmtsp: " + harmless(message, "\n") + '\n').c_str(), stderr);
}

}  // namespace swarmtsp::cli
