// The user's own rows in visiting order, in the dialect that their spreadsheet wrote.
#include <algorithm>

#include "io/cell_numbers.hpp"
#include "io/write/route_rows.hpp"
#include "io/write/writers.hpp"
#include "support/escapes.hpp"

namespace swarmtsp {

std::string table_text(const Instance& instance, const Tour& tour, bool with_tabs) {
  const Source& source = InstanceData::of(instance).located().source;
  const char own = source.table ? source.table->delimiter : ',';
  const bool semicolons = own == ';' || (source.decimal_mark == ',' && own != ',');
  const char delimiter = with_tabs ? '\t' : semicolons ? ';' : ',';

  std::string text;
  const auto add = [&](const Cell& cell) {
    if (cell.kind == Cell::Kind::number && cell.text.empty()) {
      append_csv_cell(text, NumberText(cell.number, source.decimal_mark).view(), delimiter, true);
    } else {
      const bool has_sign = cell.text.starts_with('-') || cell.text.starts_with('+');
      append_csv_cell(text, cell.text, delimiter, has_sign && is_number(cell.text));
    }
    text += delimiter;
  };
  RouteRows rows(instance, tour);
  for (const std::string& heading : rows.header()) add({heading});
  text.back() = '\n';
  text.reserve((source.table ? source.table->bytes() : 0) + 32 * tour.size());
  for (std::size_t place = 0; place < tour.size(); ++place) {
    for (const Cell& cell : rows.cells(place)) add(cell);
    text.back() = '\n';
  }
  const auto beyond_ascii = [](char byte) { return (byte & 0x80) != 0; };
  if (source.table && source.table->marked_as_unicode && std::ranges::any_of(text, beyond_ascii))
    text.insert(0, "\uFEFF");
  return text;
}

}  // namespace swarmtsp
