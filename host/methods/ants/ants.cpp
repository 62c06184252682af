#include "methods/ants/ants.hpp"

namespace swarmtsp::ants {
namespace {

const std::map<std::string, std::string> papers = {
    {"cong", "Cong, Jia and Deng, 2010; values it omits are Dorigo and Stützle's advice"},
    {"kiran", "Kiran and Beskirli, 2024, table 2; it measures with --distance exact"},
    {"kuehner", "Kuehner, 2020, section II"},
    {"zheng", "Zheng, 2023, with beta 5 for its printed 0.5; it measures with --distance exact"},
};

ColonyPlan colony_plan(const Settings& settings) {
  const int candidates = settings.neighbour_count("candidates");
  return {.candidates = candidates,
          .trail_width = settings["all_trails"] != 0 ? settings.cities - 1 : candidates,
          .alpha = settings["alpha"],
          .beta = settings["beta"]};
}

}  // namespace

std::vector<Parameter> parameters(const Defaults& defaults, const std::vector<Parameter>& own) {
  std::vector<Parameter> all = {
      {"alpha", "the power of an edge's trail in its weight", {0, 10}, {1}},
      {"beta", "the power of an edge's inverse length in its weight", {0, 20}, defaults.beta},
      {"rho", "the share of a trail that evaporates in an iteration", {1e-6, 1}, defaults.rho},
      {"candidates",
       "how many of a city's nearest an ant draws among; 0: all",
       {0, most_cities, true},
       {20}},
      {"all_trails",
       "1: every edge has a trail, in n x n memory; 0: only candidates do",
       {0, 1, true},
       {0}},
      {"restart_after",
       "reset the trails after this many iterations without a better tour; 0: never",
       {0, 1e9, true},
       defaults.restart_after},
      {"forget_best", "1: after a reset, only tours found since then lay trail", {0, 1, true}, {1}},
  };
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

Preset preset(const std::string& paper, Amount ants, std::uint64_t iterations,
              std::map<std::string, Amount> values) {
  values.insert({{"alpha", 1},
                 {"candidates", 0},
                 {"all_trails", 1},
                 {"restart_after", 0},
                 {"forget_best", 0}});
  return {paper, papers.at(paper), ants, iterations, std::move(values)};
}

Needs needs(const Settings& settings) {
  // A heuristic, a trail, a weight, a tally, and at most a slot.
  constexpr double bytes_per_trail = 20;
  const int width = colony_plan(settings).trail_width;
  return {width, bytes_per_trail * settings.cities * core::round_up(width, core::row_alignment)};
}

std::unique_ptr<Colony> make_colony(Backend& swarm, const Settings& settings) {
  return swarm.make_colony(colony_plan(settings));
}

core::TourRange elite_tour(const Backend& swarm, const Settings& settings) {
  return swarm.best(settings["forget_best"] != 0 ? core::Best::since_restart : core::Best::so_far);
}

}  // namespace swarmtsp::ants
