// The data sections of a TSPLIB instance. None allocates for more than the file really holds.
#pragma once

#include <vector>

#include "core/tour/metric.hpp"
#include "instance/strings.hpp"
#include "io/read/tsplib_scanner.hpp"

namespace swarmtsp {

struct Nodes {
  std::vector<core::PlanePoint> points;
  std::vector<double> heights;
  std::vector<double> numbers;
  Strings names;
};

// NODE_COORD_SECTION or DISPLAY_DATA_SECTION: a number and two or three coordinates a line.
// A name may stand before them or after them, or in place of the number.
Nodes read_nodes(TsplibScanner& scanner, const std::string& section, int cities);

struct NumberedEdge {
  double from;
  double to;
  std::int64_t line;
};

// FIXED_EDGES_SECTION: pairs of node numbers, up to -1.
std::vector<NumberedEdge> read_edges(TsplibScanner& scanner, int cities);

// EDGE_WEIGHT_SECTION, as a full matrix.
std::vector<double> read_weights(TsplibScanner& scanner, const std::string& format, int cities);

}  // namespace swarmtsp
