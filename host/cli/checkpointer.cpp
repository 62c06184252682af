#include "cli/checkpointer.hpp"

#include <utility>

#include "cli/warnings.hpp"

namespace swarmtsp::cli {

Checkpointer::Checkpointer(Instance instance, std::vector<TourFile*> files, Clock::time_point until)
    : instance_(std::move(instance)),
      files_(std::move(files)),
      until_(until),
      thread_([this](const std::stop_token& stop) { keep_saving(stop); }) {}

void Checkpointer::offer(const Tour& tour) {
  const std::scoped_lock lock(mutex_);
  unsaved_ = tour;
  offered_.notify_one();
}

// Saving takes a twentieth of the time at most.
void Checkpointer::keep_saving(const std::stop_token& stop) {
  constexpr Clock::duration least_pause = std::chrono::seconds(1);
  for (Clock::duration pause = least_pause;;) {
    std::unique_lock lock(mutex_);
    offered_.wait_for(lock, stop, pause, [] { return false; });
    offered_.wait(lock, stop, [&] { return !unsaved_.empty(); });
    const Clock::time_point start = Clock::now();
    if (stop.stop_requested() || start > until_) return;
    const Tour tour = std::exchange(unsaved_, {});
    lock.unlock();
    save(tour);
    pause = std::max(least_pause, 20 * (Clock::now() - start));
  }
}

// The search goes on: the disk may have room again by its end.
void Checkpointer::save(const Tour& tour) {
  for (TourFile* file : files_) {
    try {
      const double length = instance_.length(tour);
      if (!file->has_shorter(instance_, length)) file->write(instance_, tour, length);
    } catch (const std::exception& error) {
      if (!std::exchange(has_warned_, true))
        warn(std::string("the best tour so far is not saved: ") + error.what());
    }
  }
}

}  // namespace swarmtsp::cli
