// Trials that one worker takes at a time: a single one, or on a GPU several that share launches.
#pragma once

#include <functional>

#include "study/trial.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

struct Batch {
  std::vector<std::size_t> trials;
  bool on_gpu = false;
};

// In the order of their first trials. `machines` share the work, and each has `threads`.
std::vector<Batch> batches_of(const std::vector<Trial>& trials,
                              const std::vector<std::size_t>& waiting, int threads, int machines);

// How one machine's threads are shared out among this many batches.
struct ThreadShare {
  ThreadShare(const std::vector<Trial>& trials, std::size_t batches, int threads);

  int workers;
  int threads_each;
};

struct WorkerContext {
  ThreadShare share;
  int gpu;
  std::stop_token stop;
  // For each trial that ends before a stop. Several threads may call it at once.
  std::function<void(std::size_t, const Outcome&)> deliver;
  // Likewise, with what went wrong and the trial's label. It must request the stop.
  std::function<void(const Error&)> fail;
};

void run_batch(const std::vector<Trial>& trials, const Batch& batch, const WorkerContext& context);

}  // namespace swarmtsp
