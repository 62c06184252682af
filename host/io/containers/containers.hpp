// Files that hold tables in a syntax of their own. Each function gives a file's tables, or throws.
#pragma once

#include <optional>

#include "io/containers/json_tree.hpp"
#include "io/containers/zip.hpp"
#include "io/input_table.hpp"

namespace swarmtsp {

bool is_workbook(const ZipArchive& archive);
// The sheets of an .xlsx file. Hidden ones come only if they are `asked` for.
std::vector<InputTable> workbook_tables(ZipArchive& archive, const std::string& asked);

// GPX or KML, as UTF-8.
std::vector<InputTable> map_tables(const std::string& file, std::string_view text);

std::vector<InputTable> json_tables(const std::string& file, const JsonValue& root);

// Numbers in brackets, as programs print an array. Nothing if the text is anything else.
std::optional<InputTable> bracketed_table(const std::string& file, std::string_view text);

}  // namespace swarmtsp
