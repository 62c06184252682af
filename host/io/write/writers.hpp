// The text of a tour in each format.
#pragma once

#include <filesystem>
#include <string>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

enum class TourFormat : std::uint8_t { tsplib, csv, tsv, xlsx, json, geojson, gpx };

// By the name's ending, and TSPLIB if it has none. Throws an OptionError for any other, and for a
// format that needs places if the instance has none.
TourFormat tour_format(const std::filesystem::path& file, const Instance& instance);

// Throws an Error if it is no tour of the instance.
std::string tour_text(TourFormat format, const Instance& instance, const Tour& tour);

// These take a tour that is known to be one.
std::string tsplib_tour_text(const Instance& instance, const Tour& tour, double length);
std::string table_text(const Instance& instance, const Tour& tour, bool with_tabs);
std::string geojson_text(const Instance& instance, const Tour& tour, double length);
std::string gpx_text(const Instance& instance, const Tour& tour, double length);
std::string workbook_bytes(const Instance& instance, const Tour& tour);

// The TSPLIB file of an instance from `generate_instance`.
std::string generated_instance_text(const Instance& instance);

}  // namespace swarmtsp
