#pragma once

#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// As SVG. Throws an Error if it is no tour of the instance.
std::string tour_plot(const Instance& instance, const Tour& tour);
// The trails, over a thin line for the tour.
std::string trail_plot(const Instance& instance, const Tour& tour,
                       const std::vector<Trail>& trails);

}  // namespace swarmtsp
