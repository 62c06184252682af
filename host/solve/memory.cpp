#include "solve/memory.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

#include "core/tour/graph_view.hpp"
#include "support/machine_memory.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

int neighbours_needed(const Settings& settings) {
  const auto local_search = settings.local_search_plan();
  const int searched = !local_search              ? 0
                       : local_search->is_k_opt() ? core::nearest_candidates
                                                  : local_search->neighbours;
  return std::max({1, settings.needs().neighbours, searched});
}

namespace {

struct Footprint {
  double instance;
  double tours;
  double tables;
};

Footprint footprint_of(const InstanceData& data, const Settings& settings) {
  const double cities = settings.cities;
  // Each thread's local search keeps up to this much for a city.
  constexpr double search_bytes = 160;
  const int searches = settings.local_search_plan()
                           ? std::min<int>(settings.agents, std::thread::hardware_concurrency())
                           : 0;
  const Needs needs = settings.needs();
  const double rows = settings.method->uses_swarm()
                          ? 0.0 + settings.swarm_size() + core::saved_tours + needs.spare_rows
                          : 1;
  const double tours = cities * (rows * sizeof(City) + searches * search_bytes) +
                       settings.agents * needs.bytes_per_agent;
  constexpr double list_bytes = 21;  // a city and a cost, and both again for vector code
  const double tables =
      needs.bytes +
      cities * core::round_up(neighbours_needed(settings), core::row_alignment) * list_bytes;
  // A matrix is there as distances and as costs, and k-opt keeps one-way costs a third time.
  const bool reduced =
      !data.symmetric && settings.local_search != "none" && settings.moves() >= Moves::three_opt;
  const double instance =
      100 * cities + static_cast<double>((data.source.table ? data.source.table->bytes() : 0) +
                                         data.matrix.size() * sizeof(Cost) * (reduced ? 3 : 2));
  return {instance, tours, tables};
}

}  // namespace

double bytes_needed(const InstanceData& data, const Settings& settings) {
  const auto [instance, tours, tables] = footprint_of(data, settings);
  return instance + tours + tables;
}

void require_memory(const InstanceData& data, const Settings& settings, int islands) {
  const auto [instance, tours, tables] = footprint_of(data, settings);
  const double usable = usable_memory();
  const double needed = islands * (instance + tours + tables);
  if (needed <= usable) return;
  const char* remedy =
      "shorter lists, such as candidates=20 and neighbours=20, and for ants all_trails=0";
  if (tours > tables) remedy = "fewer agents";
  if (instance > usable / 2) remedy = "fewer cities, or points instead of a matrix";
  if (needed / islands <= usable) remedy = "fewer islands";
  throw Error(fmt::format("this run needs {:.1f} GB of memory and there are {:.1f} GB: choose {}",
                          needed / 1e9, usable / 1e9, remedy));
}

}  // namespace swarmtsp
