#pragma once

#include <filesystem>
#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

/// For a TSPLIB file.
enum class Distance {
  tsplib,  ///< as the file's EDGE_WEIGHT_TYPE says
  exact,   ///< unrounded Euclidean, on the file's coordinates
};

struct ReadOptions {
  Distance distance = Distance::tsplib;
  std::string format = "auto";   ///< auto, tsplib, table, matrix or geojson
  std::string columns = {};      ///< of a table, such as "x=East,y=North" or "lat=2,lon=3,name=1"
  std::string decimal = "auto";  ///< of a table or a matrix: auto, point or comma
};

/// Reads TSPLIB, a table of points, a matrix or GeoJSON, also gzipped. "-" is standard input.
Instance read_instance(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads what `write_tour` writes. Throws an Error unless it has each city once; whether it keeps
/// the route is for `Instance::length` to say.
Tour read_tour(const std::filesystem::path& file, const Instance& instance);

/// By the name's ending: .csv, .tsv, .json, .geojson, .gpx, or else TSPLIB. Whole or not at all.
void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour);

/// Draws the tour as SVG, and the trails if there are any.
void write_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                const std::vector<Trail>& trails = {});

}  // namespace swarmtsp
