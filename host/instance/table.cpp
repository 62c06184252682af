#include "instance/table.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "support/machine_memory.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {

std::string Cell::shown(char decimal_mark) const {
  return std::string(text.empty() && kind == Kind::number ? NumberText(number, decimal_mark).view()
                                                          : text);
}

NumberText::NumberText(double number, char decimal_mark) {
  char* end = std::end(letters);
  if (std::abs(number) < 0x1p53 && number == std::trunc(number)) {
    end = std::to_chars(letters, end, static_cast<std::int64_t>(number)).ptr;
  } else {
    const bool near_one = std::abs(number) > 1e-20 && std::abs(number) < 1e15;
    end = std::to_chars(letters, end, number,
                        near_one ? std::chars_format::fixed : std::chars_format::scientific)
              .ptr;
    std::replace(letters, end, '.', decimal_mark);
  }
  size = end - letters;
}

Cell Table::cell(std::size_t row, std::size_t column) const {
  if (column >= Table::width(row)) return {};
  const Entry* before = &entries_[first_entry(row) + column];
  const Entry entry = before[1];
  Cell cell{{letters_.data() + before->end, letters_.data() + entry.end},
            static_cast<Cell::Kind>(entry.kind)};
  if (cell.kind != Cell::Kind::number) return cell;
  std::memcpy(&cell.number, cell.text.data(), sizeof(double));
  cell.text.remove_prefix(sizeof(double));
  cell.format = entry.format;
  return cell;
}

void Table::prefetch(std::size_t row, int step) const {
  if (row >= rows_.size()) return;
  if (step == 0) return __builtin_prefetch(&rows_[row] - (row > 0 ? 1 : 0));
  const Entry* entry = &entries_[first_entry(row)];
  if (step == 1) return __builtin_prefetch(entry);
  __builtin_prefetch(letters_.data() + entry->end);
  __builtin_prefetch(letters_.data() + std::min<std::size_t>(entry->end + 63, letters_.size()));
}

void Table::reserve(std::size_t letters, std::size_t cells, std::size_t rows) {
  letters_.reserve(letters);
  entries_.reserve(cells + 1);
  rows_.reserve(rows);
}

void Table::add(const Cell& cell) {
  if (cell.kind == Cell::Kind::number)
    letters_.append(reinterpret_cast<const char*>(&cell.number), sizeof(double));
  letters_ += cell.text;
  entries_.push_back({letters_.size(), static_cast<std::uint64_t>(cell.kind), cell.format});
  // Empty cells take no room in a workbook, so a small file can make a vast table.
  if (bytes() < checked_bytes_) return;
  checked_bytes_ = static_cast<std::size_t>(usable_memory() / 2);
  if (bytes() >= checked_bytes_)
    throw Error(file + ": the table is too large: the limit is half of the memory");
}

void Table::end_row(std::int64_t place, bool follows_empty_row) {
  rows_.push_back({entries_.size() - 1, static_cast<std::int32_t>(place), follows_empty_row});
}

}  // namespace swarmtsp
