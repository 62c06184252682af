// Saves a long run's best tour now and then, so that even SIGKILL leaves one to resume from.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "cli/tour_file.hpp"

namespace swarmtsp::cli {

// It has a thread of its own, so neither a slow disk nor a long iteration holds up the other.
class Checkpointer {
 public:
  using Clock = std::chrono::steady_clock;

  // No save begins after `until`, since the last would have to wait for it. Nobody else may use the
  // files while this lives. One that has a shorter tour is left alone.
  Checkpointer(Instance instance, std::vector<TourFile*> files, Clock::time_point until);

  void offer(const Tour& tour);

 private:
  void keep_saving(const std::stop_token& stop);
  void save(const Tour& tour);

  Instance instance_;
  std::vector<TourFile*> files_;
  Clock::time_point until_;
  bool has_warned_ = false;
  std::mutex mutex_;
  std::condition_variable_any offered_;
  Tour unsaved_;
  std::jthread thread_;
};

}  // namespace swarmtsp::cli
