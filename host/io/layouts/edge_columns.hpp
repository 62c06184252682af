// Which columns of a sheet would be an edge's two ends and its cost.
#pragma once

#include "io/layouts/proposal.hpp"

namespace swarmtsp {

struct EdgeColumns {
  Grounds grounds = Grounds::shape;
  std::size_t titles = 0;
  std::size_t first_row = 0;  // of the sheet's sample; it may be one past its end
  std::vector<std::string> header;
  std::vector<double> counts;  // from a line above: of the nodes, of the edges, or of both
  std::size_t width = 3;
  std::size_t from = 0;
  std::size_t to = 1;
  std::size_t cost = 2;
  bool ends_are_whole = false;  // numbers, in all of the sample
  bool has_metric = false;      // the cost's heading says which it is
  std::string fault;            // why a list that has a header cannot be read

  [[nodiscard]] std::string text() const;
};

// Nothing if the sheet does not look like an edge list, and is not said to be one.
std::optional<EdgeColumns> find_edge_columns(const Sheet& sheet, const Request& request);

}  // namespace swarmtsp
