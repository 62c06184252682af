// NumPy's .npy, versions 1 to 3, with real numbers. Objects are pickles, and are never read.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>

#include "io/layouts/proposal.hpp"
#include "io/read/readers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

class NpyArray {
 public:
  explicit NpyArray(const TextStream& stream) : stream_(stream), bytes_(stream.text) {
    const std::size_t size_at = 8;
    const std::size_t size_bytes = bytes_.size() > 6 && bytes_[6] == 1 ? 2 : 4;
    if (bytes_.size() < size_at + size_bytes) fail_as_cut();
    const std::size_t header_size = bits_at(size_at, size_bytes);
    if (bytes_.size() - size_at - size_bytes < header_size) fail_as_cut();
    header_ = bytes_.substr(size_at + size_bytes, header_size);
    bytes_.remove_prefix(size_at + size_bytes + header_size);
    take_type();
    take_shape();
    by_columns_ = value_of("fortran_order").starts_with("True");
  }

  [[nodiscard]] std::size_t rows() const { return shape_[0]; }
  [[nodiscard]] std::size_t columns() const { return shape_[1]; }

  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    const std::uint64_t bits =
        bits_at(size_ * (by_columns_ ? column * rows() + row : row * columns() + column), size_);
    const std::size_t unused = 64 - 8 * size_;
    if (kind_ == 'u') return static_cast<double>(bits);
    if (kind_ == 'i')
      return static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused);
    return size_ == 8 ? std::bit_cast<double>(bits)
                      : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  }

 private:
  [[noreturn]] void fail_as_cut() const {
    stream_.fail(0, "the .npy file is damaged or cut short");
  }

  [[nodiscard]] std::uint64_t bits_at(std::size_t offset, std::size_t size) const {
    std::uint64_t bits = 0;
    for (std::size_t byte = 0; byte < size; ++byte)
      bits = bits << 8 |
             static_cast<unsigned char>(bytes_[offset + (big_endian_ ? byte : size - 1 - byte)]);
    return bits;
  }

  // The header is a dictionary in Python's syntax.
  [[nodiscard]] std::string_view value_of(std::string_view key) const {
    const std::size_t colon = header_.find(':', header_.find(key));
    if (colon == std::string_view::npos) fail_as_cut();
    return trimmed(header_.substr(colon + 1));
  }

  void take_type() {
    const std::string_view type = value_of("descr").substr(0, 5);
    if (type.size() == 5 && type[4] == type[0]) {
      big_endian_ = type[1] == '>';
      kind_ = type[2];
      size_ = type[3] - '0';
    }
    const bool is_whole =
        (kind_ == 'i' || kind_ == 'u') && std::has_single_bit(size_) && size_ <= 8;
    if (!is_whole && (kind_ != 'f' || (size_ != 4 && size_ != 8)))
      stream_.fail(
          0,
          fmt::format("the array has the type {}, and only integers, float32 and float64 are read",
                      printable(type)));
  }

  void take_shape() {
    const std::string_view tuple =
        value_of("shape").substr(0, std::min<std::size_t>(value_of("shape").find(')'), 100));
    for (const char* at = tuple.data(); at < tuple.data() + tuple.size(); ++at) {
      std::uint32_t extent = 0;
      const auto [end, error] = std::from_chars(at, tuple.data() + tuple.size(), extent);
      if (error == std::errc::result_out_of_range) fail_as_cut();
      if (error == std::errc()) shape_.push_back(extent);
      at = end;
    }
    if (shape_.size() == 3 && shape_[0] == 1) shape_.erase(shape_.begin());
    if (shape_.size() == 3)
      stream_.fail(0,
                   fmt::format("this holds {} instances, and only one can be solved", shape_[0]));
    if (shape_.size() != 2 || rows() == 0 || rows() > most_cities ||
        (columns() != rows() && columns() != 2 && columns() != 3))
      stream_.fail(0, fmt::format("the array has the shape ({}), not (n, 2), (n, 3) or (n, n)",
                                  fmt::join(shape_, ", ")));
    if (bytes_.size() < size_ * rows() * columns()) fail_as_cut();
    if (bytes_.size() > size_ * rows() * columns())
      stream_.fail(0, "more follows the array, and only one instance can be solved");
  }

  const TextStream& stream_;
  std::string_view bytes_;
  std::string_view header_;
  std::vector<std::size_t> shape_;
  bool big_endian_ = false;
  bool by_columns_ = false;
  char kind_ = 0;
  std::size_t size_ = 0;
};

bool is_npy_matrix(const TextStream& stream, const NpyArray& array, const std::string& format,
                   Purpose purpose) {
  const std::size_t size = array.rows();
  if (size != array.columns()) return false;
  if (format != "auto" || size == 1 || size > 3) return format != "table" || size == 1 || size > 3;
  if (purpose.costs_alone || purpose.costs != nullptr) return purpose.costs_alone;
  for (std::size_t index = 0; index < size; ++index) {
    if (array.at(index, index) != 0) {
      stream.fail(0, fmt::format("an array of {0} by {0} is ambiguous. Give --format matrix, or "
                                 "--format table for points",
                                 size));
    }
  }
  return true;
}

}  // namespace

Draft read_npy(TextStream& stream, const ReadOptions& options, Purpose purpose) {
  const NpyArray array(stream);
  const bool is_matrix = is_npy_matrix(stream, array, options.format, purpose);
  const auto entry = [&](std::size_t row, std::size_t column) {
    const double value = array.at(row, column);
    const std::optional<double> usable = usable_cost(value, options);
    if (usable && (is_matrix || std::isfinite(value))) return *usable;
    stream.fail(0, fmt::format("the entry [{}, {}] is {}{}", row, column, value,
                               is_matrix && std::isnan(value)
                                   ? ". If that means no road, give --missing nan"
                                   : ""));
  };
  Draft draft;
  if (is_matrix) {
    require_room_for_matrix(stream.name(), 0, array.rows());
    draft.take_as_costs(array.rows());
    draft.matrix.reserve(array.rows() * array.rows());
  }
  for (std::size_t row = 0; row < array.rows(); ++row) {
    for (std::size_t column = 0; column < array.columns() && is_matrix; ++column)
      draft.matrix.push_back(row == column ? 0 : entry(row, column));
    if (!is_matrix) draft.points.push_back({entry(row, 0), entry(row, 1)});
    if (!is_matrix && array.columns() == 3) draft.heights.push_back(entry(row, 2));
  }
  if (!is_matrix) draft.take_as_points(false);
  draft.source.reading =
      reading_text("a NumPy array", stream.remarks(),
                   {is_matrix ? "a matrix, from row to column" : "points; straight lines"});
  return draft;
}

}  // namespace swarmtsp
