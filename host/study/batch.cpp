#include "study/batch.hpp"

#include <algorithm>
#include <map>

#include "cuda/backend.hpp"
#include "solve/backend_choice.hpp"
#include "solve/gpu_reservation.hpp"

namespace swarmtsp {
namespace {

// Trials that agree in this launch the same kernels.
auto likeness_of(const Trial& trial) {
  const Options& options = trial.options;
  return std::tuple(trial.instance.cities(), options.algorithm, options.preset, options.parameters,
                    options.agents, options.local_search, options.backend, options.iterations,
                    options.time_limit, options.tours);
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

void attempt(Trial trial, std::size_t index, const WorkerContext& context, RunSetup setup) {
  reporting_failure(trial, context, [&] {
    trial.options.threads = setup.batch != nullptr ? 1 : context.threads;
    trial.options.stop = context.stop;
    const Outcome outcome = run_trial(trial, std::move(setup));
    // After a stop, its last iteration may have been cut.
    if (!context.stop.stop_requested()) context.deliver(index, outcome);
  });
}

// With `agents` chosen, if that is automatic.
std::pair<Options, Settings> sized_options(const Trial& trial, int threads, int gpu) {
  Options options = trial.options;
  options.threads = threads;
  const auto settings = [&] { return resolve_settings(options, trial.instance.cities()); };
  if (options.agents == automatic_agents)
    options.agents = choose_agents(InstanceData::of(trial.instance), options, settings(), gpu);
  return {options, settings()};
}

// The wait for memory comes before any run's clock starts.
void run_batch_on_gpu(const std::vector<Trial>& trials, const Batch& batch,
                      const WorkerContext& context) {
  const Trial& first = trials[batch.trials[0]];
  const auto runs = static_cast<int>(batch.trials.size());
  const auto [options, settings] = sized_options(first, context.threads, context.gpu);
  const GpuReservation reservation(
      context.gpu, gpu_bytes_needed(InstanceData::of(first.instance), options, settings, runs),
      {context.stop});
  if (runs == 1) return attempt(first, batch.trials[0], context, {"cuda", context.gpu});
  run_together(runs, context.gpu, context.stop, [&](int run, SharedLaunches& shared) {
    const std::size_t index = batch.trials[run];
    attempt(trials[index], index, context, {"cuda", context.gpu, &shared});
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
  // Against the clock, a run with more threads than the others would do better.
  const bool timed = std::any_of(trials.begin(), trials.end(),
                                 [](const Trial& trial) { return trial.options.time_limit; });
  threads_each = timed ? 1 : threads / workers;
}

void run_batch(const std::vector<Trial>& trials, const Batch& batch, const WorkerContext& context) {
  const Trial& first = trials[batch.trials[0]];
  reporting_failure(first, context, [&] {
    // The batch may have been planned on another machine.
    if (batch.on_gpu && try_gpu(first.options, [&] { run_batch_on_gpu(trials, batch, context); }))
      return;
    const std::string backend = first.options.backend == "auto" ? "cpu" : first.options.backend;
    for (const std::size_t index : batch.trials) attempt(trials[index], index, context, {backend});
  });
}

}  // namespace swarmtsp
