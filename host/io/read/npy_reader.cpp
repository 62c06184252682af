// An instance from a NumPy array.
#include <fmt/format.h>

#include <cmath>

#include "io/read/readers.hpp"

namespace swarmtsp {
namespace {

bool is_npy_matrix(const std::string& file, const NpyTable& array, const std::string& format,
                   Purpose purpose) {
  const std::size_t size = array.rows();
  if (size != array.columns()) return false;
  if (format != "auto" || size == 1 || size > 3) return format != "table" || size == 1 || size > 3;
  if (purpose.costs_alone || purpose.costs != nullptr) return purpose.costs_alone;
  for (std::size_t index = 0; index < size; ++index) {
    if (array.at(index, index) != 0) {
      fail_in(file, 0,
              fmt::format("an array of {0} by {0} is ambiguous. Give --format matrix, or "
                          "--format table for points",
                          size));
    }
  }
  return true;
}

}  // namespace

bool ends_in_instance_shape(const std::vector<std::size_t>& shape) {
  if (shape.size() < 2) return false;
  const std::size_t rows = shape.rbegin()[1];
  const std::size_t columns = shape.back();
  return rows > 0 && rows <= most_cities && (columns == rows || columns == 2 || columns == 3);
}

void check_array_options(const ReadOptions& options, const std::string& file,
                         const std::vector<std::size_t>& shape) {
  const std::size_t rows = shape.rbegin()[1];
  const std::size_t columns = shape.back();
  refuse_table_options(
      options, file, fmt::format(".npy, with {} rows of {} numbers", rows, columns),
      {rows == columns ? "matrix" : "", columns == 2 || columns == 3 ? "table" : ""});
}

RawInstance read_array(const std::string& file, const NpyTable& array, const ReadOptions& options,
                       Purpose purpose) {
  const bool is_matrix = is_npy_matrix(file, array, options.format, purpose);
  const auto entry = [&](std::size_t row, std::size_t column) {
    const double value = array.at(row, column);
    const std::optional<double> usable = usable_cost(value, options);
    if (usable && (is_matrix || std::isfinite(value))) return *usable;
    fail_in(
        file, 0,
        fmt::format(
            "the entry [{}, {}] is {}{}", row, column, value,
            is_matrix && std::isnan(value) ? ". If that means no road, give --missing nan" : ""));
  };
  RawInstance raw;
  if (is_matrix) {
    require_room_for_matrix(file, 0, array.rows());
    raw.take_as_costs(array.rows());
    raw.marks = RawInstance::Marks::possible;
    raw.matrix.reserve(array.rows() * array.rows());
  }
  for (std::size_t row = 0; row < array.rows(); ++row) {
    for (std::size_t column = 0; column < array.columns() && is_matrix; ++column)
      raw.matrix.push_back(row == column ? 0 : entry(row, column));
    if (!is_matrix) raw.points.push_back({entry(row, 0), entry(row, 1)});
    if (!is_matrix && array.columns() == 3) raw.heights.push_back(entry(row, 2));
  }
  if (!is_matrix) raw.take_as_points(false);
  return raw;
}

RawInstance read_npy(TextStream& stream, const ReadOptions& options, Purpose purpose) {
  const std::optional<NpyHeader> header = NpyHeader::from(stream.name(), stream.text);
  if (!header) NpyHeader::fail_as_cut(stream.name());
  header->require_numbers(stream.name());
  const std::vector<std::size_t>& shape = header->shape;
  if (shape.size() == 3 && shape[0] != 1) {
    stream.fail(0,
                fmt::format("this holds {} instances, and only one can be solved: use solve-many",
                            shape[0]));
  }
  if (shape.size() > 3 || !ends_in_instance_shape(shape)) {
    stream.fail(0, fmt::format("the array has the shape {}, not (n, 2), (n, 3) or (n, n)",
                               header->shape_text()));
  }
  check_array_options(options, stream.name(), shape);
  const NpyTable array(*header, std::string_view(stream.text).substr(header->size));
  const std::size_t size = header->entry_size() * array.rows() * array.columns();
  if (array.data.size() < size) NpyHeader::fail_as_cut(stream.name());
  if (array.data.size() > size)
    stream.fail(0, "more follows the array, and only one instance can be solved");
  RawInstance raw = read_array(stream.name(), array, options, purpose);
  raw.source.reading =
      reading_text("a NumPy array", stream.remarks(),
                   {raw.has_costs() ? "a matrix, from row to column" : "points; straight lines"});
  return raw;
}

}  // namespace swarmtsp
