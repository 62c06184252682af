// Each layout of a table looks at its first rows, and proposes readings. A reading fits if it
// accounts for every cell, and throws an Error if it does not. `read_tables` chooses among the
// fits.
#pragma once

#include <functional>

#include "io/layouts/sheet.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// Why a reading is to be believed if it fits. A fit goes before all that have weaker grounds.
enum class Grounds : std::uint8_t {
  weak,       // it might fit by chance
  shape,      // the rows and columns are those of the layout
  numbering,  // there is a count or a running number, which would not come by chance
  distances,  // what looks like a running number is distances, as between points on a line
  stated,     // a flag or a header says so; no other reading is tried
};

struct Proposal {
  Grounds grounds;
  std::string flag;  // that asks for this reading
  std::function<Draft(Sheet)> read;
};
using Proposals = std::vector<Proposal>;

struct Request {
  const ReadOptions& options;
  Purpose purpose;
};

Proposals propose_matrix(const Sheet& sheet, const Request& request);
Proposals propose_edge_list(const Sheet& sheet, const Request& request);
Proposals propose_points(const Sheet& sheet, const Request& request);
Proposals propose_wrapped(const Sheet& sheet, const Request& request);
Proposals propose_stop_list(const Sheet& sheet, const Request& request);

// Whether --columns names those of an edge list, and not of points.
bool asks_for_edges(std::string_view columns);
inline bool asks_for_names_alone(std::string_view columns) {
  return columns.starts_with("name=") && columns.find(',') == std::string_view::npos;
}

// The cost that an entry stands for, if any. An entry is NaN where its cell has no number.
std::optional<double> usable_cost(double entry, const ReadOptions& options);
// For a message about a cell that is no usable cost: "is empty. To forbid an edge, ...".
std::string cost_fault(std::string_view cell);

}  // namespace swarmtsp
