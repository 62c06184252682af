#include "study/study.hpp"

#include <future>

#include "study/remote.hpp"
#include "study/trial_queue.hpp"

namespace swarmtsp {

Outcomes run_study(const std::vector<Trial>& trials, const StudyPlan& plan) {
  using namespace std::chrono_literals;
  const Address address = plan.ranks == nullptr ? Address{} : plan.ranks->address();
  TrialQueue queue(trials, plan, address);
  const ThreadShare share(trials, (queue.batches() + address.size - 1) / address.size,
                          threads_at(address, plan.threads));
  const auto work = [&](int worker) {
    const WorkerContext context{
        share, worker, queue.stop(),
        [&](std::size_t trial, const Outcome& outcome) { queue.deliver(trial, outcome); },
        [&](const Error& error) { queue.fail(error); }};
    while (const Batch* batch = queue.take()) run_batch(trials, *batch, context);
  };

  auto next_report = std::chrono::steady_clock::now();
  const auto report = [&] {
    if (!plan.on_progress || std::chrono::steady_clock::now() < next_report) return;
    plan.on_progress(queue.progress(share.workers * address.size));
    next_report = std::chrono::steady_clock::now() + 200ms;
  };
  report();
  std::vector<std::future<void>> workers;
  for (int worker = 0; worker < share.workers; ++worker)
    workers.push_back(std::async(std::launch::async, work, worker));
  if (plan.ranks != nullptr) lead_ranks(*plan.ranks, queue, report);
  for (std::future<void>& worker : workers) {
    while (worker.wait_for(200ms) != std::future_status::ready) report();
    worker.get();
  }
  return queue.close(plan.salvage);
}

}  // namespace swarmtsp
