#include "io/write/route_rows.hpp"

#include <algorithm>
#include <cmath>

#include "io/cell_numbers.hpp"
#include "io/tour_marks.hpp"

namespace swarmtsp {

std::vector<Leg> legs_of(const Instance& instance, const Tour& tour) {
  std::vector<Leg> legs;
  legs.reserve(tour.size());
  long double running = 0;
  for (std::size_t place = 0; place < tour.size(); ++place) {
    InstanceData::of(instance).prefetch(tour, place);
    const City home = instance.route().open ? tour.back() : tour.front();
    const double length = InstanceData::of(instance).distance(
        tour[place], place + 1 < tour.size() ? tour[place + 1] : home);
    legs.push_back({length, static_cast<double>(running += length)});
  }
  return legs;
}

RouteRows::RouteRows(const Instance& instance, const Tour& tour, bool positions)
    : data_(InstanceData::of(instance).located()),
      tour_(tour),
      legs_(legs_of(instance, tour)),
      adds_positions_(!data_.points.empty() &&
                      (!data_.source.table || (positions && data_.source.rows_lack_positions))),
      header_(data_.source.header) {
  const auto add = [&](std::string_view heading) {
    header_.push_back(unused_heading(heading, header_));
  };
  if (!data_.source.table)
    add(data_.source.names.empty() || data_.source.names_are_ids ? "id" : "name");
  if (adds_positions_) {
    add(data_.on_globe() ? "latitude" : "x");
    add(data_.on_globe() ? "longitude" : "y");
    if (!data_.heights.empty()) add("z");
  }
  for (const std::string_view heading : added_headings) add(heading);
}

const std::vector<Cell>& RouteRows::cells(std::size_t place) {
  const Source& source = data_.source;
  const City city = tour_[place];
  const auto add = [&](double number) { cells_.push_back({{}, Cell::Kind::number, number}); };
  cells_.clear();
  if (source.table) {
    // A tour leaps about in the table.
    const auto ahead = [&](std::size_t steps) {
      return &source.rows[tour_[std::min(place + steps, tour_.size() - 1)]];
    };
    __builtin_prefetch(ahead(16));
    for (const int step : {0, 1, 2}) source.table->prefetch(*ahead(12 - 4 * step), step);
    for (std::size_t column = 0; column < source.header.size(); ++column)
      cells_.push_back(source.table->cell(source.rows[city], source.first_column + column));
  } else if (source.names.empty()) {
    add(data_.node_number(city));
  } else {
    cells_.push_back({source.names.at(city)});
  }
  if (adds_positions_) {
    // Only GEO's degrees and minutes differ from its points.
    const auto [first, second] = data_.place(city);
    for (const double coordinate : {first, second}) add(coordinate);
    if (!data_.heights.empty()) add(data_.heights[city]);
  }
  for (const double number :
       {static_cast<double>(place) + 1, city + 1.0, legs_[place].length, legs_[place].running})
    add(number);
  return cells_;
}

std::optional<double> plain_value(const Cell& cell, char decimal_mark) {
  const std::string_view text = cell.text;
  const bool is_typed = cell.kind == Cell::Kind::number;
  if (is_typed && (text.empty() || cell.format == 0))
    return std::isfinite(cell.number) ? std::optional(cell.number) : std::nullopt;
  if (is_typed) decimal_mark = '.';
  const auto in_number = [=](char letter) {
    return (letter >= '0' && letter <= '9') || letter == '-' || letter == decimal_mark;
  };
  const bool is_padded = text.size() > 1 && text[0] == '0' && text[1] != decimal_mark;
  if ((!is_typed && cell.kind != Cell::Kind::untyped) || is_padded ||
      !std::ranges::all_of(text, in_number))
    return std::nullopt;
  const std::optional<double> number = number_in(text, decimal_mark);
  return number && std::abs(*number) < 1e15 ? number : std::nullopt;
}

std::string unused_heading(std::string_view wanted, const std::vector<std::string>& header) {
  std::string heading(wanted);
  for (int number = 2; std::ranges::count(header, heading) > 0; ++number)
    heading = std::string(wanted) + '_' + std::to_string(number);
  return heading;
}

}  // namespace swarmtsp
