#include <fmt/format.h>

#include "io/containers/containers.hpp"

namespace swarmtsp {

std::size_t Records::set(std::string_view key, const Cell& cell) {
  constexpr std::size_t most_keys = 10'000;
  std::vector<std::string>& keys = table->keys;
  // Most records have their keys in the order of the first.
  std::size_t column = next_column_;
  if (column >= keys.size() || keys[column] != key)
    column = columns_.emplace(key, keys.size()).first->second;
  if (column == most_keys)
    fail_in(table->file, 0, fmt::format("there are too many keys: the limit is {}", most_keys));
  if (column == keys.size()) keys.emplace_back(key);
  row_.resize(keys.size());
  row_[column].first = cell;
  row_[column].second = cell.text;
  next_column_ = column + 1;
  width_ = std::max(width_, next_column_);
  return column;
}

std::size_t Records::set(std::string_view key, const JsonValue& value) {
  std::string json;
  return set(key, cell_of(value, json));
}

void Records::end_row(std::int64_t place) {
  for (std::size_t column = 0; column < width_; ++column) {
    auto& [cell, text] = row_[column];
    cell.text = text;
    table->add(std::exchange(cell, {}));
    text.clear();
  }
  table->end_row(place);
  width_ = next_column_ = 0;
}

}  // namespace swarmtsp
