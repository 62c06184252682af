#pragma once

#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// As SVG. Throws an Error if it is no tour of the instance.
std::string tour_plot(const Instance& instance, const Tour& tour);
// The trails, over a thin line for the tour.
std::string trail_plot(const Instance& instance, const Tour& tour,
                       const std::vector<Trail>& trails);

// The bare path in the instance's own coordinates, for a plotter.
std::string plain_plot(const Instance& instance, const Tour& tour);
// Throws an OptionError if it has no coordinates.
void require_plain_plot(const Instance& instance);

}  // namespace swarmtsp
