// The text of a tour in each format.
#pragma once

#include <array>
#include <filesystem>
#include <string>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

enum class TourFormat : std::uint8_t { tsplib, csv, tsv, json, geojson, gpx };

// By the name's ending, and TSPLIB if it has none. Throws an OptionError for any other, and for a
// format that needs places if the instance has none.
TourFormat tour_format(const std::filesystem::path& file, const Instance& instance);

// Throws an Error if it is no tour of the instance.
std::string tour_text(TourFormat format, const Instance& instance, const Tour& tour);

// These take a tour that is known to be one.
std::string table_text(const Instance& instance, const Tour& tour, bool with_tabs);
std::string geojson_text(const Instance& instance, const Tour& tour, double length);
std::string gpx_text(const Instance& instance, const Tour& tour, double length);

// As short as reads back the same, and with no exponent unless it is far from 1.
struct NumberText {
  explicit NumberText(double number, char decimal_mark = '.');
  [[nodiscard]] std::string_view view() const { return {letters.data(), size}; }

  std::array<char, 48> letters;
  std::size_t size;
};

// For each place of the tour: the way to the next city, and the distance so far with that.
struct Leg {
  double length;
  double running;
};
std::vector<Leg> legs_of(const Instance& instance, const Tour& tour);

}  // namespace swarmtsp
