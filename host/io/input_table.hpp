// Rows of cells, as delimited text. Workbooks, JSON and map files are all turned into this, so
// that each layout is read in one place whatever file it came in.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

struct InputTable {
  std::string file;
  std::string name = {};  // among those of its file
  std::string text = {};
  std::vector<std::string> remarks = {};  // on the file, such as "gzip"
  std::vector<std::string> notes = {};    // on what the file had beside this
  std::string columns = {};               // as --columns, if the format defines them
  bool marked_as_unicode = false;

  // A table that was built has commas, and knows each line's place in its file, such as row 7.
  std::string place_word = {};
  std::vector<std::int64_t> places = {};

  [[nodiscard]] bool was_built() const { return !place_word.empty(); }
  // Line 0 stands for the table as a whole.
  [[noreturn]] void fail(std::int64_t line, std::string_view cause) const;
};

class TableBuilder {
 public:
  TableBuilder(std::string file, std::string format, std::string place_word, std::string name = {});

  void add(std::string_view cell);
  // For a format whose cells have keys, which become the header. Not to be mixed with `add`.
  void set(std::string_view key, std::string_view cell);
  void end_row(std::int64_t place);

  [[nodiscard]] std::size_t rows() const { return table_.places.size(); }
  InputTable finish();

 private:
  InputTable table_;
  std::size_t row_start_ = 0;
  double room_ = 1e6;  // bytes, from which the memory is looked up
  std::map<std::string, std::size_t, std::less<>> columns_;
  std::vector<std::string> keyed_cells_;
};

}  // namespace swarmtsp
