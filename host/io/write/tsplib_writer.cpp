#include "io/write/tsplib_writer.hpp"

#include <fmt/format.h>

#include <iterator>

#include "instance/instance_data.hpp"

namespace swarmtsp {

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
