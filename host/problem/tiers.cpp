#include "problem/tiers.hpp"

#include <algorithm>

namespace swarmtsp {

Tiers::Tiers(std::span<const Interval> magnitudes, double usual, int edges, double least) {
  // Where a tier's entries differ widely, their differences too should outweigh the lower ones.
  constexpr double margin = 1024;
  const double outweighing = 4.0 * edges;
  std::vector<Interval> ranges{{0, usual}};
  for (const auto [low, high] : magnitudes) {
    if (low > margin * outweighing * ranges.back().high) ranges.push_back({low, high});
    ranges.back().high = std::max(ranges.back().high, high);
  }
  for (std::size_t index = 1; index < ranges.size(); ++index) {
    const auto [low, high] = ranges[index];
    const double below = shrunk(ranges[index - 1].high);
    // A difference can stay as it is only next to entries that do.
    const bool alike = high == low || (index == 1 && margin * outweighing * (high - low) < low);
    const double start = outweighing * (alike ? std::max(below, high - low) : margin * below);
    const double slope = alike ? 1 : start / low;
    tiers_.insert(tiers_.begin(), {low, start, slope, 2 * edges * below / slope, least <= -low});
  }
}

Interval Tiers::sum_of(double shrunk_sum) const {
  double counted = 0;
  for (const Tier& tier : tiers_) {
    if (tier.slope == 1) {
      const double count = std::round(shrunk_sum / tier.start);
      counted += count * tier.low;
      shrunk_sum -= count * tier.start;
    } else if (tier.any_negative || shrunk_sum > tier.start / 2) {
      const double sum = counted + shrunk_sum / tier.slope;
      return {sum - tier.error, sum + tier.error};
    }
  }
  return {counted + shrunk_sum, counted + shrunk_sum};
}

}  // namespace swarmtsp
