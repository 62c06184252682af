// Files that hold tables, each in a syntax of its own. Each function gives a file's tables, or
// throws an Error.
#pragma once

#include <map>
#include <memory>

#include "instance/table.hpp"
#include "io/containers/json_tree.hpp"
#include "io/containers/zip.hpp"
#include "io/text_stream.hpp"

namespace swarmtsp {

using TablePointer = std::shared_ptr<Table>;
using Tables = std::vector<TablePointer>;

// The text must be loaded. `may_be_names` if its rows need have no numbers. With an
// `own_delimiter` it is a file that swarmtsp wrote, which has no remarks.
TablePointer delimited_table(const TextStream& stream, bool may_be_names, char own_delimiter = 0);

// Numbers in brackets, as programs print an array. Null if the text is anything else.
TablePointer bracketed_table(const std::string& file, std::string_view text);

// The sheets of an .xlsx file, and none for any other archive. Hidden ones come only if they are
// `asked` for.
Tables workbook_tables(ZipArchive& archive, const std::string& asked);
// A number as a workbook shows it under a format's code. Empty if its plain digits will do.
std::string formatted(double number, std::string_view code);
// Whether the code shows a date, whose number counts days from the workbook's epoch.
bool is_date_format(std::string_view code);

// GPX or KML, as UTF-8.
Tables map_tables(const std::string& file, std::string_view text);

Tables json_tables(const std::string& file, const JsonValue& root);

// Fills a table whose cells have keys. Those become its header, in the order of their first use.
class Records {
 public:
  explicit Records(TableInfo info) : table(std::make_shared<Table>(std::move(info))) {}

  // Returns the key's column.
  std::size_t set(std::string_view key, const Cell& cell);
  // Lists and objects are kept as JSON.
  std::size_t set(std::string_view key, const JsonValue& value);
  void end_row(std::int64_t place);

  TablePointer table;

 private:
  std::map<std::string, std::size_t, std::less<>> columns_;
  std::vector<std::pair<Cell, std::string>> row_;  // each with its text
  std::size_t width_ = 0;
  std::size_t next_column_ = 0;
};

}  // namespace swarmtsp
