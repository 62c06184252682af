#include "cli/signals.hpp"

#include <chrono>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace swarmtsp::cli {

// A thread waits for the signals, because a handler may not touch a stop source.
std::stop_token stop_on_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);

  const std::stop_source source;
  std::thread([signals, source] {
    int signal = 0;
    sigwait(&signals, &signal);
    source.request_stop();
    // timeout(1) and shells may deliver one signal twice.
    const auto patient_until = std::chrono::steady_clock::now() + std::chrono::seconds(2);
    while (sigwait(&signals, &signal) != 0 || std::chrono::steady_clock::now() < patient_until) {
    }
    std::_Exit(128 + signal);
  }).detach();
  return source.get_token();
}

}  // namespace swarmtsp::cli
