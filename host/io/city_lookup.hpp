// Cities as a user types them. Both throw an OptionError that names `flag`.
#pragma once

#include <string>
#include <utility>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

// A name or a 1-based position. "#3" is always a position, and "name:3" always a name.
int city_called(const Instance& instance, const std::string& flag, const std::string& text);

// Two of those with a comma between them. Names may have commas too.
std::pair<int, int> edge_called(const Instance& instance, const std::string& flag,
                                const std::string& text);

}  // namespace swarmtsp
