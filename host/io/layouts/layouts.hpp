// The layouts of a table: points, a matrix, an edge list, wrapped numbers, or a list of stops.
// Each reader throws an Error unless it can account for every row.
#pragma once

#include <algorithm>

#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"

namespace swarmtsp {

// The instance in the one table of a file that holds one, or in the one that --sheet asks for.
RawInstance read_tables(const std::vector<std::shared_ptr<Table>>& tables, const Request& request);

// The value of --columns: "x=East,y=3", or the columns of the coordinates alone, as "East,North"
// or "2,3", or a role for each column in turn, as "id,-,lat,lon".
class AskedColumns {
 public:
  // Throws an OptionError for anything else.
  explicit AskedColumns(std::string_view text);

  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] bool are_of_edges() const;
  [[nodiscard]] bool are_names_alone() const;
  // Those that the header must have.
  [[nodiscard]] std::vector<std::string> headings() const;
  // In the order in which they were given. Throws an OptionError if the sheet lacks one.
  [[nodiscard]] std::vector<std::pair<Role, std::size_t>> in(const Sheet& sheet) const;

 private:
  struct Item {
    Role role;
    std::string column;
    std::size_t position = 0;  // from 1, if it applies where no heading is the column's
  };
  std::vector<Item> items_;
};

// Which column has each role.
struct Columns {
  static constexpr std::size_t none = SIZE_MAX;

  Columns() { of_role.fill(none); }
  std::size_t& operator[](Role role) { return of_role[static_cast<int>(role)]; }
  std::size_t operator[](Role role) const { return of_role[static_cast<int>(role)]; }
  [[nodiscard]] bool has(Role role) const { return (*this)[role] != none; }

  std::array<std::size_t, role_names.size()> of_role;
  // Where one cell holds the whole point: the roles of its first two parts.
  std::optional<std::array<Role, 2>> in_one_cell;
};

// As --columns says, or else the header, or else the values if they allow only one reading.
Columns columns_of_points(const Sheet& sheet, const AskedColumns& asked);
// Whether the header or the values show coordinates.
bool has_points(const Sheet& sheet);
RawInstance read_points(Sheet& sheet, const Request& request, const AskedColumns& asked);

// A, B and C may head an edge's ends and cost, or anything else.
inline bool is_lettered(const std::vector<std::string>& header) {
  const auto a = std::ranges::find(header, "a", in_lower_case);
  return header.end() - a > 1 && in_lower_case(a[1]) == "b" && !names_coordinates(header);
}

// Whether the labels along the top are those down the side.
bool is_labelled_matrix(const Sheet& sheet);
// Nothing unless it has a matrix's shape, or is `certain` to be one.
std::optional<RawInstance> read_matrix(Sheet& sheet, const Request& request, bool certain);

// Whether three columns with no such header have the values of edges.
bool has_edges(const Sheet& sheet);
RawInstance read_edges(Sheet& sheet, const Request& request, const AskedColumns& asked);

// Nothing unless the count of the numbers is that of a matrix, a triangle or points.
std::optional<RawInstance> read_wrapped(Sheet& sheet, const Request& request);

RawInstance read_stop_list(Sheet& sheet, const RawInstance& costs, const AskedColumns& asked);

}  // namespace swarmtsp
