// From the options, and one file or two, to an instance.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/joining/assemble.hpp"
#include "io/layouts/layouts.hpp"
#include "io/read/readers.hpp"
#include "io/read/reading.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::string name_from(std::filesystem::path file) {
  if (file == "-") return "stdin";
  if (file.extension() == ".gz") file = file.stem();
  return printable(file.stem().string());
}

void require_choice(std::string_view what, const std::string& given,
                    const std::vector<std::string_view>& choices) {
  if (std::ranges::count(choices, given) > 0) return;
  throw OptionError(fmt::format("unknown {} '{}': choose {} or {}", what, given,
                                fmt::join(choices.begin(), choices.end() - 1, ", "),
                                choices.back()));
}

bool is_format_of_costs(const std::string& format) {
  return format == "matrix" || format == "upper" || format == "lower" || format == "edges";
}

}  // namespace

Distance distance_named(const std::string& name) {
  require_choice("distance", name, {"auto", "tsplib", "exact"});
  return name == "auto"    ? Distance::automatic
         : name == "exact" ? Distance::exact
                           : Distance::tsplib;
}

void check_read_options(const ReadOptions& options) {
  const std::string& format = options.format;
  require_choice("format", format,
                 {"auto", "tsplib", "geojson", "table", "matrix", "upper", "lower", "edges"});
  require_choice("decimal mark", options.decimal, {"auto", "point", "comma"});
  require_choice("place of labels", options.labels, {"auto", "none", "top", "side", "both"});
  require_choice("metric", options.metric, {"auto", "duration", "distance"});
  if (options.threads < 0 || !(options.time_limit.value_or(0) >= 0 && options.time_limit <= 1e9))
    throw OptionError("threads and the time limit must be from 0 on, and the latter below 1e9");
  const bool fits = format == "auto" ||
                    format == (AskedColumns(options.columns).are_of_edges() ? "edges" : "table");
  if (!options.columns.empty() && !fits && options.costs.empty())
    throw OptionError("--columns is for a table of points, not for the format " + format);
  if (options.directed && options.undirected)
    throw OptionError("give --directed or --undirected, not both");
  if (!options.costs_sheet.empty() && options.costs.empty())
    throw OptionError("--costs-sheet needs --costs");
}

ReadOptions options_for_costs(ReadOptions options) {
  if (!is_format_of_costs(options.format)) options.format = "auto";
  if (!AskedColumns(options.columns).are_of_edges()) options.columns.clear();
  options.sheet = options.costs_sheet;
  options.distance = Distance::automatic;
  return options;
}

ReadOptions options_for_stops(ReadOptions options) {
  if (is_format_of_costs(options.format)) options.format = "auto";
  if (AskedColumns(options.columns).are_of_edges()) options.columns.clear();
  options.labels = "auto";
  return options;
}

RawInstance read_file(const std::filesystem::path& file, const ReadOptions& options,
                      Purpose purpose) {
  // A router's reply is UTF-8, whatever the stops beside it are.
  const bool is_reply =
      purpose.costs_alone && !options.costs.empty() && file.extension() == ".json";
  TextStream stream(file, is_reply ? "" : options.encoding);
  RawInstance raw = read_file(stream, options, purpose);
  if (raw.name.empty()) raw.name = name_from(file);
  return raw;
}

Instance read_instance(TextStream& stream, const std::string& name, const ReadOptions& options) {
  const Deadline::Clock::time_point start = Deadline::Clock::now();
  std::optional<RawInstance> costs;
  if (!options.costs.empty())
    costs = read_file(options.costs, options_for_costs(options), {.costs_alone = true});
  RawInstance raw = costs ? read_file(stream, options_for_stops(options), {.costs = &*costs})
                          : read_file(stream, options, {.costs_alone = options.revisit});
  if (raw.name.empty()) raw.name = name;
  return assemble(std::move(raw), std::move(costs), options, start);
}

Instance read_instance(const std::filesystem::path& file, const ReadOptions& options) {
  check_read_options(options);
  if (file == "-" && options.costs == "-") throw OptionError("only one file can be standard input");
  TextStream stream(file, options.encoding);
  return read_instance(stream, name_from(file), options);
}

}  // namespace swarmtsp
