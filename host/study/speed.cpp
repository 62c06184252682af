#include "study/speed.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>

#include "solve/backend_choice.hpp"

namespace swarmtsp {
namespace {

Options on_backend(Options options, const std::string& backend) {
  options.backend = backend;
  return options;
}

struct TimedRun {
  Result result;
  std::optional<double> tours_per_second = {};  // empty if it ended after one iteration
};

TimedRun timed_run(const Instance& instance, Options options) {
  std::optional<Progress> first;
  Progress last;
  options.on_progress = [&](const Progress& progress) {
    first = first.value_or(progress);
    last = progress;
  };
  TimedRun run{solve(instance, options)};
  if (first && last.tours_built > first->tours_built && last.seconds > first->seconds) {
    run.tours_per_second = static_cast<double>(last.tours_built - first->tours_built) /
                           (last.seconds - first->seconds);
  }
  return run;
}

// A simulator is a thousand times slower than a GPU, so it gets a small swarm.
bool simulation_agrees(const Instance& instance, Options options, int agents) {
  options.agents = std::min(agents, 4);
  options.iterations = 2;
  return solve(instance, on_backend(options, "cuda")).tour ==
         solve(instance, on_backend(options, "cpu")).tour;
}

// One back end's repeats.
struct Timings {
  std::vector<double> rates;
  std::vector<double> seconds_to_gap;

  // A run that is over in a moment says nothing of the gap, so that gets `seconds` of its own.
  Tour add(const Instance& instance, Options options, double target, double seconds) {
    TimedRun run = timed_run(instance, options);
    if (run.tours_per_second) rates.push_back(*run.tours_per_second);
    if (run.result.length > target) {
      if (run.result.seconds >= seconds) return std::move(run.result.tour);
      options.iterations = std::numeric_limits<std::int64_t>::max();
      options.time_limit = seconds;
    }
    options.target = target;
    if (const Result aimed = solve(instance, options); aimed.length <= target)
      seconds_to_gap.push_back(aimed.seconds);
    return std::move(run.result.tour);
  }

  void enter(BackendSpeed& speed) const {
    if (!rates.empty()) speed.tours_per_second = summarise(rates);
    if (!seconds_to_gap.empty()) speed.seconds_to_gap = summarise(seconds_to_gap);
    speed.reached = static_cast<int>(seconds_to_gap.size());
  }
};

std::string first_timed_backend(const SpeedPlan& plan) {
  return is_simulated(plan.backends[0]) ? "cpu" : plan.backends[0].backend;
}

}  // namespace

bool is_simulated(const DeviceInfo& device) {
  return device.description.find("simulated") != std::string::npos;
}

std::string hardware_of(const DeviceInfo& device) {
  std::ifstream processors("/proc/cpuinfo");
  for (std::string line; device.backend != "cuda" && std::getline(processors, line);) {
    if (line.starts_with("model name") && line.find(": ") != std::string::npos)
      return line.substr(line.find(": ") + 2) + ", " + device.description;
  }
  return device.description;
}

RatedInstance rate_instance(const Instance& instance, const std::stop_token& stop) {
  if (const std::optional<double> optimum = instance.optimum()) return {instance, *optimum, true};
  return {instance, solve(instance, {.backend = "cpu", .stop = stop}).length, false};
}

std::uint64_t common_iterations(const Instance& instance, const std::vector<Entry>& entries,
                                const std::string& label, const SpeedPlan& plan) {
  constexpr std::uint64_t fewest = 5;
  const auto size_of = [&](const Entry& entry) {
    return std::pair(entry.label == label, entry.options.agents);
  };
  Options pilot =
      on_backend(std::ranges::max(entries, {}, size_of).options, first_timed_backend(plan));
  if (pilot.iterations) return *pilot.iterations;
  pilot.time_limit = plan.seconds;
  return std::max(solve(instance, pilot).iterations, fewest);
}

std::optional<SpeedRow> measure_speed(const RatedInstance& rated, const Entry& entry,
                                      std::uint64_t iterations, const SpeedPlan& plan) {
  const Instance& instance = rated.instance;
  const double target = rated.length + std::abs(rated.length) * plan.gap_percent / 100;
  const double seconds_for_gap = entry.options.iterations ? 0 : plan.seconds;
  Options options = entry.options;
  options.iterations = iterations;
  const std::string warmed = first_timed_backend(plan);
  const int agents = solve(instance, on_backend(options, warmed)).agents;
  options.agents = agents;
  SpeedRow row{entry.label, instance.name(), instance.cities(),
               agents,      iterations,      threads_of(options)};

  for (const DeviceInfo& device : plan.backends) {
    BackendSpeed& speed = row.backends.emplace_back(BackendSpeed{device.backend});
    if (is_simulated(device)) {
      speed.agrees = simulation_agrees(instance, options, agents);
    } else if (device.backend != warmed) {
      solve(instance, on_backend(options, device.backend));
    }
  }
  // The back ends take turns, so that a busy spell slows them alike.
  std::vector<Timings> timings(plan.backends.size());
  for (int repeat = 0; repeat < plan.repeats && !options.stop.stop_requested(); ++repeat) {
    AgreementCheck<Tour> check;
    for (std::size_t index = 0; index < timings.size(); ++index) {
      if (is_simulated(plan.backends[index])) continue;
      const Tour tour = timings[index].add(
          instance, on_backend(options, plan.backends[index].backend), target, seconds_for_gap);
      check.add(tour, row.backends[index].agrees);
    }
    row.seeds.push_back(options.seed++);
  }
  if (options.stop.stop_requested()) return std::nullopt;
  for (std::size_t index = 0; index < timings.size(); ++index)
    timings[index].enter(row.backends[index]);
  return row;
}

}  // namespace swarmtsp
