#include "io/tour_marks.hpp"

#include <algorithm>
#include <span>

#include "io/rows.hpp"

namespace swarmtsp {

char own_delimiter(std::string_view head) {
  for (const char delimiter : {',', ';', '\t'}) {
    RowReader header(head, delimiter);
    if (!header.next() || header.cells().size() <= added_headings.size()) continue;
    const auto is_added = [](std::string_view cell, std::string_view heading) {
      return cell.starts_with(heading) &&
             cell.find_first_not_of("_0123456789", heading.size()) == cell.npos;
    };
    if (std::ranges::equal(std::span(header.cells()).last(added_headings.size()), added_headings,
                           is_added))
      return delimiter;
  }
  return 0;
}

}  // namespace swarmtsp
