// Signs that a table of points holds several instances, one after another.
#pragma once

#include "io/layouts/columns.hpp"

namespace swarmtsp {

// Both functions throw an Error at such a sign.
class InstanceBorders {
 public:
  InstanceBorders(const Sheet& sheet, const Columns& columns);

  void see(const RowReader& row);
  void finish() const;

 private:
  void see_id(const RowReader& row);
  [[noreturn]] void fail(std::int64_t line, std::string_view sign) const;

  const Sheet& sheet_;
  const Columns& columns_;
  std::size_t rows_ = 0;

  std::size_t instance_column_ = Columns::none;
  std::string instance_;

  bool ids_count_;
  double first_id_ = 0;
  std::int64_t restart_line_ = 0;

  // Of the rows between empty ones.
  std::size_t first_block_size_ = 0;
  std::int64_t second_block_line_ = 0;
  bool blocks_are_equal_ = true;
};

}  // namespace swarmtsp
