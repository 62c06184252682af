#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

/// For a TSPLIB file.
enum class Distance {
  tsplib,  ///< as the file's EDGE_WEIGHT_TYPE says
  exact,   ///< unrounded Euclidean, on the file's coordinates
};

/// The fields are the command's flags of the same names. The manual's page on formats has more.
struct ReadOptions {
  Distance distance = Distance::tsplib;
  std::string format = "auto";   ///< auto, tsplib, geojson, table, matrix, upper, lower or edges
  std::string columns = {};      ///< of a table, such as "x=East,y=North" or "lat=2,lon=3,name=1"
  std::string decimal = "auto";  ///< of a table or a matrix: auto, point or comma
  std::string sheet = {};        ///< of a file with several tables: a name, or a number from 1
  std::string labels = "auto";   ///< where a matrix has them: auto, none, top, side or both
  bool directed = false;         ///< a pair that an edge list gives once holds one way only
  std::optional<double> missing = {};  ///< the cost that means no road; NaN for any non-number
  std::filesystem::path costs = {};    ///< a second file, with the costs between the stops
  std::string costs_sheet = {};
  std::string metric = "auto";  ///< where a file has both: duration, which auto takes, or distance
  bool revisit = false;         ///< costs are shortest paths; see `Instance::walk`
};

/// Tells the format from the content. "-" is standard input. See also `Instance::warnings`.
Instance read_instance(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads what `write_tour` writes, or a list. Throws an Error unless it has each city once; whether
/// it keeps the route is for `Instance::length` to say.
Tour read_tour(const std::filesystem::path& file, const Instance& instance);

/// By the name's ending: .csv, .tsv, .json, .geojson, .gpx, or else TSPLIB. Whole or not at all.
void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour);

/// Draws the tour as SVG, and the trails if there are any.
void write_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                const std::vector<Trail>& trails = {});

/// Writes the bare path as SVG, in the instance's own coordinates, for a plotter.
void write_plain_plot(const std::filesystem::path& file, const Instance& instance,
                      const Tour& tour);

}  // namespace swarmtsp
