// Runs the default solver on one thread, with any of its constants changed, and prints each stage:
//   swarmtsp_stages FILE [seed=N] [time_limit=SECONDS] [CONSTANT=VALUE]...
// The constants are those of host/eax/kernels/tuning.hpp.
#include "eax/solver.hpp"

#include <fmt/format.h>

#include <iostream>
#include <sstream>

#include "methods/registry.hpp"
#include "solve/solve.hpp"
#include "swarmtsp/swarmtsp.hpp"

namespace swarmtsp {
namespace {

core::Tuning tuning;  // a Method takes no closure

template <class Visit>
constexpr void for_constants(core::Tuning& all, Visit visit) {
#define CONSTANT(name) visit(#name, all.name)
  CONSTANT(most_cities_without_passes), CONSTANT(first_subproblem_cities);
  CONSTANT(agents_per_individual_in_passes), CONSTANT(small_passes), CONSTANT(fewest_individuals);
  CONSTANT(most_individuals), CONSTANT(most_individuals_in_passes), CONSTANT(most_population_nodes);
  CONSTANT(cities_per_individual), CONSTANT(most_widening), CONSTANT(most_multiplier),
      CONSTANT(fewest_subproblems);
  CONSTANT(individuals_for_variety), CONSTANT(small_work_per_city), CONSTANT(least_small_work);
  CONSTANT(large_work_per_city), CONSTANT(least_large_work), CONSTANT(least_share_left);
  CONSTANT(share_after_simplified), CONSTANT(most_overrun), CONSTANT(trust_in_first_pace);
  CONSTANT(long_edge_subproblem_cities), CONSTANT(fewest_long_edge_individuals);
  CONSTANT(fewest_long_edge_ends), CONSTANT(nodes_per_iteration), CONSTANT(fewest_cities_to_branch);
  CONSTANT(most_branching_steps), CONSTANT(fillings_of_a_gpu), CONSTANT(most_wave_bytes);
  CONSTANT(most_individuals_for_a_warp), CONSTANT(fewest_tours_for_lanes);
  CONSTANT(generation.cycles_per_change), CONSTANT(generation.hurried_cycles_per_change);
  CONSTANT(generation.hurries_from), CONSTANT(generation.takes_all_from);
  CONSTANT(generation.cut_off_at), CONSTANT(generation.tries_per_change);
  CONSTANT(generation.individuals_on_their_own), CONSTANT(generation.idle_one_in);
  CONSTANT(generation.patience), CONSTANT(generation.small_patience);
  CONSTANT(generation.small_below), CONSTANT(generation.idle_rounds_of_adopting);
#undef CONSTANT
}

constexpr std::size_t listed_bytes() {
  core::Tuning all;
  std::size_t bytes = 0;
  for_constants(all, [&](const char* /*name*/, const auto& value) { bytes += sizeof(value); });
  return bytes;
}
static_assert(listed_bytes() == sizeof(core::Tuning), "a constant is missing from the list");

void apply(const std::string& setting, Options& options) {
  bool is_set = false;
  const auto read = [&](const std::string& name, auto& value) {
    if (!setting.starts_with(name + "=")) return;
    std::istringstream text(setting.substr(name.size() + 1));
    is_set = text >> value && text.eof() && value > 0;
  };
  double time_limit = 0;
  read("seed", options.seed);
  read("time_limit", time_limit);
  for_constants(tuning, read);
  if (!is_set) throw Error(setting + " does not give a constant a positive value of its type");
  if (time_limit > 0) options.time_limit = time_limit;
}

void print_stages(Run& run, const Settings& settings) {
  fmt::print("| cities | individuals | iterations | seconds | expected | counted | length |\n");
  fmt::print("| --- | --- | --- | --- | --- | --- | --- |\n");
  eax::solve(run, settings, tuning, [&](const eax::StageReport& it) {
    fmt::print("| {} | {} | {} | {:.3g} | {:.3g} | {:.3g} | {:.10g} |\n", it.stage.cities,
               it.stage.individuals, it.iterations, it.seconds, it.expected_work, it.counted_work,
               run.plan().problem.scale().length_of(it.best));
  });
}

}  // namespace
}  // namespace swarmtsp

int main(int count, char** words) try {
  using namespace swarmtsp;
  if (count < 2) throw Error("usage: swarmtsp_stages FILE [NAME=VALUE]...");
  Options options{.backend = "cpu", .threads = 1};
  for (int index = 2; index < count; ++index) apply(words[index], options);
  Method method = method_named(default_method);
  method.search = print_stages;
  const Result result = solve(read_instance(words[1]), options, method);
  fmt::print("\n{:.10g} in {:.3g} s\n", result.length, result.seconds);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
