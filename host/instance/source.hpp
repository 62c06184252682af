// What a file said beside its distances, kept so that results can be given in the user's terms.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/tour/metric.hpp"
#include "instance/strings.hpp"
#include "instance/table.hpp"

namespace swarmtsp {

// All text is UTF-8.
struct Source {
  std::string reading;  // how the file was read, for the summary
  std::vector<std::string> warnings;
  std::vector<std::string> files;  // which no output may replace
  std::string unit;                // of the costs, if the format defines it
  double seconds_per_cost = 0;     // 0 unless the costs are known to be durations
  Strings names;
  bool names_are_ids = false;  // they only count the cities, so a position goes before them
  int first_position = 1;      // in messages, as the caller counts

  // The user's own cells, if the cities came as the rows of a table.
  std::shared_ptr<const Table> table;
  std::vector<std::uint32_t> rows;  // for each city, in the table
  std::size_t first_column = 0;     // the table's column under the first heading
  std::vector<std::string> header;
  std::vector<std::size_t> label_columns;  // those of the names and the ids
  bool rows_lack_positions = false;        // as with GeoJSON's properties, or both ends of a stroke
  char decimal_mark = '.';
  // For each point of GeoJSON, as JSON: its feature's id, and its third coordinate.
  Strings feature_ids;
  Strings elevations;

  // Where a matrix's cities are drawn, if its file says.
  std::vector<core::PlanePoint> drawing;
};

}  // namespace swarmtsp
