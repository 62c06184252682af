// The catalogue of proven optima. It is for reports: no search reads it.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "instance/instance_data.hpp"

namespace swarmtsp {

// A hash of the distances' rule and numbers. The name and the order of the cities do not count.
std::uint64_t fingerprint(const InstanceData& data);

std::optional<double> known_optimum(const InstanceData& data);

// Unrounded optima are catalogued to four decimals.
inline constexpr double optimum_precision = 5e-5;

inline double gap_percent(double length, double optimum) {
  return std::abs(length - optimum) <= optimum_precision ? 0 : 100 * (length - optimum) / optimum;
}

}  // namespace swarmtsp
