#include "io/tour_text.hpp"

#include <fmt/format.h>

#include "instance/optima.hpp"

namespace swarmtsp {

std::string length_text(double length) {
  if (length == std::trunc(length)) return fmt::format("{}", length);
  return std::abs(length) < 1 ? fmt::format("{:.7g}", length) : fmt::format("{:.6f}", length);
}

std::string with_unit(std::string number, double cost, const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  if (!data.unit().empty()) (number += ' ') += data.unit();
  const double minutes = std::round(cost * data.source.seconds_per_cost / 60);
  if (!(minutes >= 2 && minutes < 1e9)) return number;
  if (minutes < 60) return fmt::format("{} = {} min", number, minutes);
  return fmt::format("{} = {} h {:02} min", number, std::floor(minutes / 60),
                     std::fmod(minutes, 60));
}

std::string positions_text(const Tour& tour, char separator) {
  std::string text;
  for (const City city : tour) {
    const fmt::format_int position(city + 1);
    text.append(position.data(), position.size()) += separator;
  }
  text.pop_back();
  return text;
}

void add_length(Json& json, const Instance& instance, double length) {
  json["length"] = json_number(length);
  if (const std::string& unit = InstanceData::of(instance).source.unit; !unit.empty())
    json["unit"] = unit;
  if (const std::optional<double> optimum = instance.optimum()) {
    json["optimum"] = json_number(*optimum);
    json["gap_percent"] = gap_percent(length, *optimum);
  }
}

Json instance_json(const Instance& instance) {
  return {{"instance", instance.name()},
          {"cities", instance.cities()},
          {"read_as", InstanceData::of(instance).source.reading},
          {"open", instance.route().open}};
}

// The lists are added as text, since a tree of a million values is slow.
std::string json_with_tour(const Json& json, const Instance& instance, const Tour& tour) {
  std::string text = json_text(json);
  text.pop_back();
  text += ",\"tour\":[" + positions_text(tour, ',') + "]";
  if (const std::vector<Waypoint> waypoints = instance.walk(tour); !waypoints.empty()) {
    Json walk;
    for (const auto& [city, name] : waypoints)
      walk.push_back(name.empty() ? Json(city.value_or(-1) + 1) : Json(name));
    text += ",\"walk\":" + json_text(walk);
  }
  constexpr int most_named_cities = 100'000;
  const Source& source = InstanceData::of(instance).source;
  if (source.names.empty() || instance.cities() > most_named_cities) return text += "}\n";
  Json names;
  for (const City city : tour) names.push_back(source.names.at(city));
  return text += ",\"names\":" + json_text(names) + "}\n";
}

std::string tour_json(const Instance& instance, const Tour& tour, double length) {
  Json json = instance_json(instance);
  add_length(json, instance, length);
  return json_with_tour(json, instance, tour);
}

}  // namespace swarmtsp
