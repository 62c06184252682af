#include "io/rows.hpp"

#include <algorithm>

namespace swarmtsp {
namespace {

bool is_space(char letter) { return letter == ' ' || letter == '\t'; }

}  // namespace

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter < 0x7F; };
  while (!text.empty() && !(is_plain(text.front()) && is_plain(text.back()))) {
    const std::size_t before = text.size();
    // The last is the end-of-file mark of DOS.
    for (const std::string_view blank :
         {" ", "\t", "\n", "\f", "\u00A0", "\u202F", "\u200B", "\u3000", "\uFEFF", "\x1A"}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
    if (text.size() == before) break;
  }
  return text;
}

bool RowReader::next() {
  for (follows_empty_row_ = false; next_start_ < text_.size(); follows_empty_row_ = true) {
    read_row();
    if (!std::ranges::all_of(cells_, &std::string_view::empty)) return true;
  }
  return false;
}

std::size_t RowReader::after_blanks(std::size_t at) const {
  while (at < text_.size() && is_space(text_[at]) && (text_[at] != '\t' || delimiter_ != '\t'))
    ++at;
  return at;
}

bool RowReader::ends_cell(std::size_t at) const {
  if (at == text_.size() || text_[at] == '\n') return true;
  if (!split_by_blanks()) return text_[at] == delimiter_;
  if (text_[at] != ' ') return text_[at] == '\t';
  return delimiter_ == any_blanks || (at + 1 < text_.size() && is_space(text_[at + 1]));
}

void RowReader::read_row() {
  line_ = next_line_;
  start_ = after_blanks(next_start_);
  cells_.clear();
  rewritten_.clear();
  for (std::size_t at = start_;; ++at) {
    at = after_blanks(at);
    if (at == text_.size() || text_[at] != '"' || !read_quoted(at)) {
      const std::size_t start = at;
      // Most letters are none of those that can end a cell.
      while (at < text_.size() && ((text_[at] > ' ' && text_[at] != delimiter_) || !ends_cell(at)))
        ++at;
      cells_.push_back(trimmed(text_.substr(start, at - start)));
    }
    if (cells_.size() > most_columns + 1) cells_.pop_back();
    if (at < text_.size() && text_[at] != '\n') continue;
    if (split_by_blanks() && cells_.back().empty()) cells_.pop_back();
    next_start_ = at + 1;
    ++next_line_;
    return;
  }
}

// False if the quotes do not span the cell, as in: "Old" Mill
bool RowReader::read_quoted(std::size_t& at) {
  std::size_t close = at;
  bool has_quotes = false;
  while ((close = text_.find('"', close + 1)) != std::string_view::npos &&
         text_.substr(close + 1).starts_with('"')) {
    has_quotes = true;
    ++close;
  }
  if (close == std::string_view::npos) return false;
  const std::size_t end = ends_cell(close + 1) ? close + 1 : after_blanks(close + 1);
  if (!ends_cell(end)) return false;
  std::string_view cell = text_.substr(at + 1, close - at - 1);
  next_line_ += std::count(cell.begin(), cell.end(), '\n');
  if (has_quotes) {
    std::string& single = rewritten_.emplace_back();
    for (std::size_t index = 0; index < cell.size(); index += cell[index] == '"' ? 2 : 1)
      single += cell[index];
    cell = single;
  }
  cells_.push_back(trimmed(cell));
  at = end;
  return true;
}

}  // namespace swarmtsp
