#include "backend/cpu/visit_map.hpp"

#include <algorithm>

namespace swarmtsp::cpu {
namespace {

VisitRow map_row(const core::TrailView& trails, City from) {
  VisitRow row{};
  int used = 0;
  for (int slot = 0; slot < core::edges_per_narrow_sum; ++slot) {
    // Spare slots point at the city itself, which is visited.
    const City city = slot < trails.candidates ? trails.neighbours.of(from)[slot] : from;
    const auto word = static_cast<std::uint32_t>(city / 64);
    const auto index =
        std::find(row.words.begin(), row.words.begin() + used, word) - row.words.begin();
    if (index == mapped_words) return {{VisitRow::scattered}, {}};
    if (index == used) row.words[used++] = word;
    const auto lane = static_cast<int>(2 * index + city / 32 % 2);
    row.codes[slot] = static_cast<std::uint8_t>(lane | (31 - city % 32) << mapped_lane_bits);
  }
  return row;
}

}  // namespace

VisitMap map_visits(const core::TrailView& trails) {
  VisitMap map;
  if (trails.candidates > core::edges_per_narrow_sum) return map;
  map.reserve(trails.cities);
  for (City city = 0; city < trails.cities; ++city) map.push_back(map_row(trails, city));
  return map;
}

}  // namespace swarmtsp::cpu
