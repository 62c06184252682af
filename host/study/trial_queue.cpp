#include "study/trial_queue.hpp"

#include "swarmtsp/error.hpp"

namespace swarmtsp {

TrialQueue::TrialQueue(const std::vector<Trial>& trials, const StudyPlan& plan,
                       const Address& address)
    : trials_(trials),
      journal_(plan.journal),
      keys_(plan.journal == nullptr && plan.ranks == nullptr ? std::vector<std::string>{}
                                                             : trial_keys(trials)),
      side_by_side_(trials.size(), 1),
      forward_stop_(plan.stop, [this] { stop_.request_stop(); }),
      outcomes_(trials.size()) {
  std::vector<std::size_t> waiting;
  for (std::size_t trial = 0; trial < trials.size(); ++trial) {
    ++kinds_[trials[trial].label].left;
    const Outcome* saved = journal_ == nullptr ? nullptr : journal_->find(keys_[trial]);
    if (saved != nullptr) {
      enter(trial, *saved);
    } else {
      waiting.push_back(trial);
    }
  }
  resumed_ = finished_;
  batches_ = batches_of(trials, waiting, threads_at(address, plan.threads), address.size);
  for (const Batch& batch : batches_) {
    for (const std::size_t trial : batch.trials)
      side_by_side_[trial] = static_cast<double>(batch.trials.size());
  }
}

const Batch* TrialQueue::take() {
  const std::scoped_lock lock(mutex_);
  return next_ == batches_.size() || stop_.stop_requested() ? nullptr : &batches_[next_++];
}

void TrialQueue::deliver(std::size_t trial, const Outcome& outcome) {
  // A failure may be the machine's, so it is tried again.
  if (journal_ != nullptr && outcome.error.empty()) journal_->add(keys_.at(trial), outcome);
  const std::scoped_lock lock(mutex_);
  enter(trial, outcome);
}

void TrialQueue::fail(const Error& error) {
  const std::scoped_lock lock(mutex_);
  const auto* no_tour = dynamic_cast<const NoTourError*>(&error);
  if (!error_)
    error_ =
        no_tour == nullptr ? std::make_exception_ptr(error) : std::make_exception_ptr(*no_tour);
  stop_.request_stop();
}

void TrialQueue::enter(std::size_t trial, const Outcome& outcome) {
  const double seconds = outcome.result.seconds / side_by_side_.at(trial);
  outcomes_[trial] = outcome;
  Kind& kind = kinds_[trials_[trial].label];
  --kind.left;
  ++kind.finished;
  kind.seconds += seconds;
  ++finished_;
  run_seconds_ += seconds;
}

// A trial is expected to take as long as its kind has, or until one of those ends, as any has.
StudyProgress TrialQueue::progress(int workers) {
  const std::scoped_lock lock(mutex_);
  StudyProgress now{finished_, resumed_, trials_.size(),
                    std::chrono::duration<double>(Clock::now() - start_).count(), std::nullopt};
  if (finished_ == 0) return now;
  double left = 0;
  for (const auto& [label, kind] : kinds_) {
    left += kind.left * (kind.finished > 0 ? kind.seconds / kind.finished
                                           : run_seconds_ / static_cast<double>(finished_));
  }
  now.seconds_left = left / workers;
  return now;
}

Outcomes TrialQueue::close(Outcomes* salvage) {
  const std::scoped_lock lock(mutex_);
  if (!error_) return std::move(outcomes_);
  if (salvage != nullptr) *salvage = std::move(outcomes_);
  std::rethrow_exception(error_);
}

}  // namespace swarmtsp
