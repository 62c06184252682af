#include "report/algorithm_report.hpp"

#include <fmt/format.h>

#include "io/json.hpp"

namespace swarmtsp {
namespace {

std::string default_text(const std::string& plain, const std::string& with_local_search) {
  return plain == with_local_search
             ? plain
             : fmt::format("{}, or {} with local search", plain, with_local_search);
}

// A number, unless it depends on n.
Json amount_json(const std::string& text) {
  if (text.empty()) return nullptr;
  return text.ends_with('n') ? Json(text) : json_number(Json::parse(text).get<double>());
}

Json to_json(const AlgorithmInfo& info) {
  Json json = {{"name", info.name},
               {"summary", info.summary},
               {"agents", amount_json(info.agents)},
               {"agents_with_local_search", amount_json(info.agents_with_local_search)},
               {"parameters", Json::array()},
               {"presets", Json::array()}};
  for (const ParameterInfo& parameter : info.parameters) {
    json["parameters"].push_back(
        {{"name", parameter.name},
         {"meaning", parameter.meaning},
         {"minimum", json_number(parameter.minimum)},
         {"maximum", json_number(parameter.maximum)},
         {"whole", parameter.whole},
         {"default", amount_json(parameter.default_value)},
         {"default_with_local_search", amount_json(parameter.default_with_local_search)}});
  }
  for (const PresetInfo& preset : info.presets) {
    Json values = Json::object();
    for (const auto& [name, value] : preset.parameters) values[name] = amount_json(value);
    json["presets"].push_back({{"name", preset.name},
                               {"source", preset.source},
                               {"agents", amount_json(preset.agents)},
                               {"iterations", amount_json(preset.iterations)},
                               {"parameters", values}});
  }
  return json;
}

}  // namespace

std::string algorithm_list_text(const std::vector<AlgorithmInfo>& all) {
  std::string text;
  for (const AlgorithmInfo& info : all)
    text += fmt::format("  {:<14}{}\n", info.name, info.summary);
  return text;
}

std::string algorithm_list_json(const std::vector<AlgorithmInfo>& all) {
  Json json = Json::array();
  for (const AlgorithmInfo& info : all) json.push_back(to_json(info));
  return json_line(json);
}

std::string algorithm_text(const AlgorithmInfo& info) {
  std::string text = fmt::format("{}: {}\n", info.name, info.summary);
  if (info.parameters.empty()) return text;
  text += fmt::format(
      "\nAgents: {}\n\nParameters, for --param KEY=VALUE (n is the number of cities):\n",
      default_text(info.agents, info.agents_with_local_search));
  for (const ParameterInfo& parameter : info.parameters) {
    text += fmt::format("  {:<20}{}\n  {:<20}{:g} to {:g}; default {}\n", parameter.name,
                        parameter.meaning, "", parameter.minimum, parameter.maximum,
                        default_text(parameter.default_value, parameter.default_with_local_search));
  }
  text += "\nPresets, for --preset NAME:\n";
  for (const PresetInfo& preset : info.presets) {
    text += fmt::format(
        "  {:<20}{}\n  {:<20}{} agents, {},", preset.name, preset.source, "", preset.agents,
        preset.iterations.empty() ? "to its own end" : preset.iterations + " iterations");
    for (const auto& [name, value] : preset.parameters) text += fmt::format(" {}={}", name, value);
    text += '\n';
  }
  return text;
}

std::string algorithm_json(const AlgorithmInfo& info) { return json_line(to_json(info)); }

}  // namespace swarmtsp
