#include "methods/ants/ants.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "swarmtsp/error.hpp"

namespace swarmtsp::ants {
namespace {

ColonyPlan colony_plan(const Settings& settings) {
  const int candidates = settings.neighbour_count("candidates");
  return {.candidates = candidates,
          .trail_width = settings["all_trails"] != 0 ? settings.cities - 1 : candidates,
          .alpha = settings["alpha"],
          .beta = settings["beta"]};
}

double trail_count(const Settings& settings) {
  const int stride = core::round_up(colony_plan(settings).trail_width, core::row_alignment);
  return static_cast<double>(settings.cities) * stride;
}

}  // namespace

std::vector<Parameter> choice_parameters(Default beta, const std::vector<Parameter>& own) {
  std::vector<Parameter> all = {
      {"alpha", "the power of an edge's trail in its weight", {0, 10}, {1}},
      {"beta", "the power of an edge's inverse length in its weight", {0, 20}, beta},
      {"candidates",
       "how many of a city's nearest an ant draws among; 0: all",
       {0, most_cities, true},
       {20}},
      {"all_trails",
       "1: every edge has a trail, in n x n memory; 0: only candidates do",
       {0, 1, true},
       {0}},
  };
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

Preset choice_preset(const std::string& paper, Amount ants, std::uint64_t iterations,
                     std::map<std::string, Amount> values) {
  values.insert({{"alpha", 1}, {"candidates", 0}, {"all_trails", 1}});
  return {paper, ants, iterations, std::move(values)};
}

std::vector<Parameter> parameters(const Defaults& defaults, const std::vector<Parameter>& own) {
  std::vector<Parameter> all = choice_parameters(
      defaults.beta,
      {{"rho", "the share of a trail that evaporates in an iteration", {1e-6, 1}, defaults.rho},
       {"order",
        "v: below 1, and above rho, earlier trails count in the update too",
        {1e-6, 1},
        {1}},
       {"order_terms",
        "how many iterations' trails count, if order is below 1",
        {1, core::longest_trail_memory, true},
        {4},
        [](const Settings& p) { return p["order"] == 1 ? "with order=1" : nullptr; }},
       {"restart_after",
        "reset the trails after this many iterations without a better tour; 0: never",
        {0, 1e9, true},
        defaults.restart_after},
       {"forget_best",
        "1: after a reset, only tours found since then lay trail",
        {0, 1, true},
        {1},
        [](const Settings& p) {
          return p["restart_after"] == 0 ? "with restart_after=0" : nullptr;
        }}});
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

Preset preset(const std::string& paper, Amount ants, std::uint64_t iterations,
              std::map<std::string, Amount> values) {
  values.insert({{"order", 1}, {"order_terms", 4}, {"restart_after", 0}, {"forget_best", 0}});
  return choice_preset(paper, ants, iterations, std::move(values));
}

void check_order(const Settings& settings) {
  if (settings["order"] == 1 || settings["order"] > settings["rho"]) return;
  throw OptionError(fmt::format("order must be above rho, which is {}, or trails turn negative",
                                settings["rho"]));
}

Needs choice_needs(const Settings& settings) {
  constexpr double bytes_per_trail = 20;  // a heuristic, a trail, a weight, a tally, and a slot
  const ColonyPlan plan = colony_plan(settings);
  return {.neighbours = plan.trail_width,
          .bytes = bytes_per_trail * trail_count(settings),
          .work = std::max(plan.candidates / 20.0, 1.0)};
}

Needs needs(const Settings& settings) {
  Needs needs = choice_needs(settings);
  if (settings["order"] != 1) {
    needs.bytes += sizeof(float) * settings["order_terms"] * trail_count(settings);
  }
  return needs;
}

std::vector<Parameter> deposit_parameters() {
  return {{"q", "Q: an ant lays Q / L on each edge of its tour", {1e-9, 1e9}, {1}},
          {"tau0",
           "the first trail; 0: m Q / Lnn, for m ants and a nearest-neighbour tour",
           {0, 1e9},
           {0}}};
}

// Q shows only in how tau0 compares with a deposit.
core::PheromoneLevel first_trail(const Settings& settings, double divisor) {
  if (settings["tau0"] == 0) return {.fixed = static_cast<double>(settings.agents)};
  return {.fixed = settings["tau0"] * divisor / settings["q"]};
}

std::shared_ptr<Colony> make_colony(SwarmRun& run, const Settings& settings) {
  ColonyPlan plan = colony_plan(settings);
  plan.guidance = run.plan().guidance;
  if (plan.guidance != nullptr) {
    plan.candidates = std::min(plan.candidates, plan.guidance->given_width);
    if (settings["all_trails"] == 0) plan.trail_width = plan.candidates;
  }
  return run.make_colony(plan);
}

core::TourRange elite_tour(const Swarm& swarm, const Settings& settings) {
  return swarm.best(settings["forget_best"] != 0 ? core::Best::since_restart : core::Best::so_far);
}

}  // namespace swarmtsp::ants
