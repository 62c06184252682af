#include "cli/instance_flags.hpp"

#include "io/city_lookup.hpp"
#include "io/read/readers.hpp"

namespace swarmtsp::cli {

std::vector<Flag> InstanceFlags::after(std::vector<Flag> flags, const std::string& format_flag) {
  flags.insert(
      flags.end(),
      {{"open", "", "do not come home"},
       {"start", "CITY", "begin at this city: a name, or a position from 1"},
       {"end", "CITY", "end at this city; implies --open"},
       {"fix", "CITY,CITY", "the route must take this edge; may be repeated"},
       {"forbid", "CITY,CITY", "the route must not take this edge; may be repeated"},
       {format_flag, "NAME", "auto (default), tsplib, table, matrix or geojson",
        "auto,tsplib,table,matrix,geojson"},
       {"columns", "LIST", "a table's columns, such as x=East,y=North or lat=2,lon=3,name=1"},
       {"decimal", "MARK", "a table's decimal mark: auto (default), point or comma",
        "auto,point,comma"},
       {"distance", "RULE", "for TSPLIB: tsplib (default), or exact for unrounded Euclidean",
        "tsplib,exact"}});
  return flags;
}

InstanceFlags::InstanceFlags(const Arguments& arguments, const std::string& format_flag)
    : arguments_(arguments),
      options_{.format = arguments.text(format_flag).value_or("auto"),
               .columns = arguments.text("columns").value_or(""),
               .decimal = arguments.text("decimal").value_or("auto")} {
  const std::string rule = arguments.text("distance").value_or("tsplib");
  if (rule != "tsplib" && rule != "exact")
    throw OptionError("unknown distance '" + rule + "': choose tsplib or exact");
  if (rule == "exact") options_.distance = Distance::exact;
  check_read_options(options_);
}

Instance InstanceFlags::read(const std::string& file) const {
  const Instance instance = read_instance(file, options_);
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
