#include "helpers/program.hpp"

#include <fcntl.h>
#include <pty.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "helpers/instances.hpp"

namespace swarmtsp::test {

Outcome run_program(const std::vector<std::string>& arguments, const Circumstances& circumstances) {
  std::array<int, 2> err{};
  const int opened = circumstances.terminal
                         ? openpty(&err.front(), &err.back(), nullptr, nullptr, nullptr)
                         : pipe(err.data());
  if (opened != 0) throw std::runtime_error("cannot open a channel for standard error");
  const Folder folder;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, folder.path("out").c_str(),
                                   O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, circumstances.input.c_str(), O_RDONLY,
                                   0);
  posix_spawn_file_actions_adddup2(&actions, err[1], STDERR_FILENO);

  const std::string state =
      circumstances.state_folder.empty() ? folder.path("") : circumstances.state_folder;
  std::vector<std::string> words = {"env", "CUDA_VISIBLE_DEVICES=-1", "XDG_STATE_HOME=" + state};
  words.insert(words.end(), circumstances.variables.begin(), circumstances.variables.end());
  words.emplace_back(SWARMTSP_PROGRAM);
  words.insert(words.end(), arguments.begin(), arguments.end());
  if (!circumstances.limit.empty())
    words.insert(words.begin(),
                 {"sh", "-c", "ulimit " + circumstances.limit + " && exec \"$@\"", "sh"});
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  pid_t child = 0;
  const int spawned = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(err[1]);
  if (spawned != 0) throw std::runtime_error("cannot start the program");

  Outcome outcome;
  int signal = circumstances.signal;
  if (!circumstances.awaited_file.empty()) {
    for (int look = 0; look < 6000 && !std::filesystem::exists(circumstances.awaited_file); ++look)
      usleep(10'000);
    kill(child, std::exchange(signal, 0));
  }
  std::array<char, 4096> chunk{};
  for (ssize_t count = 0; (count = read(err[0], chunk.data(), chunk.size())) > 0;) {
    outcome.err.append(chunk.data(), count);
    if (signal != 0 && outcome.err.find(circumstances.cue) != std::string::npos)
      kill(child, std::exchange(signal, 0));
  }
  close(err[0]);
  int status = 0;
  waitpid(child, &status, 0);
  outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
  outcome.out = folder.read("out");
  return outcome;
}

}  // namespace swarmtsp::test
