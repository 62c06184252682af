// Tables of text, in each format. Whatever a cell holds stays text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/escapes.hpp"

namespace swarmtsp {

enum class Format : std::uint8_t { text, csv, json, markdown, latex, html };

struct Column {
  std::string name;
  bool numbers = true;
};

struct ReportTable {
  std::string title;
  std::vector<Column> columns;
  std::vector<std::vector<std::string>> rows = {};
  std::vector<std::string> notes = {};
};

// For any format but JSON. CSV has no title or notes. Tables with no rows are left out.
std::string render(const std::vector<ReportTable>& tables, Format format);

// Three digits, and no exponent. Empty for NaN.
std::string seconds_text(double seconds);

}  // namespace swarmtsp
