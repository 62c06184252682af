#include "cli/instance_flags.hpp"

#include <fmt/format.h>

#include "cli/warnings.hpp"
#include "io/city_lookup.hpp"
#include "io/read/reading.hpp"

namespace swarmtsp::cli {

std::vector<Flag> InstanceFlags::after(std::vector<Flag> flags, const std::string& format_flag) {
  flags.insert(
      flags.end(),
      {{"open", "", "do not come home"},
       {"start", "CITY", "begin at this city: a name, or a position from 1"},
       {"end", "CITY", "end at this city; implies --open"},
       {"fix", "CITY,CITY", "the route must take this edge; may be repeated"},
       {"forbid", "CITY,CITY", "the route must not take this edge; may be repeated"},
       {"costs", "FILE",
        "take the costs between the stops from a matrix, an edge list or a router's reply"},
       {"metric", "NAME", "where the costs have both: duration (default) or distance",
        "duration,distance"},
       {"revisit", "", "places may be passed again, so costs are shortest paths"},
       {"directed", "", "a pair that an edge list gives once holds one way only"},
       {"undirected", "", "a pair that an edge list gives once holds both ways"},
       {"missing", "VALUE", "the cost that means no road, such as 0, -1 or nan; inf for no other"},
       {"encoding", "NAME", "of text that is not UTF-8, such as cp1252"},
       {format_flag, "NAME",
        "auto (default), tsplib, geojson, table, matrix, upper, lower or edges",
        "auto,tsplib,geojson,table,matrix,upper,lower,edges"},
       {"sheet", "NAME", "one of a file's tables, by name or by number from 1"},
       {"costs-sheet", "NAME", "the same for the file of costs"},
       {"columns", "LIST", "a table's columns, such as x=East,y=North or from=1,to=2,cost=km"},
       {"labels", "WHERE", "a matrix's labels: auto (default), none, top, side or both",
        "auto,none,top,side,both"},
       {"decimal", "MARK", "a table's decimal mark: auto (default), point or comma",
        "auto,point,comma"},
       {"distance", "RULE", "for TSPLIB: auto (default), tsplib, or exact for unrounded Euclidean",
        "auto,tsplib,exact"}});
  return flags;
}

InstanceFlags::InstanceFlags(const Arguments& arguments, const std::string& format_flag,
                             const std::string& own_format)
    : arguments_(arguments),
      format_flag_(format_flag),
      options_{.format = arguments.text(format_flag).value_or("auto"),
               .columns = arguments.text("columns").value_or(""),
               .decimal = arguments.text("decimal").value_or("auto"),
               .sheet = arguments.text("sheet").value_or(""),
               .labels = arguments.text("labels").value_or("auto"),
               .directed = arguments.is_set("directed"),
               .missing = arguments.number<double>("missing"),
               .costs = arguments.text("costs").value_or(""),
               .costs_sheet = arguments.text("costs-sheet").value_or(""),
               .metric = arguments.text("metric").value_or("auto"),
               .revisit = arguments.is_set("revisit"),
               .threads = arguments.number<int>("threads").value_or(0),
               .undirected = arguments.is_set("undirected"),
               .encoding = arguments.text("encoding").value_or("")} {
  if (arguments.text("costs") == "") throw OptionError("--costs needs the name of a file");
  options_.distance = distance_named(arguments.text("distance").value_or("auto"));
  ReadOptions usual = options_;
  if (usual.format == own_format) usual.format = "auto";
  check_read_options(usual);
}

Instance InstanceFlags::read(const std::string& file) const {
  // A hint must name the flag as this command has it.
  const auto respelt = [&](std::string message) {
    for (std::size_t at = 0; (at = message.find("--format ", at)) != message.npos; at += 3)
      message.replace(at + 2, std::string_view("format").size(), format_flag_);
    return message;
  };
  const Instance instance = [&] {
    try {
      return read_instance(file, options_);
    } catch (const NoTourError&) {
      throw;
    } catch (const OptionError& error) {
      throw OptionError(respelt(error.what()));
    } catch (const Error& error) {
      throw Error(respelt(error.what()));
    }
  }();
  for (const std::string& warning : instance.warnings()) {
    if (!arguments_.only_helps()) warn(fmt::format("{}: {}", file, warning));
  }
  return with_route(instance);
}

Instance InstanceFlags::with_route(const Instance& instance) const {
  Route route = instance.route();
  route.open = arguments_.is_set("open");
  if (const auto start = arguments_.text("start"))
    route.start = city_called(instance, "--start", *start);
  if (const auto end = arguments_.text("end")) route.end = city_called(instance, "--end", *end);
  for (const std::string& edge : arguments_.all("fix"))
    route.fixed.push_back(edge_called(instance, "--fix", edge));
  for (const std::string& edge : arguments_.all("forbid"))
    route.forbidden.push_back(edge_called(instance, "--forbid", edge));
  return instance.with_route(std::move(route));
}

}  // namespace swarmtsp::cli
