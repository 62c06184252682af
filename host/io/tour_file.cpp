// TSPLIB tour files.
#include <fmt/format.h>

#include <iterator>

#include "instance/instance_data.hpp"
#include "io/text_file.hpp"
#include "io/tsplib_scanner.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

void read_header(TsplibScanner& scanner, int cities) {
  for (std::string keyword = scanner.keyword(); keyword != "TOUR_SECTION";
       keyword = scanner.keyword()) {
    if (keyword.empty()) scanner.fail_at(0, "TOUR_SECTION is missing");
    if (keyword == "DIMENSION") {
      const int dimension = scanner.dimension();
      if (dimension != cities)
        scanner.fail(
            fmt::format("DIMENSION is {}, but the instance has {} cities", dimension, cities));
    } else if (keyword == "TYPE") {
      const std::string type = scanner.choice();
      if (type != "TOUR") scanner.fail(fmt::format("TYPE is {}, not TOUR", printable(type)));
    } else {
      scanner.value();
    }
  }
}

}  // namespace

Tour read_tour(const std::filesystem::path& file, const Instance& instance) {
  const InstanceData& data = InstanceData::of(instance);
  TsplibScanner scanner(file);
  read_header(scanner, data.cities);

  std::vector<City> city_numbered(data.cities + 1);
  for (City city = 0; city < data.cities; ++city) city_numbered[data.node_number(city)] = city;
  std::vector<int> line_of(data.cities);
  Tour tour;
  bool ended = false;
  while (scanner.at_number()) {
    const double number = scanner.whole_number("the city");
    if (number == -1) {
      ended = true;
      continue;
    }
    if (ended) scanner.fail("a second tour starts here; only files of one tour are read");
    if (number < 1 || number > data.cities) {
      scanner.fail(fmt::format("there is no city {}: they are 1 to {}", number, data.cities));
    }
    const City city = city_numbered[static_cast<int>(number)];
    if (line_of[city] != 0)
      scanner.fail(
          fmt::format("city {} is visited twice, first on line {}", number, line_of[city]));
    line_of[city] = scanner.line();
    tour.push_back(city);
  }
  if (const std::string rest = scanner.keyword(); !rest.empty()) {
    scanner.fail(fmt::format("expected a city, -1 or EOF, found '{}'", printable(rest)));
  }
  for (City city = 0; city < data.cities; ++city) {
    if (line_of[city] != 0) continue;
    scanner.fail(fmt::format("city {} is missing: the tour has {} of {} cities",
                             data.node_number(city), tour.size(), data.cities));
  }
  return tour;
}

void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour) {
  const InstanceData& data = InstanceData::of(instance);
  std::string text = fmt::format(
      "NAME : {}.tour\nCOMMENT : Length {}\nTYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n",
      printable(data.name), instance.length(tour), data.cities);
  for (const City city : tour)
    fmt::format_to(std::back_inserter(text), "{}\n", data.node_number(city));
  write_text(file, text + "-1\nEOF\n");
}

}  // namespace swarmtsp
