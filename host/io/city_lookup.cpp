#include "io/city_lookup.hpp"

#include <fmt/format.h>

#include <charconv>

#include "instance/instance_data.hpp"
#include "io/headings.hpp"
#include "io/rows.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::optional<int> city_at_position(std::string_view text, int cities) {
  int position = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), position);
  if (error != std::errc() || end != text.data() + text.size() || position < 1 || position > cities)
    return std::nullopt;
  return position - 1;
}

// Letter case counts only where it tells two apart.
std::vector<int> cities_named(const InstanceData& data, std::string_view name) {
  std::vector<int> exact;
  std::vector<int> alike;
  const std::string lower = in_lower_case(name);
  for (City city = 0; city < data.cities && !name.empty(); ++city) {
    const std::string_view own = data.source.names.at(city);
    if (own.size() == name.size() && in_lower_case(own) == lower)
      (own == name ? exact : alike).push_back(city);
  }
  return exact.empty() ? alike : exact;
}

}  // namespace

int city_called(const Instance& instance, const std::string& flag, const std::string& text) {
  const InstanceData& data = InstanceData::of(instance);
  const std::string_view given = trimmed(text);
  if (const auto city = city_at_position(given.substr(given.empty() ? 0 : 1), data.cities);
      city && given[0] == '#')
    return *city;
  const std::optional<int> placed = city_at_position(given, data.cities);
  if (placed && data.source.names_are_ids) return *placed;
  const std::string_view name = given.substr(given.starts_with("name:") ? 5 : 0);
  const std::vector<int> named = cities_named(data, name);
  const int first = data.source.first_position;
  if (placed && (named.empty() || named == std::vector{*placed})) return *placed;
  if (placed) {
    throw OptionError(
        fmt::format("{0} {1} is ambiguous: it is a position, and the name of city {2}. Write "
                    "'#{1}' or name:{1}",
                    flag, given, named[0] + 1));
  }
  if (named.size() == 1) return named[0];
  if (named.empty()) {
    throw OptionError(fmt::format("{}: there is no city '{}'. Give {}a position from {} to {}",
                                  flag, name, data.source.names.empty() ? "" : "a name or ", first,
                                  data.cities - 1 + first));
  }
  throw OptionError(
      fmt::format("{}: '{}' is ambiguous: {} cities have that name, the first at positions {} and "
                  "{}. Give a position",
                  flag, name, named.size(), named[0] + first, named[1] + first));
}

std::pair<int, int> edge_called(const Instance& instance, const std::string& flag,
                                const std::string& text) {
  std::vector<std::pair<int, int>> readings;
  std::string fault =
      fmt::format("{} needs two cities with a comma between them, not '{}'", flag, text);
  for (std::size_t comma = 0; (comma = text.find(',', comma)) != std::string::npos; ++comma) {
    try {
      const int from = city_called(instance, flag, text.substr(0, comma));
      readings.emplace_back(from, city_called(instance, flag, text.substr(comma + 1)));
    } catch (const OptionError& error) {
      fault = error.what();
    }
  }
  if (readings.size() > 1) fault = fmt::format("{} '{}' is ambiguous: give positions", flag, text);
  if (readings.size() != 1) throw OptionError(fault);
  return readings[0];
}

}  // namespace swarmtsp
