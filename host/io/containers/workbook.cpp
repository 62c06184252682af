// Excel's .xlsx (ECMA-376): the visible rows of each sheet, with the values that were last
// computed.
#include <fmt/format.h>
#include <rapidjson/stringbuffer.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "instance/strings.hpp"
#include "io/containers/containers.hpp"
#include "io/containers/xml.hpp"
#include "io/headings.hpp"
#include "io/raw_instance.hpp"
#include "io/rows.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

template <class Number, class... Base>
std::optional<Number> parsed(std::string_view text, Base... base) {
  Number number{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number, base...);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

bool is_true(std::string_view flag) { return flag == "1" || flag == "true"; }

// _x0020_ stands for the letter of that number. Excel escapes only control characters and the
// underscore so, and other programs any letter below U+10000.
std::string unescaped(std::string_view text) {
  rapidjson::StringBuffer plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view escape = text.substr(at, 7);
    const bool has_form = escape.size() == 7 && escape.starts_with("_x") && escape.ends_with('_');
    const auto code = has_form ? parsed<unsigned>(escape.substr(2, 4), 16) : std::nullopt;
    if (!code || (*code >= 0xD800 && *code < 0xE000)) {
      plain.Put(text[at]);
      continue;
    }
    at += 6;
    if (*code != '\r' || !text.substr(at + 1).starts_with('\n'))
      rapidjson::UTF8<>::Encode(plain, *code == '\r' ? '\n' : *code);
  }
  return {plain.GetString(), plain.GetSize()};
}

// A string may be in several runs, with a guide to its pronunciation among them.
class StringRuns {
 public:
  void close(std::string_view element, std::string_view text) {
    if (element == "t") text_ += last_ = text;
    if (element == "rPh") text_.resize(text_.size() - std::exchange(last_, {}).size());
  }
  std::string take() {
    last_.clear();
    return unescaped(std::exchange(text_, {}));
  }

 private:
  std::string text_;
  std::string last_;
};

class Workbook {
 public:
  explicit Workbook(ZipArchive& archive) : archive_(archive) {}

  Tables tables(const std::string& asked) {
    const std::string main = target(relations_of(""), "/officeDocument", "xl/workbook.xml");
    if (!has_part(main)) return {};
    std::vector<std::pair<std::string, std::string>> sheets;  // each name and relation
    read(main, [&](const XmlElement& element) {
      if (element.name == "workbookPr") counts_from_1904_ = is_true(element["date1904"]);
      if (element.name == "calcPr") is_uncomputed_ = is_true(element["fullCalcOnLoad"]);
      const std::string name = unescaped(element["name"]);
      if (element.name == "sheet" &&
          (!element["state"].ends_with("idden") || in_lower_case(name) == in_lower_case(asked)))
        sheets.emplace_back(name, element["id"]);
    });
    std::map<std::string, Relation> relations = relations_of(main);
    read_strings(target(relations, "/sharedStrings"));
    read_styles(target(relations, "/styles"));
    Tables tables;
    for (const auto& [name, id] : sheets) {
      const auto relation = relations.extract(id);
      if (relation && relation.mapped().type.ends_with("/worksheet"))
        tables.push_back(read_sheet(relation.mapped().part, name));
    }
    if (tables.empty()) fail_in(archive_.file(), 0, "the workbook has no sheet with cells");
    return tables;
  }

 private:
  struct Relation {
    std::string type;
    std::string part;
  };

  // The names of parts are the same in any letter case.
  [[nodiscard]] std::string member_for(const std::string& part) const {
    const auto& members = archive_.members();
    const auto found = std::ranges::find(members, in_lower_case(part),
                                         [](const auto& one) { return in_lower_case(one.first); });
    return found == members.end() ? part : found->first;
  }
  [[nodiscard]] bool has_part(const std::string& part) const {
    return archive_.members().contains(member_for(part));
  }

  void read(const std::string& part, XmlReader::Handler open, XmlReader::Handler close = {}) {
    if (part.empty()) return;
    XmlReader reader(archive_.file() + ", " + printable(part), false, std::move(open),
                     std::move(close));
    archive_.unpack(member_for(part),
                    [&](std::string_view piece) { reader.feed(piece, piece.empty()); });
  }

  // By their ids. The package as a whole is the part with no name.
  std::map<std::string, Relation> relations_of(const std::filesystem::path& part) {
    std::map<std::string, Relation> relations;
    const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
    read(has_part(list) ? list : "", [&](const XmlElement& element) {
      const auto target = ("/" / part.parent_path() / element["Target"]).lexically_normal();
      relations[std::string(element["Id"])] = {std::string(element["Type"]),
                                               target.relative_path()};
    });
    return relations;
  }

  static std::string target(const std::map<std::string, Relation>& relations, std::string_view type,
                            const std::string& usual = {}) {
    for (const auto& [id, relation] : relations) {
      if (relation.type.ends_with(type)) return relation.part;
    }
    return usual;
  }

  void read_strings(const std::string& part) {
    read(part, {}, [&](const XmlElement& element) {
      runs_.close(element.name, element.text);
      if (element.name == "si") strings_.set(string_count_++, runs_.take());
    });
  }

  // The formats that depend on the reader's country are given here as ISO 8601 has them.
  void read_styles(const std::string& part) {
    std::map<std::string, std::string, std::less<>> codes = {{"1", "0"},
                                                             {"2", "0.00"},
                                                             {"9", "0%"},
                                                             {"10", "0.00%"},
                                                             {"14", "yyyy-mm-dd"},
                                                             {"15", "d-mmm-yy"},
                                                             {"16", "d-mmm"},
                                                             {"17", "mmm-yy"},
                                                             {"18", "h:mm AM/PM"},
                                                             {"19", "h:mm:ss AM/PM"},
                                                             {"20", "h:mm"},
                                                             {"21", "h:mm:ss"},
                                                             {"22", "yyyy-mm-dd h:mm"},
                                                             {"45", "mm:ss"},
                                                             {"46", "[h]:mm:ss"},
                                                             {"47", "mm:ss.0"}};
    bool in_cell_styles = false;
    read(part, [&](const XmlElement& element) {
      constexpr std::size_t most_styles = 100'000;
      if (element.depth == 2) in_cell_styles = element.name == "cellXfs";
      const std::string id(element["numFmtId"]);
      if (element.name == "numFmt") codes[id] = harmless(element["formatCode"].substr(0, 255));
      if (element.name != "xf" || !in_cell_styles || formats_.size() == most_styles) return;
      formats_.push_back(codes[id]);
      is_date_.push_back(is_date_format(codes[id]));
    });
  }

  TablePointer read_sheet(const std::string& part, const std::string& name) {
    table_ = std::make_shared<Table>(TableInfo{archive_.file(), {"xlsx"}, "row", name});
    table_->formats = formats_;
    table_->marked_as_unicode = true;  // Excel takes a CSV file for UTF-8 only if it is marked
    row_ = {};
    last_row_ = hidden_rows_ = 0;
    read(
        part, [&](const XmlElement& element) { open(element); },
        [&](const XmlElement& element) { close(element); });
    if (hidden_rows_ > 0)
      table_->notes.push_back("not used: " + counted(hidden_rows_, "hidden row"));
    return table_;
  }

  void open(const XmlElement& element) {
    if (element.name == "row") {
      const std::int64_t number = parsed<std::int32_t>(element["r"]).value_or(row_.number + 1);
      row_ = {number, is_true(element["hidden"])};
    } else if (element.name == "c") {
      // From a reference such as AB12.
      constexpr int last_column = 16'384;
      int column = 0;
      cell_ = {std::string(element["r"]), std::string(element["t"]),
               parsed<std::uint32_t>(element["s"]).value_or(0)};
      for (const char letter : cell_.reference) {
        if (letter >= 'A' && letter <= 'Z' && column <= last_column)
          column = 26 * column + letter - 'A' + 1;
      }
      row_.column = column == 0 ? row_.column + 1 : column;
      if (row_.column > last_column) element.fail("a cell is past the last column");
      if (row_.column <= row_.written) element.fail("the cells of a row are out of order");
    }
  }

  void close(const XmlElement& element) {
    runs_.close(element.name, element.text);
    if (element.name == "f") cell_.is_formula = true;
    if (element.name == "v") cell_.value = element.text;
    if (element.name == "is") cell_.value = runs_.take();
    if (element.name == "c" && !row_.is_hidden) add_cell(element);
    if (element.name != "row") return;
    if (row_.written > 0) table_->end_row(row_.number, row_.number > last_row_ + 1);
    if (row_.written > 0 || row_.is_hidden) last_row_ = row_.number;
    hidden_rows_ += row_.is_hidden ? 1 : 0;
    row_.written = 0;
  }

  void add_cell(const XmlElement& element) {
    const auto& [reference, type, style, is_formula, value] = cell_;
    // Libraries that cannot compute write no value, or 0 and a request to compute on opening.
    if (is_formula && table_->fault.empty() &&
        (value.empty() ? type != "str" || is_uncomputed_ : value == "0" && is_uncomputed_))
      table_->fault = fmt::format(
          "the formula in cell {} has no stored value. Open the workbook in a spreadsheet, and "
          "save it again",
          printable(reference));
    Cell cell{value, Cell::Kind::text};
    std::string shown;
    if (type == "s" && !value.empty()) {
      const std::size_t index = parsed<std::size_t>(value).value_or(SIZE_MAX);
      if (index >= string_count_) element.fail("a cell has a string that the workbook lacks");
      cell.text = strings_.at(index);
    } else if (type == "b") {
      cell = {is_true(value) ? "true" : "false", Cell::Kind::json};
    } else if (const auto number = parsed<double>(value); number && (type.empty() || type == "n")) {
      constexpr double days_to_1904 = 1462;
      const bool has_format = style < formats_.size() && !formats_[style].empty();
      cell = {{}, Cell::Kind::number, *number, has_format ? style : 0};
      if (has_format && counts_from_1904_ && is_date_[style]) cell.number += days_to_1904;
      if (has_format) cell.text = shown = formatted(cell.number, formats_[style]);
    }
    if (cell.kind != Cell::Kind::number && (cell.text = trimmed(cell.text)).empty()) return;
    while (++row_.written < row_.column) table_->add({});
    table_->add(cell);
  }

  ZipArchive& archive_;
  bool counts_from_1904_ = false;
  bool is_uncomputed_ = false;
  StringRuns runs_;
  Strings strings_;
  std::size_t string_count_ = 0;
  std::vector<std::string> formats_;  // for each style of cells
  std::vector<bool> is_date_;

  // The sheet that is being read.
  TablePointer table_;
  std::int64_t last_row_ = 0;
  std::int64_t hidden_rows_ = 0;
  struct {
    std::int64_t number;
    bool is_hidden;
    int column = 0;  // from 1
    int written = 0;
  } row_{};
  struct {
    std::string reference;
    std::string type;
    std::uint32_t style;
    bool is_formula = false;
    std::string value = {};
  } cell_{};
};

}  // namespace

Tables workbook_tables(ZipArchive& archive, const std::string& asked) {
  return Workbook(archive).tables(asked);
}

}  // namespace swarmtsp
