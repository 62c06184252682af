// Tells an instance's format from its content.
#include <fmt/format.h>

#include <algorithm>

#include "io/headings.hpp"
#include "io/read/readers.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"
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

std::string_view format_of(const TextStream& stream) {
  std::string_view head = trimmed(std::string_view(stream.text).substr(0, 1 << 16));
  // JSON under a remark is refused, but as what it is.
  while ((head.starts_with("//") || head.starts_with("```")) && head.find('\n') != head.npos)
    head = trimmed(head.substr(head.find('\n')));
  const std::string_view after_bracket =
      trimmed(head.substr(std::min<std::size_t>(1, head.size())));
  if (head.starts_with('{') && (after_bracket.starts_with('"') || after_bracket.starts_with('}')))
    return "geojson";
  if (head.starts_with('[') && (after_bracket.starts_with('{') || after_bracket.starts_with('[')))
    return "geojson";
  if (head.starts_with("<?xml") || head.starts_with("<!") || head.starts_with("<html"))
    stream.fail(
        0,
        "this is XML or HTML, which is not supported: give TSPLIB, a table, a matrix or GeoJSON");
  for (std::size_t start = 0; start < head.size();) {
    const std::size_t end = std::min(head.find('\n', start), head.size());
    if (is_tsplib_line(head.substr(start, end - start))) return "tsplib";
    start = end + 1;
  }
  return "auto";
}

std::string name_from(std::filesystem::path file) {
  if (file == "-") return "stdin";
  if (file.extension() == ".gz") file = file.stem();
  return printable(file.stem().string());
}

}  // namespace

void check_read_options(const ReadOptions& options) {
  const std::string& format = options.format;
  if (format != "auto" && format != "tsplib" && format != "table" && format != "matrix" &&
      format != "geojson")
    throw OptionError("unknown format '" + format +
                      "': choose auto, tsplib, table, matrix or geojson");
  if (options.decimal != "auto" && options.decimal != "point" && options.decimal != "comma")
    throw OptionError("unknown decimal mark '" + options.decimal +
                      "': choose auto, point or comma");
  if (!options.columns.empty() && format != "auto" && format != "table")
    throw OptionError("--columns is for a table of points, not for the format " + format);
}

Instance read_instance(TextStream& stream, const std::string& name, const ReadOptions& options) {
  const std::string_view format = options.format == "auto" ? format_of(stream) : options.format;
  if (!options.columns.empty() && (format == "tsplib" || format == "geojson"))
    throw OptionError(fmt::format("--columns is for a table of points, and {} has the format {}",
                                  stream.name(), format));
  if (options.distance == Distance::exact && format != "tsplib")
    stream.add_remark("--distance does not apply");
  if (options.decimal != "auto" && (format == "tsplib" || format == "geojson"))
    stream.add_remark("--decimal does not apply");
  if (format == "tsplib") return read_tsplib(stream, name, options.distance);
  if (format == "geojson") return read_geojson(stream, name);
  Sheet sheet(stream, options);
  if (format != "table" && options.columns.empty()) {
    const MatrixOutline outline(sheet);
    if (format == "matrix" || is_matrix(sheet, outline))
      return read_matrix_table(sheet, name, outline);
  }
  return read_point_table(sheet, name, options.columns);
}

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  check_read_options(options);
  TextStream stream(file);
  return read_instance(stream, name_from(file), options);
}

void require_room_for_matrix(const std::string& file, std::int64_t line, std::size_t cities) {
  const double bytes =
      2.0 * sizeof(double) * static_cast<double>(cities) * static_cast<double>(cities);
  if (bytes < 1e7 || bytes <= usable_memory()) return;
  fail_in(file, line,
          fmt::format("a matrix of dimension {} is too large: it needs {:.1f} GB of memory, and "
                      "there are {:.1f} GB",
                      cities, bytes / 1e9, usable_memory() / 1e9));
}

}  // namespace swarmtsp
