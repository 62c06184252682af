// Tours and generated instances in the formats of TSPLIB.
#include <fmt/format.h>

#include <iterator>

#include "instance/instance_data.hpp"
#include "io/write/writers.hpp"
#include "support/printable.hpp"

namespace swarmtsp {

std::string tsplib_tour_text(const Instance& instance, const Tour& tour, double length) {
  const InstanceData& data = InstanceData::of(instance);
  std::string text = fmt::format(
      "NAME : {}.tour\nCOMMENT : Length {}{}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n",
      printable(data.name), length, instance.route().open ? ", without the way home" : "",
      data.cities);
  for (const City city : tour) {
    const fmt::format_int number(data.node_number(city));
    text.append(number.data(), number.size()) += '\n';
  }
  text += "-1\nEOF\n";
  return text;
}

std::string generated_instance_text(const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  std::string text = fmt::format(
      "NAME : {}\nCOMMENT : Made by swarmtsp generate\nTYPE : TSP\nDIMENSION : {}\n"
      "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n",
      data.name, data.cities);
  for (City city = 0; city < data.cities; ++city) {
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", city + 1, data.points[city].x,
                   data.points[city].y);
  }
  return text + "EOF\n";
}

}  // namespace swarmtsp
