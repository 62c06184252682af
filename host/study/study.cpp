#include "study/study.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "backend/cpu/workers.hpp"
#include "study/batch.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

class Study {
 public:
  Study(const std::vector<Trial>& trials, const StudyPlan& plan)
      : trials_(trials), plan_(plan), keys_(trial_keys(trials)), outcomes_(trials.size()) {
    std::vector<std::size_t> waiting;
    for (std::size_t index = 0; index < trials.size(); ++index) {
      ++kinds_[trials[index].label].left;
      const Outcome* saved = plan.journal == nullptr ? nullptr : plan.journal->find(keys_[index]);
      if (saved != nullptr) {
        enter(index, *saved, 1);
      } else {
        waiting.push_back(index);
      }
    }
    const int threads = plan.threads == 0 ? cpu::Workers::cores() : plan.threads;
    resumed_ = finished_;
    batches_ = batches_of(trials, waiting, threads, 1);
    workers_ = static_cast<int>(std::clamp<std::size_t>(batches_.size(), 1, threads));
    // Against the clock, a run with more threads than the others would do better.
    const bool timed = std::any_of(trials.begin(), trials.end(),
                                   [](const Trial& trial) { return trial.options.time_limit; });
    threads_each_ = timed ? 1 : threads / workers_;
  }

  Outcomes run() {
    const std::stop_callback forward(plan_.stop, [&] { stop_.request_stop(); });
    std::vector<std::jthread> threads;
    std::unique_lock lock(mutex_);
    for (; busy_ < workers_; ++busy_) threads.emplace_back([&, worker = busy_] { work(worker); });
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

  void work(int worker) {
    std::unique_lock lock(mutex_);
    while (next_ < batches_.size() && !stop_.stop_requested()) {
      const Batch& batch = batches_[next_++];
      lock.unlock();
      const auto deliver = [&](std::size_t index, const Outcome& outcome) {
        const std::scoped_lock delivering(mutex_);
        if (plan_.journal != nullptr) plan_.journal->add(keys_[index], outcome);
        enter(index, outcome, batch.trials.size());
      };
      run_batch(trials_, batch,
                {threads_each_, worker, stop_.get_token(), deliver,
                 [&](const std::string& error) { fail(error); }});
      lock.lock();
    }
    --busy_;
    idle_.notify_all();
  }

  void fail(const std::string& error) {
    const std::scoped_lock lock(mutex_);
    if (!error_) error_ = error;
    stop_.request_stop();
  }

  void enter(std::size_t index, const Outcome& outcome, std::size_t side_by_side) {
    const double seconds = outcome.result.seconds / static_cast<double>(side_by_side);
    outcomes_[index] = outcome;
    Kind& kind = kinds_[trials_[index].label];
    --kind.left;
    ++kind.finished;
    kind.seconds += seconds;
    ++finished_;
    run_seconds_ += seconds;
  }

  // A trial is expected to take as long as its kind has, or until one of those ends, as any has.
  [[nodiscard]] StudyProgress progress() const {
    StudyProgress now{finished_, resumed_, trials_.size(),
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
  std::vector<Batch> batches_;
  std::size_t resumed_;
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
