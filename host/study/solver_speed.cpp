#include "study/solver_speed.hpp"

#include <chrono>

#include "solve/backend_choice.hpp"
#include "study/study.hpp"

namespace swarmtsp {
namespace {

struct Done {
  std::vector<Tour> tours;
  double seconds;
};

// A lone instance is not a study, so that it may use all GPUs.
Done run_job(SolverJob job, const JobSpeed& on) {
  job.options.backend = on.backend;
  job.options.threads = on.threads;
  std::vector<Trial> trials;
  for (int index = 0; index < job.instances; ++index) {
    trials.push_back(
        {generate_instance(job.cities, Layout::uniform, 1 + index), job.options, job.name});
  }
  const auto start = std::chrono::steady_clock::now();
  std::vector<Tour> tours;
  if (job.instances == 1) {
    tours.push_back(solve(trials[0].instance, trials[0].options).tour);
  } else {
    for (auto& outcome : run_study(trials, {job.options.threads, job.options.stop}))
      tours.push_back(outcome ? std::move(outcome->result.tour) : Tour{});
  }
  return {tours, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
}

}  // namespace

std::vector<SolverJob> solver_jobs(const Options& common, bool tiny) {
  const auto with = [&](std::optional<int> agents, std::optional<std::uint64_t> iterations) {
    return Options{.agents = agents,
                   .seed = common.seed,
                   .threads = common.threads,
                   .iterations = iterations,
                   .stop = common.stop};
  };
  // As Python's `solve_many` has it.
  Options light = with(tiny ? 4 : 20, {});
  light.parameters = {{"confirmations", 1}};
  if (tiny) {
    return {{"batch", 20, 3, light},
            {"population", 60, 1, with(8, 6)},
            {"subproblems", 5100, 1, with(1, 2)}};
  }
  return {{"batch", 100, 2000, light},
          {"population", 800, 1, with(2000, 40)},
          {"subproblems", 100'000, 1, with({}, {})}};
}

std::optional<JobRow> measure_job(const SolverJob& job, const SolverJob& stand_in,
                                  const SpeedPlan& plan) {
  JobRow row{job};
  const int threads = threads_of(job.options);
  // The stand-in also warms a real device up.
  const std::vector<Tour> checked = run_job(stand_in, {"cpu", threads}).tours;
  for (const DeviceInfo& device : plan.backends) {
    JobSpeed& speed = row.backends.emplace_back(JobSpeed{device.backend, threads});
    if (device.backend != "cpu") speed.agrees = run_job(stand_in, speed).tours == checked;
  }
  for (const int more : plan.more_threads) row.backends.push_back({"cpu", more});
  std::vector<std::vector<double>> seconds(row.backends.size());
  for (int repeat = 0; repeat < plan.repeats; ++repeat) {
    AgreementCheck<std::vector<Tour>> check;
    for (std::size_t index = 0; index < seconds.size(); ++index) {
      if (index < plan.backends.size() && is_simulated(plan.backends[index])) continue;
      const GpuSeconds before = gpu_seconds();
      const Done done = run_job(job, row.backends[index]);
      row.backends[index].waits.kernels += (gpu_seconds().kernels - before.kernels) / plan.repeats;
      row.backends[index].waits.copies += (gpu_seconds().copies - before.copies) / plan.repeats;
      seconds[index].push_back(done.seconds);
      check.add(done.tours, row.backends[index].agrees);
    }
    if (job.options.stop.stop_requested()) return std::nullopt;
  }
  for (std::size_t index = 0; index < seconds.size(); ++index) {
    if (!seconds[index].empty()) row.backends[index].seconds = summarise(seconds[index]);
  }
  return row;
}

}  // namespace swarmtsp
