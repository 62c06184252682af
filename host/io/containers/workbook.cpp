// Excel's .xlsx (ECMA-376): the values of cells as they were last computed, without their formats.
#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "instance/strings.hpp"
#include "io/byte_stream.hpp"
#include "io/containers/containers.hpp"
#include "io/containers/xml.hpp"
#include "io/headings.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

constexpr const char* workbook_part = "xl/workbook.xml";

class Part : public XmlReader {
 public:
  Part(ZipArchive& archive, std::string member)
      : XmlReader(archive.file() + ", " + printable(member), false),
        archive_(archive),
        member_(std::move(member)) {}

  void read() {
    archive_.unpack(member_, [&](std::string_view piece) { feed(piece, piece.empty()); });
  }

 private:
  ZipArchive& archive_;
  std::string member_;
};

struct SheetList : Part {
  struct Entry {
    std::string name;
    std::string relation;
    bool hidden;
  };

  using Part::Part;
  void open(std::string_view element) override {
    if (element == "sheet")
      sheets.push_back({std::string(attribute("name")), std::string(attribute("id")),
                        attribute("state").ends_with("idden")});
  }

  std::vector<Entry> sheets;
};

struct Relations : Part {
  using Part::Part;
  void open(std::string_view element) override {
    if (element != "Relationship") return;
    const std::string target(attribute("Target"));
    const std::string member = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    if (attribute("Type").ends_with("/worksheet"))
      worksheets[std::string(attribute("Id"))] = member;
    if (attribute("Type").ends_with("/sharedStrings")) strings = member;
  }

  std::map<std::string, std::string> worksheets;
  std::string strings;
};

// A string may be in several runs, with a guide to its pronunciation among them.
class StringRuns {
 public:
  void open(std::string_view element) { in_guide_ |= element == "rPh"; }
  void close(std::string_view element, std::string_view text) {
    if (element == "t" && !in_guide_) text_ += text;
    if (element == "rPh") in_guide_ = false;
  }
  std::string take() {
    // Excel's escape for a carriage return.
    for (std::size_t at = 0; (at = text_.find("_x000D_", at)) != std::string::npos;)
      text_.replace(at, 7, " ");
    return std::exchange(text_, {});
  }

 private:
  std::string text_;
  bool in_guide_ = false;
};

struct SharedStrings : Part {
  using Part::Part;
  void open(std::string_view element) override { runs.open(element); }
  void close(std::string_view element, std::string_view text) override {
    runs.close(element, text);
    if (element != "si") return;
    strings.push_back(runs.take());
    ++count;
  }

  StringRuns runs;
  Strings strings;
  std::size_t count = 0;
};

class Worksheet : public Part {
 public:
  Worksheet(ZipArchive& archive, const std::string& member, const std::string& name,
            const SharedStrings& shared)
      : Part(archive, member), shared_(shared), table_(archive.file(), "xlsx", "row", name) {}

  InputTable table() { return table_.finish(); }

 private:
  void open(std::string_view element) override {
    runs_.open(element);
    if (element == "row") {
      const std::int64_t number = parsed<std::int32_t>(attribute("r")).value_or(row_ + 1);
      if (number > row_ + 1) table_.end_row(number - 1);  // one empty row stands for any number
      row_ = static_cast<std::int32_t>(std::min<std::int64_t>(number, INT32_MAX - 1));
      written_ = next_column_ = 0;
    } else if (element == "c") {
      column_ = column_of(attribute("r"));
      next_column_ = column_ + 1;
      type_ = attribute("t");
    }
  }

  void close(std::string_view element, std::string_view text) override {
    runs_.close(element, text);
    if (element == "row") table_.end_row(row_);
    if (element == "is") add_cell(runs_.take());
    if (element == "v" && !text.empty()) add_value(text);
  }

  void add_value(std::string_view text) {
    if (type_ == "s") {
      const std::size_t index = parsed<std::size_t>(text).value_or(SIZE_MAX);
      if (index >= shared_.count) fail("a cell has a string that the workbook lacks");
      add_cell(shared_.strings.at(index));
    } else if (type_ == "b") {
      add_cell(text == "0" ? "FALSE" : "TRUE");
    } else if (const auto number = parsed<double>(text);
               number && text.size() > 15 && (type_.empty() || type_ == "n")) {
      // Excel writes 59.91 as 59.909999999999997.
      std::array<char, 32> shortest{};
      add_cell({shortest.data(), std::to_chars(shortest.begin(), shortest.end(), *number).ptr});
    } else {
      add_cell(text);
    }
  }

  void add_cell(std::string_view text) {
    if (column_ < written_) fail("the cells of a row are out of order");
    for (; written_ < column_; ++written_) table_.add("");
    table_.add(text);
    ++written_;
  }

  // From a reference such as AB12.
  [[nodiscard]] int column_of(std::string_view reference) const {
    constexpr int last_column = 16'384;
    int column = 0;
    for (const char letter : reference) {
      if (letter >= 'A' && letter <= 'Z' && column <= last_column)
        column = 26 * column + letter - 'A' + 1;
    }
    if (std::max(column, next_column_) > last_column) fail("a cell is past the last column");
    return column == 0 ? next_column_ : column - 1;
  }

  template <class Number>
  static std::optional<Number> parsed(std::string_view text) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                    : std::nullopt;
  }

  const SharedStrings& shared_;
  TableBuilder table_;
  StringRuns runs_;
  std::string type_;
  std::int32_t row_ = 0;
  int column_ = 0;
  int next_column_ = 0;
  int written_ = 0;
};

}  // namespace

bool is_workbook(const ZipArchive& archive) { return archive.members().contains(workbook_part); }

std::vector<InputTable> workbook_tables(ZipArchive& archive, const std::string& asked) {
  SheetList list(archive, workbook_part);
  list.read();
  Relations relations(archive, "xl/_rels/workbook.xml.rels");
  relations.read();
  SharedStrings shared(archive, relations.strings);
  if (!relations.strings.empty()) shared.read();
  std::vector<InputTable> tables;
  for (const auto& [name, relation, hidden] : list.sheets) {
    const auto member = relations.worksheets.extract(relation);
    if (!member || (hidden && in_lower_case(name) != in_lower_case(asked))) continue;
    Worksheet sheet(archive, member.mapped(), name, shared);
    sheet.read();
    // Excel takes a CSV file for UTF-8 only if it is marked.
    tables.emplace_back(sheet.table()).marked_as_unicode = true;
  }
  if (tables.empty()) fail_in(archive.file(), 0, "the workbook has no sheet with cells");
  return tables;
}

}  // namespace swarmtsp
