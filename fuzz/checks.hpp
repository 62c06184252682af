// What must hold for any bytes: an Error that names the file, or an instance that can be used.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "swarmtsp/files.hpp"

namespace swarmtsp::fuzz {

// Aborts unless it holds.
void require(bool holds, std::string_view what);

inline std::string text_of(const std::uint8_t* bytes, std::size_t size) {
  return {bytes, bytes + size};
}

// Empty if it is refused.
std::optional<Instance> checked_instance(const std::string& text, const ReadOptions& options);
void check_stops_and_costs(const std::string& stops, const std::string& costs,
                           const ReadOptions& options);
std::optional<Tour> checked_tour(const std::string& text, const Instance& instance);

}  // namespace swarmtsp::fuzz
