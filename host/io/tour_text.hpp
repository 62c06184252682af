// A tour and its length as text and as JSON. Saved routes and printed results share these.
#pragma once

#include <string>

#include "io/json.hpp"
#include "swarmtsp/instance.hpp"

namespace swarmtsp {

std::string length_text(double length);
// Adds the unit of the costs to the digits of one, if it is known, and for a duration its hours and
// minutes: "4500 s = 1 h 15 min".
std::string with_unit(std::string number, double cost, const Instance& instance);
// Counted from 1, as the user counts.
std::string positions_text(const Tour& tour, char separator);

// The keys that describe the instance, with which each JSON object about a tour begins.
Json instance_json(const Instance& instance);
// Adds the length, and the optimum and the gap if the instance is catalogued.
void add_length(Json& json, const Instance& instance, double length);
// One line of text: the object with the tour and its cities' names added, and its walk.
std::string json_with_tour(const Json& json, const Instance& instance, const Tour& tour);
std::string tour_json(const Instance& instance, const Tour& tour, double length);

}  // namespace swarmtsp
