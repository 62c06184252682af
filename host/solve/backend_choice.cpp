#include "solve/backend_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "cuda/backend.hpp"
#include "solve/budget.hpp"
#include "solve/memory.hpp"
#include "support/machine_memory.hpp"
#include "support/thread_pool.hpp"

namespace swarmtsp {
namespace {

Load load_on(const InstanceData& data, const Options& options, const Settings& settings) {
  const bool has_coordinates = data.kind != core::MetricKind::matrix;
  return load_of(options, settings, has_coordinates, threads_of(options));
}

std::optional<GpuRoom> usable_room(const Options& options, int gpu) {
  std::optional<GpuRoom> room;
  try_gpu(options, [&] { room = gpu_room(gpu); });
  return room;
}

// Causes that differ only in their figures count as one.
bool is_new_cause(std::string cause) {
  static std::mutex mutex;
  static std::set<std::string> told;
  std::erase_if(cause, [](char letter) { return letter >= '0' && letter <= '9'; });
  const std::scoped_lock lock(mutex);
  return told.insert(cause).second;
}

// The teams of a method that run on a GPU at once.
int teams_in(const GpuRoom& room, const Settings& settings) {
  return settings.method->uses_swarm() ? room.blocks : room.teams;
}

// Whether a GPU that holds so many teams would finish these runs in half the time of the CPU's
// threads. `together` of them share their launches. The figures are estimates, whose method
// docs/gpu.md has.
bool pays(const Options& options, const Settings& settings, const Load& load, int runs,
          double together, double room) {
  constexpr double seconds_to_start = 0.5;
  constexpr double warps_per_core_in_crossover = 24;
  constexpr double share_on_the_host = 0.03;
  constexpr int fewest_cities = 200;
  const int threads = threads_of(options);
  const double core_seconds = options.time_limit ? load.core_seconds : runs * load.core_seconds;
  const double teams = std::min(load.teams * together, room) * load.busy_share;
  if (settings.method->uses_swarm()) {
    // Their estimates differ widely, so this errs towards the CPU.
    return settings.cities >= fewest_cities && core_seconds / threads >= 6 * seconds_to_start &&
           teams >= 2 * warps_per_core * std::max(threads, 2);
  }
  const double on_gpu = seconds_to_start + core_seconds * (warps_per_core_in_crossover / teams +
                                                           share_on_the_host / threads);
  return 2 * on_gpu <= core_seconds / threads;
}

double bytes_for_runs(const GpuRoom& room) {
  return std::min(room.free_bytes, usable_memory()) / 4;
}

// Against the clock, a run in a batch would get less done than one alone. Runs that end by
// themselves thin a batch out, so it starts with more of those than fill the GPU. A batch has one
// thread for its work on the host, so many runs make a batch for each thread, and those share the
// memory.
int runs_that_fit(const InstanceData& data, const Options& options, const Settings& settings,
                  const GpuRoom& room, int alike) {
  if (options.time_limit) return 1;
  constexpr int fewest_worth_splitting = 64;
  const int threads = threads_of(options);
  constexpr int most_at_once = 16'384;  // each has a stack, and Linux limits a process's mappings
  const int most =
      std::max(core::divide_up(std::min(alike, most_at_once), threads), fewest_worth_splitting);
  const Load load = load_on(data, options, settings);
  const double teams = settings.method->uses_swarm() ? room.blocks : 32.0 * room.teams;
  const double bytes = bytes_for_runs(room) * 2 / std::max(2, std::min(threads, alike));
  const double fitting =
      std::min(teams / load.teams, bytes / gpu_bytes_needed(data, options, settings));
  return static_cast<int>(
      std::clamp<double>(fitting, 1, std::min({alike, most, largest_run_batch})));
}

// More agents are of no use to a method that fills the GPU in another way.
int agents_for_gpu(const InstanceData& data, const Options& options, Settings settings,
                   const GpuRoom& room) {
  const int usual = settings.agents;
  const double usual_teams = load_on(data, options, settings).teams;
  settings.agents_given = true;
  settings.agents = teams_in(room, settings);
  while (settings.agents > usual && bytes_needed(data, settings) > bytes_for_runs(room))
    settings.agents /= 2;
  const bool helps = load_on(data, options, settings).teams > 2 * usual_teams;
  return helps ? std::max(settings.agents, usual) : usual;
}

}  // namespace

int threads_of(const Options& options) {
  return options.threads == 0 ? ThreadPool::cores() : options.threads;
}

// Against the clock, a full GPU gets as far as some hundred cores do.
double gpu_bytes_needed(const InstanceData& data, const Options& options, const Settings& settings,
                        int runs) {
  constexpr int cores_like_a_gpu = 200;
  const bool has_coordinates = data.kind != core::MetricKind::matrix;
  return runs * (bytes_needed(data, settings) +
                 load_of(options, settings, has_coordinates, cores_like_a_gpu).gpu_bytes);
}

bool try_gpu(const Options& options, const std::function<void()>& on_gpu) {
  try {
    on_gpu();
    return true;
  } catch (const DeviceError& error) {
    if (options.backend != "auto") throw;
    if (options.on_warning && is_new_cause(error.what()))
      options.on_warning(fmt::format("running on the CPU, because {}", error.what()));
    return false;
  }
}

BackendChoice choose_backend(const InstanceData& data, const Options& options,
                             const Settings& settings, int gpu, int alike) {
  if (options.backend == "cuda") {
    const std::optional<GpuRoom> room = alike > 1 ? gpu_room(gpu) : std::nullopt;
    return {"cuda", room ? runs_that_fit(data, options, settings, *room, alike) : 1};
  }
  if (options.backend != "auto") return {options.backend};

  // Asking wakes the GPU, so one without limits is tried first. A build without CUDA always asks,
  // to tell of a GPU that it cannot use.
  const Load load = load_on(data, options, settings);
  if (has_cuda() && !pays(options, settings, load, alike, options.time_limit ? 1 : alike, HUGE_VAL))
    return {"cpu"};
  const std::optional<GpuRoom> room = usable_room(options, gpu);
  if (!room) return {"cpu"};
  const int runs = runs_that_fit(data, options, settings, *room, alike);
  if (!pays(options, settings, load, alike, runs, teams_in(*room, settings))) return {"cpu"};
  return {"cuda", runs};
}

int choose_agents(const InstanceData& data, const Options& options, Settings settings, int gpu) {
  constexpr int agents_per_thread = 16;
  const int threads = options.backend == "reference" ? 1 : threads_of(options);
  const int for_cpu =
      std::max(settings.agents, settings.method->uses_swarm() ? agents_per_thread * threads : 0);
  const bool may_be_gpu = options.backend == "auto" || options.backend == "cuda";
  const std::optional<GpuRoom> room = may_be_gpu ? usable_room(options, gpu) : std::nullopt;
  if (!room) return for_cpu;
  settings.agents = agents_for_gpu(data, options, settings, *room);
  settings.agents_given = true;
  return choose_backend(data, options, settings, gpu).backend == "cuda" ? settings.agents : for_cpu;
}

std::optional<std::string> idle_gpu_warning(const InstanceData& data, const Options& options,
                                            const Settings& settings) {
  const bool asked = options.backend == "cuda" && options.agents != automatic_agents;
  const std::optional<GpuRoom> room = asked ? gpu_room(0) : std::nullopt;
  if (!room) return std::nullopt;
  const double teams = options.islands * load_on(data, options, settings).teams;
  if (2 * teams >= teams_in(*room, settings)) return std::nullopt;
  const bool more_help = agents_for_gpu(data, options, settings, *room) > settings.agents;
  return fmt::format(
      "most of the GPU is idle: this run gives it about {:.0f} blocks, and it holds {}{}", teams,
      teams_in(*room, settings), more_help ? "; agents=auto fills it" : "");
}

}  // namespace swarmtsp
