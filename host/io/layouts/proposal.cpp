#include "io/layouts/proposal.hpp"

#include <fmt/format.h>

#include <cmath>

#include "support/printable.hpp"

namespace swarmtsp {

std::optional<double> usable_cost(double entry, const ReadOptions& options) {
  if (std::abs(entry) <= largest_number || entry == HUGE_VAL) return entry;
  if (!options.missing) return std::nullopt;
  if (std::isnan(entry) ? std::isnan(*options.missing) : entry == *options.missing) return HUGE_VAL;
  return std::nullopt;
}

std::string cost_fault(std::string_view cell) {
  std::string fault =
      cell.empty() ? "is empty" : "has '" + printable(cell) + "', which is not a number";
  if (is_number(cell)) fault += fmt::format(" within {}", largest_number);
  return fault + ". To forbid an edge, write inf" +
         (is_number(cell) ? "" : ", or give --missing nan for all such cells");
}

}  // namespace swarmtsp
