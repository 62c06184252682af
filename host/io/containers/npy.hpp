// NumPy's .npy, versions 1 to 3, with real numbers. Objects are pickles, and are never read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

class NpyHeader {
 public:
  // Nothing if more bytes are needed. Throws an Error if it is damaged.
  static std::optional<NpyHeader> from(const std::string& file, std::string_view bytes);
  // The start of a file whose array has this type, such as "<f8", and this shape.
  static std::string bytes_for(std::string_view type, const std::vector<std::size_t>& shape);
  [[noreturn]] static void fail_as_cut(const std::string& file);

  // Throws an Error unless the entries are numbers that `entry` can read.
  void require_numbers(const std::string& file) const;
  [[nodiscard]] std::size_t entry_size() const { return entry_size_; }
  [[nodiscard]] double entry(std::string_view data, std::size_t index) const;
  // Such as "(10, 2)".
  [[nodiscard]] std::string shape_text() const;

  std::size_t size = 0;  // in bytes; the data follows
  std::vector<std::size_t> shape;
  bool by_columns = false;

 private:
  std::string type_;
  bool big_endian_ = false;
  char kind_ = 0;
  std::size_t entry_size_ = 0;
};

// The last two axes of an array, whose others are fixed.
struct NpyTable {
  // The table of this index along a first axis of `count`.
  NpyTable(const NpyHeader& its_header, std::string_view its_data, std::size_t its_index = 0,
           std::size_t its_count = 1)
      : header(its_header), data(its_data), index(its_index), count(its_count) {}

  [[nodiscard]] std::size_t rows() const { return header.shape.rbegin()[1]; }
  [[nodiscard]] std::size_t columns() const { return header.shape.back(); }
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return header.entry(data, header.by_columns ? (column * rows() + row) * count + index
                                                : (index * rows() + row) * columns() + column);
  }

  const NpyHeader& header;
  std::string_view data;
  std::size_t index;
  std::size_t count;
};

}  // namespace swarmtsp
