#include "io/layouts/instance_borders.hpp"

#include <fmt/format.h>

namespace swarmtsp {

InstanceBorders::InstanceBorders(const Sheet& sheet, const Columns& columns)
    : sheet_(sheet), columns_(columns), ids_count_(columns.has(Role::id)) {
  for (std::size_t column = 0; column < columns.header.size(); ++column) {
    const std::string heading = in_lower_case(columns.header[column]);
    if (heading.starts_with("instance") || heading.starts_with("problem_"))
      instance_column_ = column;
  }
}

void InstanceBorders::see(const RowReader& row) {
  if (rows_ == 0) instance_ = row.cell(instance_column_);
  // A column that differs at once only names each row.
  if (rows_ == 1 && row.cell(instance_column_) != instance_) instance_column_ = Columns::none;
  if (instance_column_ != Columns::none && row.cell(instance_column_) != instance_)
    fail(row.place().line, columns_.text(instance_column_) + " changes here");
  if (ids_count_) see_id(row);
  if (first_block_size_ != 0) {
    blocks_are_equal_ &= row.follows_empty_row() == (rows_ % first_block_size_ == 0);
  } else if (rows_ > 0 && row.follows_empty_row()) {
    first_block_size_ = rows_;
    second_block_line_ = row.place().line;
  }
  ++rows_;
}

void InstanceBorders::see_id(const RowReader& row) {
  const double id = number_in(row.cell(columns_[Role::id]), '.').value_or(-1);
  if (rows_ == 0) first_id_ = id;
  if (rows_ > 2 && id == first_id_ && (id == 0 || id == 1)) {
    restart_line_ = row.place().line;
  } else if (restart_line_ != 0 && id == first_id_ + 1) {
    fail(restart_line_, "the ids begin again here");
  } else {
    ids_count_ = restart_line_ == 0 && id == first_id_ + static_cast<double>(rows_);
  }
}

// Smaller blocks may be strokes or corners, and under a header they may be pages.
void InstanceBorders::finish() const {
  if (columns_.header.empty() && first_block_size_ > 4 && blocks_are_equal_ &&
      rows_ % first_block_size_ == 0)
    fail(second_block_line_,
         fmt::format("another block of {} points begins here", first_block_size_));
}

void InstanceBorders::fail(std::int64_t line, std::string_view sign) const {
  sheet_.fail(line,
              fmt::format("{}, as if for a second instance. To take all rows as one, name the "
                          "coordinates with --columns",
                          sign));
}

}  // namespace swarmtsp
