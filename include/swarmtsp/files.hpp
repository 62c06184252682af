#pragma once

#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

/// For a TSPLIB file.
enum class Distance {
  tsplib,     ///< as the file's EDGE_WEIGHT_TYPE says
  exact,      ///< unrounded Euclidean, on the file's coordinates
  automatic,  ///< as `tsplib`, but an Error if rounding would leave little of the distances
};

/// The fields are the command's flags of the same names. The manual's page on formats has more.
struct ReadOptions {
  Distance distance = Distance::automatic;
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
  /// These three are for the shortest paths. No tour can be had without those, so the time limit,
  /// in seconds and with reading included, ends the call with an Error. So does a stop.
  int threads = 0;
  std::optional<double> time_limit = {};
  std::stop_token stop = {};
  bool undirected = false;    ///< a pair that an edge list gives once holds both ways
  std::string encoding = {};  ///< of text that is not UTF-8 and does not say so, such as "cp1252"
};

/// Tells the format from the content. "-" is standard input. See also `Instance::warnings`.
Instance read_instance(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads what `write_tour` writes, or a list. Throws an Error unless it has each city once; whether
/// it keeps the route is for `Instance::length` to say.
Tour read_tour(const std::filesystem::path& file, const Instance& instance);

/// Which file that is there already an output may replace. For any other, and for one that the
/// instance was read from, the writers throw an OptionError.
enum class Overwrite {
  own_result,  ///< an empty file, or an earlier output of swarmtsp of the same kind
  anything,
};

/// By the name's ending: .tour, .csv, .tsv, .xlsx, .json, .geojson or .gpx; TSPLIB if it has none.
/// The file is written whole or not at all.
void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                Overwrite overwrite = Overwrite::own_result);

/// Draws the tour as SVG, and the trails if there are any.
void write_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                const std::vector<Trail>& trails = {}, Overwrite overwrite = Overwrite::own_result);

/// Writes the bare path as SVG, in the instance's own coordinates, for a plotter.
void write_plain_plot(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                      Overwrite overwrite = Overwrite::own_result);

}  // namespace swarmtsp
