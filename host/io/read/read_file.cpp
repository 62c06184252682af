// Tells a file's format from its content.
#include <fmt/format.h>

#include <algorithm>

#include "io/containers/containers.hpp"
#include "io/headings.hpp"
#include "io/layouts/layouts.hpp"
#include "io/read/readers.hpp"
#include "io/rows.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

// NAME and COMMENT prove nothing: a table may begin with either.
bool is_tsplib_line(std::string_view line) {
  const std::string lower = in_lower_case(trimmed(line.substr(0, 200)));
  const std::size_t end =
      std::min(lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz_"), lower.size());
  const std::string_view word = std::string_view(lower).substr(0, end);
  std::string_view value = trimmed(std::string_view(lower).substr(end));
  const bool has_colon = value.starts_with(':');
  if (has_colon) value = trimmed(value.substr(1));
  const auto is_any = [](std::string_view text, std::initializer_list<std::string_view> choices) {
    return std::ranges::find(choices, text) != choices.end();
  };
  if (word == "type") return is_any(value, {"tsp", "atsp", "cvrp", "hcp", "sop", "tour"});
  if (word == "dimension")
    return is_number(value) || (has_colon && value.find_first_of(" ,;\t") == value.npos);
  if (value.starts_with(',') || value.starts_with(';')) return false;
  return is_any(word,
                {"edge_weight_type", "edge_weight_section", "node_coord_section", "tour_section"});
}

enum class Syntax : std::uint8_t { text, tsplib, json, xml };

Syntax syntax_of(const TextStream& stream, const std::string& format) {
  if (format == "tsplib") return Syntax::tsplib;
  if (format == "geojson") return Syntax::json;
  std::string_view head = trimmed(std::string_view(stream.text).substr(0, 1 << 16));
  // JSON under a remark is refused, but as what it is.
  while ((head.starts_with("//") || head.starts_with("```")) && head.find('\n') != head.npos)
    head = trimmed(head.substr(head.find('\n')));
  if (head.starts_with('\x1E')) return Syntax::json;
  const std::string_view second =
      trimmed(head.substr(std::min<std::size_t>(1, head.size()))).substr(0, 1);
  if (head.starts_with('{') && (second == "\"" || second == "}")) return Syntax::json;
  if (head.starts_with('[') && (second == "{" || second == "[" || second == "\"" || second == "]"))
    return Syntax::json;
  for (const std::string_view start :
       {"<?xml", "<!", "<html", "<gpx ", "<gpx>", "<gpx\n", "<kml"}) {
    if (head.starts_with(start)) return Syntax::xml;
  }
  for (std::size_t start = 0; start < head.size() && format == "auto";) {
    const std::size_t end = std::min(head.find('\n', start), head.size());
    if (is_tsplib_line(head.substr(start, end - start))) return Syntax::tsplib;
    start = end + 1;
  }
  return Syntax::text;
}

// Its vehicles and their limits make it another problem, so no part of it is solved unasked.
void refuse_fleet_request(const TextStream& stream, const JsonValue& root) {
  const JsonValue& model = member_of(root, "model").IsObject() ? member_of(root, "model") : root;
  const auto has = [&](const char* key) {
    return member_of(model, key).IsArray() || member_of(model, key).IsObject();
  };
  if ((has("vehicles") && (has("jobs") || has("shipments") || has("services"))) ||
      (has("fleet") && has("plan")))
    stream.fail(0,
                "this is a request for a solver of vehicle routing, such as VROOM, with vehicles "
                "and their jobs. "
                "swarmtsp plans one tour with no such limits: give it the stops as a table");
}

class FileReader {
 public:
  FileReader(TextStream& stream, const ReadOptions& options, Purpose purpose)
      : stream_(stream), request_{options, purpose} {}

  RawInstance read() {
    const bool is_text = stream_.binary() == TextStream::Binary::none;
    const Syntax syntax = is_text ? syntax_of(stream_, options().format) : Syntax::text;
    if (options().distance == Distance::exact && syntax != Syntax::tsplib)
      stream_.add_remark("--distance does not apply");
    if (syntax == Syntax::tsplib) {
      expect_no_table("tsplib", {"tsplib"});
      return read_tsplib(stream_, options().distance);
    }
    if (!is_text) stream_.load_bytes();
    if (stream_.binary() == TextStream::Binary::zip) return read_zip();
    if (!is_text) {
      note_decimal_mark();
      return read_npy(stream_, options(), request_.purpose);
    }
    if (syntax == Syntax::xml) return read_all(map_tables_in(stream_));
    syntax == Syntax::json ? stream_.load_rest(',', "values", SIZE_MAX) : load_lines(stream_);
    require_utf8(stream_.name(), 1, stream_.text);
    if (TablePointer table =
            options().format == "geojson" ? nullptr : bracketed_table(stream_.name(), stream_.text))
      return read_all({table});
    if (syntax == Syntax::json) return read_json();
    const Tables tables = {delimited_table(stream_, request_.purpose.costs != nullptr)};
    stream_.text = std::string();
    return read_tables(tables, request_);
  }

 private:
  [[nodiscard]] const ReadOptions& options() const { return request_.options; }

  void expect_no_table(std::string_view what, std::initializer_list<std::string_view> fit) {
    refuse_table_options(options(), stream_.name(), what, fit);
    note_decimal_mark();
  }

  void note_decimal_mark() {
    if (options().decimal != "auto") stream_.add_remark("--decimal does not apply");
  }

  static Tables map_tables_in(TextStream& stream) {
    stream.load_rest('>', "tags", SIZE_MAX);
    require_utf8(stream.name(), 1, stream.text);
    return map_tables(stream.name(), stream.text);
  }

  RawInstance read_all(const Tables& tables) {
    const std::vector<std::string> remarks = stream_.remarks();
    for (const TablePointer& table : tables)
      table->remarks.insert(table->remarks.end(), remarks.begin(), remarks.end());
    return read_tables(tables, request_);
  }

  RawInstance read_zip() {
    ZipArchive archive(stream_.name(), stream_.text);
    if (const Tables sheets = workbook_tables(archive, options().sheet); !sheets.empty())
      return read_all(sheets);
    std::vector<std::string> documents;
    for (const auto& [member, entry] : archive.members()) {
      if (member.ends_with("data.pkl"))
        stream_.fail(0,
                     "this is a PyTorch file, which is a pickle and is never read: save the tensor "
                     "with numpy.save, as .npy");
      if (in_lower_case(member).ends_with(".kml") && !member.starts_with("__MACOSX"))
        documents.push_back(member);
    }
    if (documents.size() != 1)
      stream_.fail(0,
                   "this zip archive is neither an .xlsx workbook nor KMZ with one document: "
                   "unpack it, or save the sheet as CSV");
    std::string bytes;
    archive.unpack(documents[0], [&](std::string_view piece) { bytes += piece; });
    TextStream kml(stream_.name(), std::move(bytes), options().encoding);
    stream_.add_remark("zipped");
    return read_all(map_tables_in(kml));
  }

  RawInstance read_json() {
    const JsonTree tree(stream_.name(), stream_.text);
    if (auto features = read_geojson(stream_, tree.root(), options().format == "geojson")) {
      expect_no_table("geojson", {"geojson", "table"});
      if (options().decimal != "auto") features->source.reading += "; --decimal does not apply";
      return std::move(*features);
    }
    if (options().sheet.empty()) {
      refuse_fleet_request(stream_, tree.root());
      if (auto reply = read_router_reply(stream_, tree.root(), options().metric)) {
        expect_no_table("of a router's reply", {"matrix"});
        return std::move(*reply);
      }
    }
    return read_all(json_tables(stream_.name(), tree.root()));
  }

  TextStream& stream_;
  Request request_;
};

}  // namespace

void refuse_table_options(const ReadOptions& options, const std::string& file,
                          std::string_view what, std::initializer_list<std::string_view> fit) {
  const auto refuse_if = [&](bool given, std::string_view cause) {
    if (given) throw OptionError(fmt::format("{}, and {} has the format {}", cause, file, what));
  };
  refuse_if(!options.columns.empty(), "--columns is for a table of points");
  refuse_if(!options.sheet.empty(), "--sheet is for a table");
  refuse_if(options.labels != "auto" && options.labels != "none", "--labels is for a table");
  refuse_if(options.format != "auto" && std::ranges::count(fit, options.format) == 0,
            "--format " + options.format + " was given");
}

RawInstance read_file(TextStream& stream, const ReadOptions& options, Purpose purpose) {
  RawInstance raw = FileReader(stream, options, purpose).read();
  raw.file = stream.name();
  std::error_code ignored;
  raw.source.files = {std::filesystem::absolute(raw.file, ignored)};
  return raw;
}

}  // namespace swarmtsp
