// How fast each back end does the three jobs with which the default solver fills a GPU.
#pragma once

#include "cuda/backend.hpp"
#include "study/speed.hpp"
#include "study/trial.hpp"

namespace swarmtsp {

struct SolverJob {
  std::string name;
  int cities;
  int instances;
  Options options;
};

// A batch of small instances, one large population, and the subproblems of a large instance. With
// `tiny` they are small enough for a simulator. `common` has the seed, the threads and the stop.
std::vector<SolverJob> solver_jobs(const Options& common, bool tiny = false);

struct JobSpeed {
  std::string backend;
  int threads;
  std::optional<Summary> seconds = {};  // with set-up; empty for a simulated device
  Agreement agrees = {};
  GpuSeconds waits = {};  // in the mean. The rest of a run is the host's
};

struct JobRow {
  SolverJob job;
  std::vector<JobSpeed> backends = {};
};

// A simulated device does `stand_in` instead, and is checked but not timed. Empty if the job's stop
// token ended it.
std::optional<JobRow> measure_job(const SolverJob& job, const SolverJob& stand_in,
                                  const SpeedPlan& plan);

}  // namespace swarmtsp
