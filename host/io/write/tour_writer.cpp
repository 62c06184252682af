#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "instance/instance_data.hpp"
#include "io/headings.hpp"
#include "io/tour_text.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "io/write/writers.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

const std::map<std::string, TourFormat> formats = {
    {".tour", TourFormat::tsplib}, {".csv", TourFormat::csv},         {".tsv", TourFormat::tsv},
    {".json", TourFormat::json},   {".geojson", TourFormat::geojson}, {".gpx", TourFormat::gpx}};
constexpr std::string_view known_names = "x.tour, x.csv, x.tsv, x.json, x.geojson or x.gpx";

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

}  // namespace

TourFormat tour_format(const std::filesystem::path& file, const Instance& instance) {
  const std::string ending = in_lower_case(file.extension().string());
  if (!ending.empty() && !formats.contains(ending)) {
    throw OptionError(
        fmt::format("a tour is not written as {}: name the file {}, or draw it with --plot x.svg",
                    ending, known_names));
  }
  const TourFormat format = ending.empty() ? TourFormat::tsplib : formats.at(ending);
  if (format >= TourFormat::geojson && !InstanceData::of(instance).located().on_globe()) {
    throw OptionError(fmt::format(
        "a {} file needs latitudes and longitudes, and {} has none: write x.csv or x.tour", ending,
        instance.name()));
  }
  return format;
}

NumberText::NumberText(double number, char decimal_mark) {
  char* end = letters.end();
  if (std::abs(number) < 1e15 && number == std::trunc(number)) {
    end = std::to_chars(letters.begin(), end, static_cast<std::int64_t>(number)).ptr;
  } else {
    const bool near_one = std::abs(number) > 1e-20 && std::abs(number) < 1e15;
    end = std::to_chars(letters.begin(), end, number,
                        near_one ? std::chars_format::fixed : std::chars_format::scientific)
              .ptr;
    std::replace(letters.begin(), end, '.', decimal_mark);
  }
  size = end - letters.begin();
}

std::vector<Leg> legs_of(const Instance& instance, const Tour& tour) {
  std::vector<Leg> legs;
  legs.reserve(tour.size());
  long double running = 0;
  for (std::size_t place = 0; place < tour.size(); ++place) {
    InstanceData::of(instance).prefetch(tour, place);
    const City home = instance.route().open ? tour.back() : tour.front();
    const double length = InstanceData::of(instance).distance(
        tour[place], place + 1 < tour.size() ? tour[place + 1] : home);
    legs.push_back({length, static_cast<double>(running += length)});
  }
  return legs;
}

std::string tour_text(TourFormat format, const Instance& instance, const Tour& tour) {
  const double length = instance.length(tour);
  if (format == TourFormat::tsplib) return tsplib_tour_text(instance, tour, length);
  if (format == TourFormat::json) return tour_json(instance, tour, length);
  if (format == TourFormat::geojson) return geojson_text(instance, tour, length);
  if (format == TourFormat::gpx) return gpx_text(instance, tour, length);
  return table_text(instance, tour, format == TourFormat::tsv);
}

void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                Overwrite overwrite) {
  const TourFormat format = tour_format(file, instance);
  check_output(file, OutputKind::tour, overwrite, instance);
  write_text(file, tour_text(format, instance, tour));
}

}  // namespace swarmtsp
