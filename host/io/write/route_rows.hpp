// The rows of a route: the user's own cells for each visit, and then those that a route adds. An
// instance that was no table gets its names and coordinates.
#pragma once

#include "instance/instance_data.hpp"

namespace swarmtsp {

// For each place of the tour: the way to the next city, and the distance so far with that.
struct Leg {
  double length;
  double running;
};
std::vector<Leg> legs_of(const Instance& instance, const Tour& tour);

class RouteRows {
 public:
  // Without `positions`, no coordinates are added to rows that lack them.
  RouteRows(const Instance& instance, const Tour& tour, bool positions = true);

  [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
  // One for each heading. They last until the next call.
  const std::vector<Cell>& cells(std::size_t place);

 private:
  const InstanceData& data_;
  const Tour& tour_;
  std::vector<Leg> legs_;
  bool adds_positions_;
  std::vector<std::string> header_;
  std::vector<Cell> cells_;
};

// The value of a number, and of a text file's cell that is plainly one. A postcode such as 01234 is
// none, and neither is anything that a format shows as a date or a code.
std::optional<double> plain_value(const Cell& cell, char decimal_mark);

// The heading, with a number added if the header has it already.
std::string unused_heading(std::string_view wanted, const std::vector<std::string>& header);

}  // namespace swarmtsp
