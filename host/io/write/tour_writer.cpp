#include <fmt/format.h>

#include <map>

#include "instance/instance_data.hpp"
#include "io/headings.hpp"
#include "io/tour_text.hpp"
#include "io/write/output_file.hpp"
#include "io/write/overwriting.hpp"
#include "io/write/writers.hpp"
#include "swarmtsp/error.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {
namespace {

const std::map<std::string, TourFormat> formats = {
    {".tour", TourFormat::tsplib}, {".csv", TourFormat::csv},   {".tsv", TourFormat::tsv},
    {".xlsx", TourFormat::xlsx},   {".json", TourFormat::json}, {".geojson", TourFormat::geojson},
    {".gpx", TourFormat::gpx}};
constexpr std::string_view known_names = "x.tour, x.csv, x.tsv, x.xlsx, x.json, x.geojson or x.gpx";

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
  constexpr int most_rows = 1'048'575;
  if (format == TourFormat::xlsx && instance.cities() > most_rows)
    throw OptionError(fmt::format("a workbook holds at most {} stops: write x.csv", most_rows));
  return format;
}

std::string tour_text(TourFormat format, const Instance& instance, const Tour& tour) {
  const double length = instance.length(tour);
  if (format == TourFormat::tsplib) return tsplib_tour_text(instance, tour, length);
  if (format == TourFormat::json) return tour_json(instance, tour, length);
  if (format == TourFormat::geojson) return geojson_text(instance, tour, length);
  if (format == TourFormat::gpx) return gpx_text(instance, tour, length);
  if (format == TourFormat::xlsx) return workbook_bytes(instance, tour);
  return table_text(instance, tour, format == TourFormat::tsv);
}

void write_tour(const std::filesystem::path& file, const Instance& instance, const Tour& tour,
                Overwrite overwrite) {
  const TourFormat format = tour_format(file, instance);
  check_output(file, OutputKind::tour, overwrite, instance);
  write_text(file, tour_text(format, instance, tour));
}

}  // namespace swarmtsp
