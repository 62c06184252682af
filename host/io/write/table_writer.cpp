// The user's own rows in visiting order, in the dialect that their spreadsheet wrote.
#include <algorithm>

#include "io/cell_numbers.hpp"
#include "io/tour_marks.hpp"
#include "io/write/own_rows.hpp"
#include "io/write/writers.hpp"
#include "support/escapes.hpp"

namespace swarmtsp {

std::string table_text(const Instance& instance, const Tour& tour, bool with_tabs) {
  const InstanceData& data = InstanceData::of(instance);
  const Source& source = data.located().source;
  const char decimal_mark = source.decimal_mark;
  const bool semicolons =
      source.delimiter == ';' || (decimal_mark == ',' && source.delimiter != ',');
  const char delimiter = with_tabs ? '\t' : semicolons ? ';' : ',';

  std::string text;
  const auto add_cell = [&](std::string_view cell) {
    append_csv_cell(text, cell, delimiter,
                    (cell.starts_with('-') || cell.starts_with('+')) && is_number(cell));
    text += delimiter;
  };
  const auto add_number = [&](double number) {
    append_csv_cell(text, NumberText(number, decimal_mark).view(), delimiter, true);
    text += delimiter;
  };

  OwnRows rows(data);
  for (const std::string& heading : rows.header()) add_cell(heading);
  for (const std::string_view heading : added_headings) {
    add_cell(unused_heading(heading, [&](const std::string& name) {
      return std::ranges::count(rows.header(), name) > 0;
    }));
  }
  text.back() = '\n';
  text.reserve(source.text.size() + 64 * tour.size());
  const std::vector<Leg> legs = legs_of(instance, tour);
  for (int place = 0; place < data.cities; ++place) {
    for (const std::string_view cell : rows.cells(tour, place)) add_cell(cell);
    for (const double number :
         {place + 1.0, tour[place] + 1.0, legs[place].length, legs[place].running})
      add_number(number);
    text.back() = '\n';
  }
  const auto beyond_ascii = [](char byte) { return (byte & 0x80) != 0; };
  if (source.marked_as_unicode && std::ranges::any_of(text, beyond_ascii)) text.insert(0, "\uFEFF");
  return text;
}

}  // namespace swarmtsp
