#include "methods/registry.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "instance/instance_data.hpp"
#include "swarmtsp/algorithms.hpp"

namespace swarmtsp {

// Each is defined in its method's own file.
// NOLINTBEGIN(readability-redundant-declaration): only when compiled together with those
Method ant_system();
Method elitist_ant_system();
Method rank_based_ant_system();
Method max_min_ant_system();
Method ant_colony_system();
Method improved_ant_colony();
Method coevolving_colonies();
Method genetic_ant_colony();
Method footprint_swarm();
Method particle_swarm();
Method discrete_particle_swarm();
Method mutating_particle_swarm();
Method simulated_annealing();
Method annealed_particle_swarm();
Method bee_colony();
Method bee_colony_with_two_opt();
Method bee_colony_in_passes();
Method random_tours();
Method random_tours_with_two_opt();
Method edge_assembly();
// NOLINTEND(readability-redundant-declaration)

namespace {

std::string text_of(Amount amount) {
  if (!amount.times_cities) return fmt::format("{}", amount.factor);
  return amount.factor == 1 ? "n" : fmt::format("{}n", amount.factor);
}

std::string source_of(const Preset& preset) {
  static const std::map<std::string, std::string> papers = {
      {"cong", "Cong, Jia and Deng, 2010"},
      {"kiran", "Kiran and Beskirli, 2024; it measures with --distance exact"},
      {"kuehner", "Kuehner, 2020"},
      {"wong", "Wong, Low and Chong, 2008"},
      {"zheng", "Zheng, 2023; it measures with --distance exact"},
  };
  const auto known = papers.find(preset.name);
  return known == papers.end() ? preset.name : known->second;
}

AlgorithmInfo describe(const Method& method) {
  AlgorithmInfo info{method.name,
                     method.summary,
                     text_of(method.agents.plain),
                     text_of(method.agents.with_local_search),
                     {},
                     {}};
  for (const auto& [name, meaning, range, value, unused] : method.parameters) {
    info.parameters.push_back({name, meaning, range.minimum, range.maximum, range.whole,
                               text_of(value.plain), text_of(value.with_local_search)});
  }
  for (const Preset& preset : method.presets) {
    info.presets.push_back({preset.name,
                            source_of(preset),
                            text_of(preset.agents),
                            preset.iterations == 0 ? "" : std::to_string(preset.iterations),
                            {}});
    for (const auto& [name, amount] : preset.values)
      info.presets.back().parameters[name] = text_of(amount);
  }
  return info;
}

// Every method on a swarm can have 2-opt or Or-opt, and so has their parameter.
std::vector<Method> with_local_search(std::vector<Method> all) {
  for (Method& method : all) {
    if (method.uses_swarm()) method.parameters.push_back(local_search_parameter());
  }
  return all;
}

}  // namespace

Parameter local_search_parameter() {
  return {"neighbours",
          "how many of a city's nearest 2opt and oropt try; 0: all",
          {0, most_cities, true},
          {20},
          [](const Settings& p) {
            const std::optional<LocalSearchPlan> plan = p.local_search_plan();
            return plan && !plan->is_k_opt() ? nullptr : "without the local search 2opt or oropt";
          }};
}

const std::vector<Method>& methods() {
  static const std::vector<Method> all = with_local_search({
      ant_system(),
      elitist_ant_system(),
      rank_based_ant_system(),
      max_min_ant_system(),
      ant_colony_system(),
      improved_ant_colony(),
      coevolving_colonies(),
      genetic_ant_colony(),
      footprint_swarm(),
      particle_swarm(),
      discrete_particle_swarm(),
      mutating_particle_swarm(),
      simulated_annealing(),
      annealed_particle_swarm(),
      bee_colony(),
      bee_colony_with_two_opt(),
      bee_colony_in_passes(),
      random_tours(),
      random_tours_with_two_opt(),
      edge_assembly(),
  });
  return all;
}

const Method& method_named(const std::string& name) {
  if (std::ranges::count(methods(), name, &Method::name) == 0)
    algorithm(name);  // its error lists `auto` too
  return find_named(methods(), name, "algorithm", "swarmtsp");
}

const Method& chosen_method(const Options& options) {
  return options.algorithm == "auto" ? method_named(default_method)
                                     : method_named(options.algorithm);
}

Settings resolve_settings(const Options& options, int cities) {
  return resolve_settings(chosen_method(options), options, cities);
}

std::vector<AlgorithmInfo> algorithms() {
  std::vector<AlgorithmInfo> all{
      {"auto", "The default: the best method that we have, which is eax", "", "", {}, {}}};
  for (const Method& method : methods()) all.push_back(describe(method));
  return all;
}

AlgorithmInfo algorithm(const std::string& name) {
  return find_named(algorithms(), name, "algorithm", "swarmtsp");
}

}  // namespace swarmtsp
