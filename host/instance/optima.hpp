// The catalogue of proven optima. It is for reports: no search reads it.
#pragma once

#include <cstdint>
#include <optional>

#include "instance/instance_data.hpp"

namespace swarmtsp {

// A hash of the distances' rule and numbers. The name and the order of the cities do not count.
std::uint64_t fingerprint(const InstanceData& data);

std::optional<double> known_optimum(const InstanceData& data);

}  // namespace swarmtsp
