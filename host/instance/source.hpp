// What a file said beside its distances, kept so that results can be given in the user's terms.
#pragma once

#include <string>
#include <vector>

#include "core/tour/metric.hpp"
#include "instance/strings.hpp"

namespace swarmtsp {

// All text is UTF-8.
struct Source {
  std::string reading;  // how the file was read, for the summary
  std::vector<std::string> warnings;
  std::vector<std::string> files;  // which no output may replace
  std::string unit;                // of the costs, if the file defines it
  Strings names;
  bool names_are_ids = false;  // they only count the cities, so a position goes before them
  int first_position = 1;      // in messages, as the caller counts

  // A table, or GeoJSON. A city's row, or its feature, begins at its start.
  // Only features have ends, and a point that is in none has both at 0.
  enum class Kind : std::uint8_t { other, table, geojson };
  Kind kind = Kind::other;
  std::string text;
  std::vector<std::size_t> starts;
  std::vector<std::size_t> ends;
  std::vector<std::string> header;
  std::vector<std::size_t> label_columns;  // those of the names and the ids
  char delimiter = ',';
  char decimal_mark = '.';
  bool marked_as_unicode = false;  // or not UTF-8: its program would misread unmarked UTF-8

  // Where a matrix's cities are drawn, if its file says.
  std::vector<core::PlanePoint> drawing;
};

}  // namespace swarmtsp
