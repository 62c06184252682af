#pragma once

#include <filesystem>
#include <string>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

enum class Distance {
  tsplib,  ///< as the file's EDGE_WEIGHT_TYPE says
  exact,   ///< unrounded Euclidean, on the file's coordinates
};

struct ReadOptions {
  Distance distance = Distance::tsplib;
};

/// Reads a TSPLIB file of TYPE TSP or ATSP.
Instance read_instance(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads a TSPLIB tour file. Throws an Error unless it holds a tour of this instance.
Tour read_tour(const std::filesystem::path& file, const Instance& instance);

/// Writes a TSPLIB tour file, whole or not at all.
void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour);

}  // namespace swarmtsp
