#include "io/input_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/byte_stream.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"

namespace swarmtsp {

void InputTable::fail(std::int64_t line, std::string_view cause) const {
  if (!was_built()) fail_in(file, line, cause);
  std::string where = file;
  if (!name.empty()) where += ", '" + printable(name, 40) + "'";
  if (line > 0 && line <= std::ssize(places) && places[line - 1] >= 0)
    where += fmt::format(", {} {}", place_word, places[line - 1]);
  fail_in(where, 0, cause);
}

TableBuilder::TableBuilder(std::string file, std::string format, std::string place_word,
                           std::string name)
    : table_{.file = std::move(file),
             .name = std::move(name),
             .remarks = {std::move(format)},
             .place_word = std::move(place_word)} {}

void TableBuilder::add(std::string_view cell) {
  std::string& text = table_.text;
  // Without quotes, a row that begins with # would be a remark.
  const auto needs_quotes = [](char letter) {
    return letter == ',' || letter == '"' || letter == '\n' || letter == '#';
  };
  if (std::ranges::none_of(cell, needs_quotes)) {
    text += cell;
  } else {
    text += '"';
    for (const char letter : cell) text.append(letter == '"' ? 2 : 1, letter);
    text += '"';
  }
  text += ',';
  // Empty cells take no room in the file, so a small one can make a vast table.
  if (static_cast<double>(text.size()) < room_) return;
  room_ = usable_memory() / 4;
  if (static_cast<double>(text.size()) >= room_)
    table_.fail(0, "the table is too large: the limit is a quarter of the memory");
}

void TableBuilder::set(std::string_view key, std::string_view cell) {
  constexpr std::size_t most_keys = 1000;
  auto column = columns_.find(key);
  if (column == columns_.end()) {
    if (columns_.size() == most_keys)
      table_.fail(0, fmt::format("there are too many different keys: the limit is {}", most_keys));
    column = columns_.emplace(key, columns_.size()).first;
  }
  if (column->second >= keyed_cells_.size()) keyed_cells_.resize(column->second + 1);
  keyed_cells_[column->second] = cell;
}

void TableBuilder::end_row(std::int64_t place) {
  for (const std::string& cell : keyed_cells_) add(cell);
  keyed_cells_.clear();
  std::string& text = table_.text;
  if (text.size() == row_start_) text += ',';
  text.back() = '\n';
  const auto lines = std::ranges::count(std::string_view(text).substr(row_start_), '\n');
  table_.places.insert(table_.places.end(), lines, place);
  row_start_ = text.size();
}

InputTable TableBuilder::finish() {
  if (columns_.empty()) return std::move(table_);
  const std::string body = std::exchange(table_.text, {});
  const std::vector<std::int64_t> places = std::exchange(table_.places, {});
  row_start_ = 0;
  keyed_cells_.assign(columns_.size(), {});
  for (const auto& [key, column] : columns_) keyed_cells_[column] = key;
  end_row(-1);
  table_.text += body;
  table_.places.insert(table_.places.end(), places.begin(), places.end());
  return std::move(table_);
}

}  // namespace swarmtsp
