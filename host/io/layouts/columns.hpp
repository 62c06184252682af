// Which column of a table of points holds what, and where its data begins.
#pragma once

#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"

namespace swarmtsp {

struct Columns {
  static constexpr std::size_t none = SIZE_MAX;

  std::size_t first_row = 0;             // of the sheet's sample; it may be one past its end
  std::size_t titles = 0;                // the rows above that which are no header
  std::vector<std::string> header = {};  // one for each column, and empty without a header
  std::size_t width = 0;
  std::array<std::size_t, role_names.size()> of_role = {none, none, none, none, none, none, none};
  // Where one cell holds the whole point: the roles of its first two parts.
  std::optional<std::array<Role, 2>> in_one_cell = {};

  std::size_t& operator[](Role role) { return of_role[static_cast<int>(role)]; }
  std::size_t operator[](Role role) const { return of_role[static_cast<int>(role)]; }
  [[nodiscard]] bool has(Role role) const { return (*this)[role] != none; }
  // Its heading in quotes, or else its number.
  [[nodiscard]] std::string text(std::size_t column) const;
};

// The row of the sample whose headings name coordinates, if there is one.
std::optional<std::size_t> coordinate_header(const Sheet& sheet);

// As `--columns` asks, or if that is empty, by the header or the numbers. Throws an Error that
// names the flag if they are ambiguous.
Columns find_columns(const Sheet& sheet, std::string_view asked);

}  // namespace swarmtsp
