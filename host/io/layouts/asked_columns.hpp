// The value of --columns.
#pragma once

#include "io/headings.hpp"
#include "io/layouts/sheet.hpp"

namespace swarmtsp {

struct AskedColumns {
  std::vector<std::pair<Role, std::size_t>> roles;
  std::optional<std::size_t> header;  // the row of the sample in which headings were found
  std::optional<std::array<Role, 2>> shared = {};  // two coordinates of one column, in their order
};

// Takes "x=East,y=3", or the columns of the coordinates alone: "East,North" or "2,3", or a role
// for each column in turn: "id,-,lat,lon". Throws an OptionError for anything else.
AskedColumns asked_columns(const Sheet& sheet, std::string_view asked);

}  // namespace swarmtsp
