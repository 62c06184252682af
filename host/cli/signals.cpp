#include "cli/signals.hpp"

#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "cli/command.hpp"

namespace swarmtsp::cli {
namespace {

std::atomic<bool> nothing_to_lose = false;

// A thread waits for the signals, because a handler may not touch a stop source.
std::stop_token watch_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  // A closed terminal, unless nohup has said to go on.
  if (struct sigaction action{};
      sigaction(SIGHUP, nullptr, &action) == 0 && action.sa_handler != SIG_IGN)
    sigaddset(&signals, SIGHUP);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  const std::stop_source source;
  std::thread([signals, source] {
    int signal = 0;
    sigwait(&signals, &signal);
    source.request_stop();
    // timeout(1) and shells may deliver one signal twice.
    const auto patient_until = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    std::this_thread::sleep_for(std::chrono::milliseconds(700));
    if (nothing_to_lose) {
      complain("stopped while reading; no output was written");
      std::_Exit(128 + signal);
    }
    while (sigwait(&signals, &signal) != 0 || std::chrono::steady_clock::now() < patient_until) {
    }
    std::_Exit(128 + signal);
  }).detach();
  return source.get_token();
}

}  // namespace

ExitOnSignal::ExitOnSignal() { nothing_to_lose = true; }
ExitOnSignal::~ExitOnSignal() { nothing_to_lose = false; }

std::stop_token stop_on_signals() {
  static const std::stop_token stop = watch_signals();
  return stop;
}

}  // namespace swarmtsp::cli
