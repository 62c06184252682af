// Results as text for people, and as JSON for programs.
#pragma once

#include <string>

#include "io/tour_text.hpp"
#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// One line, while a search or a proof runs.
std::string progress_text(const Progress& progress, std::optional<double> optimum);

std::string result_text(const Instance& instance, const Result& result, bool prints_tour);
std::string result_json(const Instance& instance, const Result& result);

std::string valid_tour_text(const Instance& instance, double length);
std::string valid_tour_json(const Instance& instance, double length);
std::string invalid_tour_json(const Instance& instance, const std::string& reason);

}  // namespace swarmtsp
