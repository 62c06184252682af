#include "io/raw_instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "io/byte_stream.hpp"
#include "support/machine_memory.hpp"

namespace swarmtsp {

std::optional<double> usable_cost(double entry, const ReadOptions& options) {
  if (std::abs(entry) <= largest_number || entry == HUGE_VAL) return entry;
  if (!options.missing) return std::nullopt;
  if (std::isnan(entry) ? std::isnan(*options.missing) : entry == *options.missing) return HUGE_VAL;
  return std::nullopt;
}

std::string Triangle::text() const {
  return fmt::format("{} triangle {} its diagonal, mirrored", is_lower ? "a lower" : "an upper",
                     has_diagonal ? "with" : "without");
}

std::vector<double> Triangle::mirrored(std::span<const double> listed, std::size_t size) const {
  std::vector<double> matrix(size * size);
  auto entry = listed.begin();
  const std::size_t own = has_diagonal ? 1 : 0;
  for (std::size_t row = 0; row < size; ++row) {
    for (std::size_t column = is_lower ? 0 : row + 1 - own; column < (is_lower ? row + own : size);
         ++column)
      matrix[row * size + column] = matrix[column * size + row] = *entry++;
  }
  return matrix;
}

void require_room_for_matrix(const std::string& file, std::int64_t line, std::size_t cities) {
  const double bytes =
      2.0 * sizeof(double) * static_cast<double>(cities) * static_cast<double>(cities);
  if (bytes < 1e7 || bytes <= usable_memory()) return;
  fail_in(file, line,
          fmt::format("a matrix of dimension {} is too large: it needs {:.1f} GB of memory, and "
                      "there are {:.1f} GB",
                      cities, bytes / 1e9, usable_memory() / 1e9));
}

std::string counted(std::size_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

std::string reading_text(std::string_view kind, const std::vector<std::string>& remarks,
                         const std::vector<std::string>& details) {
  return fmt::format("{}{}: {}", kind,
                     remarks.empty() ? "" : fmt::format(" ({})", fmt::join(remarks, ", ")),
                     fmt::join(details, "; "));
}

}  // namespace swarmtsp
