#include "study/batch.hpp"

#include <algorithm>
#include <map>

#include "cuda/backend.hpp"
#include "solve/backend_choice.hpp"
#include "solve/gpu_reservation.hpp"
#include "solve/proving.hpp"
#include "support/thread_pool.hpp"

namespace swarmtsp {
namespace {

// Trials that agree in this launch the same kernels.
auto likeness_of(const Trial& trial) {
  const Options& options = trial.options;
  return std::tuple(trial.instance.cities(), options.algorithm, options.preset, options.parameters,
                    options.agents, options.local_search, options.backend, options.iterations,
                    options.time_limit, options.tours, options.prove);
}

template <class Work>
void reporting_failure(const Trial& trial, const WorkerContext& context, Work work) {
  try {
    work();
  } catch (const std::bad_alloc&) {
    context.fail(Error(trial.label + ": out of memory"));
  } catch (const NoTourError& error) {
    context.fail(NoTourError(trial.label + ": " + error.what(), error.proved()));
  } catch (const std::exception& error) {
    context.fail(Error(trial.label + ": " + error.what()));
  }
}

// `work` gets the trial with this worker's threads and stop. Nothing if the study is to end.
template <class Work>
std::optional<Outcome> attempt(Trial trial, int threads, const WorkerContext& context, Work work) {
  trial.options.threads = threads;
  trial.options.stop = context.stop;
  std::optional<Outcome> outcome;
  reporting_failure(trial, context, [&] {
    try {
      outcome = work(trial);
    } catch (const Error& error) {
      if (!trial.may_fail) throw;
      outcome = Outcome::failure(error.what());
    }
  });
  // After a stop, its last iteration may have been cut.
  return context.stop.stop_requested() ? std::nullopt : outcome;
}

void run_alone(const std::vector<Trial>& trials, std::size_t index, const WorkerContext& context,
               const RunSetup& setup) {
  const auto run = [&](const Trial& trial) { return run_trial(trial, setup); };
  if (const auto outcome = attempt(trials[index], context.share.threads_each, context, run))
    context.deliver(index, *outcome);
}

// With `agents` chosen, if that is automatic.
std::pair<Options, Settings> sized_options(const Trial& trial, int threads, int gpu) {
  Options options = options_before_proof(trial.instance, trial.options);
  options.threads = threads;
  const auto settings = [&] { return resolve_settings(options, trial.instance.cities()); };
  if (options.agents == automatic_agents)
    options.agents = choose_agents(InstanceData::of(trial.instance), options, settings(), gpu);
  return {options, settings()};
}

// Returns the outcomes that still lack their proof, and delivers the others.
std::vector<std::optional<Outcome>> search_together(const std::vector<Trial>& trials,
                                                    const Batch& batch,
                                                    const WorkerContext& context) {
  std::vector<std::optional<Outcome>> unproved(batch.trials.size());
  const auto search = [&](int run, SharedLaunches& shared) {
    const std::size_t index = batch.trials[run];
    std::optional<Outcome> outcome = attempt(trials[index], 1, context, [&](const Trial& trial) {
      return run_trial(trial, {"cuda", context.gpu, &shared});
    });
    if (outcome && outcome->error.empty() && trials[index].options.prove) {
      unproved[run] = std::move(outcome);
    } else if (outcome) {
      context.deliver(index, *outcome);
    }
  };
  run_together(static_cast<int>(batch.trials.size()),
               core::divide_up(context.share.workers, gpu_count()), context.gpu, context.stop,
               search);
  return unproved;
}

// The wait for memory comes before any run's clock starts.
void run_batch_on_gpu(const std::vector<Trial>& trials, const Batch& batch,
                      const WorkerContext& context) {
  const Trial& first = trials[batch.trials[0]];
  const auto runs = static_cast<int>(batch.trials.size());
  const auto [options, settings] = sized_options(first, context.share.threads_each, context.gpu);
  std::optional<GpuReservation> reservation;
  reservation.emplace(context.gpu,
                      gpu_bytes_needed(InstanceData::of(first.instance), options, settings, runs),
                      Deadline{context.stop});
  if (runs == 1) return run_alone(trials, batch.trials[0], context, {"cuda", context.gpu});
  std::vector<std::optional<Outcome>> unproved = search_together(trials, batch, context);
  reservation.reset();
  if (!first.options.prove) return;
  ThreadPool(context.share.threads_each).for_each(runs, [&](int run, int /*worker*/) {
    const auto prove = [&](const Trial& trial) {
      prove_if_asked(trial.instance, trial.options, unproved[run]->result);
      return *std::move(unproved[run]);
    };
    if (!unproved[run]) return;
    if (const auto outcome = attempt(trials[batch.trials[run]], 1, context, prove))
      context.deliver(batch.trials[run], *outcome);
  });
}

}  // namespace

std::vector<Batch> batches_of(const std::vector<Trial>& trials,
                              const std::vector<std::size_t>& waiting, int threads, int machines) {
  std::map<decltype(likeness_of(trials[0])), std::vector<std::size_t>> groups;
  for (const std::size_t index : waiting) groups[likeness_of(trials[index])].push_back(index);

  std::vector<Batch> batches;
  for (const auto& [likeness, group] : groups) {
    const Trial& first = trials[group[0]];
    const auto [options, settings] = sized_options(first, threads, 0);
    const int alike = core::divide_up(static_cast<int>(group.size()), machines);
    auto [backend, size] =
        choose_backend(InstanceData::of(first.instance), options, settings, 0, alike);
    if (size > 1) size = std::min(size, core::divide_up(alike, gpu_count()));
    for (std::size_t place = 0; place < group.size(); ++place) {
      if (place % size == 0) batches.push_back({{}, backend == "cuda"});
      batches.back().trials.push_back(group[place]);
    }
  }
  std::sort(batches.begin(), batches.end(),
            [](const Batch& a, const Batch& b) { return a.trials[0] < b.trials[0]; });
  return batches;
}

ThreadShare::ThreadShare(const std::vector<Trial>& trials, std::size_t batches, int threads)
    : workers(static_cast<int>(std::clamp<std::size_t>(batches, 1, threads))) {
  // Against the clock, a run with more threads than the others would do better. A proof is no
  // such contest.
  const bool timed = std::ranges::any_of(
      trials, [](const Trial& trial) { return trial.options.time_limit && !trial.options.prove; });
  threads_each = timed ? 1 : threads / workers;
}

void run_batch(const std::vector<Trial>& trials, const Batch& batch, const WorkerContext& context) {
  const Trial& first = trials[batch.trials[0]];
  reporting_failure(first, context, [&] {
    // The batch may have been planned on another machine.
    if (batch.on_gpu && try_gpu(first.options, [&] { run_batch_on_gpu(trials, batch, context); }))
      return;
    const std::string backend = first.options.backend == "auto" ? "cpu" : first.options.backend;
    for (const std::size_t index : batch.trials) run_alone(trials, index, context, {backend});
  });
}

}  // namespace swarmtsp
