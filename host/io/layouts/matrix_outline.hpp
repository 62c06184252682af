// Where a sheet's distances and labels would be, and whether it looks like a matrix at all.
#pragma once

#include "io/layouts/sheet.hpp"

namespace swarmtsp {

struct MatrixOutline {
  // With the labels that show as such: words, and numbers beside a corner that is none.
  explicit MatrixOutline(const Sheet& sheet);

  // The same, with the first row or the first column taken for labels too.
  [[nodiscard]] MatrixOutline with_labels(const Sheet& sheet, bool top, bool side) const;

  // How far the first row or column counts up, beside the other's labels if it has `both`.
  // It is 0 if it does not count.
  [[nodiscard]] std::size_t top_numbering(const Sheet& sheet, bool both) const;
  [[nodiscard]] std::size_t side_numbering(const Sheet& sheet, bool both) const;

  // The same for ids that rise, and stand both along the top and down the side.
  [[nodiscard]] std::size_t rising_ids(const Sheet& sheet) const;

  [[nodiscard]] bool is_triangle(const Sheet& sheet) const;
  [[nodiscard]] bool resembles_matrix(const Sheet& sheet) const;

  std::size_t first_row = 0;        // of the sheet's sample
  std::size_t titles = 0;           // the rows above that which are no header
  std::size_t indent = 0;           // empty columns on the left
  std::vector<std::string> header;  // from the indent on, so perhaps with a corner
  bool labelled = false;            // each row begins with a label
  bool labels_agree = false;        // the header's are the rows'

 private:
  void take_header(const Sheet& sheet, std::size_t row);
};

}  // namespace swarmtsp
