#include "run/memory.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <thread>

#include "assembly/network.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// The least of the machine's memory, the container's and the process's.
double usable_bytes() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const char* file :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double limit = 0; std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  }
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  return bytes;
}

}  // namespace

int neighbours_needed(const Settings& settings) {
  const auto local_search = settings.local_search_plan();
  const int searched = !local_search          ? 0
                       : local_search->deep() ? assembly::nearest_candidates
                                              : local_search->neighbours;
  return std::max({1, settings.needs().neighbours, searched});
}

void require_memory(const Settings& settings) {
  const double cities = settings.cities;
  // Each thread's local search keeps up to this much for a city.
  constexpr double search_bytes = 160;
  const int searches = settings.local_search_plan()
                           ? std::min<int>(settings.agents, std::thread::hardware_concurrency())
                           : 0;
  const Needs needs = settings.needs();
  const double rows =
      0.0 + settings.agents - needs.idle_agents + core::saved_tours + needs.spare_rows;
  const double tours = cities * (rows * sizeof(City) + searches * search_bytes) +
                       settings.agents * needs.bytes_per_agent;
  constexpr double list_bytes = 21;  // a city and a cost, and both again for vector code
  const double tables =
      needs.bytes +
      cities * core::round_up(neighbours_needed(settings), core::row_alignment) * list_bytes;
  const double usable = usable_bytes();
  if (tours + tables <= usable) return;
  throw Error(fmt::format(
      "this run needs {:.1f} GB of memory and there are {:.1f} GB: choose {}",
      (tours + tables) / 1e9, usable / 1e9,
      tours > tables
          ? "fewer agents"
          : "shorter lists, such as candidates=20 and neighbours=20, and for ants all_trails=0"));
}

}  // namespace swarmtsp
