// Random instances. Only integers are used, so a seed gives the same cities on every machine.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/draws.hpp"
#include "instance/instance_data.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

constexpr std::int32_t side = 1'000'000;
constexpr int cities_per_cluster = 100;

// The sum of four uniform numbers is near enough to a bell curve.
std::int32_t bell_offset(std::int32_t reach, const core::DrawBlock& draws) {
  std::int32_t sum = 0;
  for (const core::Draw draw : draws) sum += core::draw_below(reach + 1, draw);
  return sum / 2 - reach;
}

}  // namespace

Instance generate_instance(int cities, Layout layout, std::uint64_t seed) {
  if (cities < 1 || cities > most_cities) {
    throw OptionError(
        fmt::format("the number of cities must be 1 to {}, not {}", most_cities, cities));
  }
  const auto block = [&](int subject, int index) {
    const core::Draws draws{seed, 0, subject, core::Stream::generated_cities};
    return core::philox(draws.counter(index), seed);
  };
  const std::int32_t clusters = std::max(cities / cities_per_cluster, 4);
  const auto reach = static_cast<std::int32_t>(side / (3 * std::sqrt(clusters)));

  InstanceData data;
  data.name =
      fmt::format("{}{}-{}", layout == Layout::uniform ? "uniform" : "clustered", cities, seed);
  data.cities = cities;
  for (City city = 0; city < cities; ++city) {
    const core::DrawBlock own = block(city, 0);
    const auto coordinate = [&](int axis) -> double {
      if (layout == Layout::uniform) return core::draw_below(side, own[axis]);
      const core::DrawBlock centre = block(core::draw_below(clusters, own[0]), 1);
      return reach + core::draw_below(side - 2 * reach, centre[axis]) +
             bell_offset(reach, block(city, 2 + axis));
    };
    data.points.push_back({coordinate(0), coordinate(1)});
  }
  return InstanceData::finish(std::move(data));
}

}  // namespace swarmtsp
