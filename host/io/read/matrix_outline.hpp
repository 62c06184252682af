// Where a sheet's distances and labels would be, and whether it is a matrix at all.
#pragma once

#include "io/read/sheet.hpp"

namespace swarmtsp {

struct MatrixOutline {
  explicit MatrixOutline(const Sheet& sheet);

  std::size_t first_row = 0;        // of the sheet's sample
  std::size_t titles = 0;           // the rows above that which are no header
  std::size_t indent = 0;           // empty columns on the left
  std::vector<std::string> header;  // from the indent on, so perhaps with a corner
  bool labelled = false;            // each row begins with a label
  bool labels_agree = false;        // the header's are the rows'
};

// For a sheet whose format was not given. Throws an Error that names the flag if it is ambiguous.
bool is_matrix(const Sheet& sheet, const MatrixOutline& outline);

}  // namespace swarmtsp
