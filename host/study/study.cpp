#include "study/study.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "backend/cpu/workers.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

class Study {
 public:
  Study(const std::vector<Trial>& trials, const StudyPlan& plan)
      : trials_(trials), plan_(plan), keys_(trial_keys(trials)), outcomes_(trials.size()) {
    for (std::size_t index = 0; index < trials.size(); ++index) {
      ++kinds_[trials[index].label].left;
      const Outcome* saved = plan.journal == nullptr ? nullptr : plan.journal->find(keys_[index]);
      if (saved != nullptr) {
        enter(index, *saved);
      } else {
        waiting_.push_back(index);
      }
    }
    const int threads = plan.threads == 0 ? cpu::Workers::cores() : plan.threads;
    workers_ = static_cast<int>(std::clamp<std::size_t>(waiting_.size(), 1, threads));
    // Against the clock, a run with more threads than the others would do better.
    const bool timed = std::any_of(trials.begin(), trials.end(),
                                   [](const Trial& trial) { return trial.options.time_limit; });
    threads_each_ = timed ? 1 : threads / workers_;
  }

  Outcomes run() {
    const std::stop_callback forward(plan_.stop, [&] { stop_.request_stop(); });
    std::vector<std::jthread> threads;
    std::unique_lock lock(mutex_);
    for (; busy_ < workers_; ++busy_) threads.emplace_back([&] { work(); });
    do {
      if (plan_.on_progress) plan_.on_progress(progress());
    } while (!idle_.wait_for(lock, std::chrono::milliseconds(200), [&] { return busy_ == 0; }));
    if (error_) throw Error(*error_);
    return std::move(outcomes_);
  }

 private:
  struct Kind {
    int left = 0;
    int finished = 0;
    double seconds = 0;
  };

  void work() {
    std::unique_lock lock(mutex_);
    while (next_ < waiting_.size() && !stop_.stop_requested()) {
      const std::size_t index = waiting_[next_++];
      lock.unlock();
      const std::optional<std::string> error = attempt(index);
      lock.lock();
      if (error && !error_) error_ = trials_[index].label + ": " + *error;
      if (error) stop_.request_stop();
    }
    --busy_;
    idle_.notify_all();
  }

  // Returns what went wrong, if anything did.
  std::optional<std::string> attempt(std::size_t index) {
    try {
      Trial trial = trials_[index];
      trial.options.threads = threads_each_;
      trial.options.stop = stop_.get_token();
      const Outcome outcome = run_trial(trial);
      if (stop_.stop_requested()) return std::nullopt;  // its last iteration may have been cut
      const std::scoped_lock lock(mutex_);
      if (plan_.journal != nullptr) plan_.journal->add(keys_[index], outcome);
      enter(index, outcome);
      return std::nullopt;
    } catch (const std::bad_alloc&) {
      return "out of memory";
    } catch (const std::exception& error) {
      return error.what();
    }
  }

  void enter(std::size_t index, const Outcome& outcome) {
    outcomes_[index] = outcome;
    Kind& kind = kinds_[trials_[index].label];
    --kind.left;
    ++kind.finished;
    kind.seconds += outcome.result.seconds;
    ++finished_;
    run_seconds_ += outcome.result.seconds;
  }

  // A trial is expected to take as long as its kind has, or until one of those ends, as any has.
  [[nodiscard]] StudyProgress progress() const {
    StudyProgress now{finished_, trials_.size() - waiting_.size(), trials_.size(),
                      std::chrono::duration<double>(Clock::now() - start_).count(), std::nullopt};
    if (finished_ == 0) return now;
    double left = 0;
    for (const auto& [label, kind] : kinds_) {
      left += kind.left * (kind.finished > 0 ? kind.seconds / kind.finished
                                             : run_seconds_ / static_cast<double>(finished_));
    }
    now.seconds_left = left / workers_;
    return now;
  }

  using Clock = std::chrono::steady_clock;

  const std::vector<Trial>& trials_;
  const StudyPlan& plan_;
  std::vector<std::string> keys_;
  std::vector<std::size_t> waiting_;
  int workers_;
  int threads_each_;
  Clock::time_point start_ = Clock::now();
  std::stop_source stop_;

  std::mutex mutex_;  // guards all below
  std::condition_variable idle_;
  Outcomes outcomes_;
  std::map<std::string, Kind> kinds_;
  std::size_t next_ = 0;
  std::size_t finished_ = 0;
  double run_seconds_ = 0;
  int busy_ = 0;
  std::optional<std::string> error_;
};

}  // namespace

Outcomes run_study(const std::vector<Trial>& trials, const StudyPlan& plan) {
  return Study(trials, plan).run();
}

}  // namespace swarmtsp
