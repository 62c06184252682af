// One reader for each format of instance. `name` is for an instance that does not give its own.
#pragma once

#include "io/read/matrix_outline.hpp"

namespace swarmtsp {

// Tells the format from the content, unless the options do.
Instance read_instance(TextStream& stream, const std::string& name, const ReadOptions& options);
Tour read_tour(TextStream& stream, const Instance& instance);

// Throws the OptionError that reading any file would.
void check_read_options(const ReadOptions& options);

Instance read_tsplib(TextStream& stream, const std::string& name, Distance distance);
Instance read_geojson(TextStream& stream, const std::string& name);
Instance read_point_table(Sheet& sheet, const std::string& name, std::string_view columns);
Instance read_matrix_table(Sheet& sheet, const std::string& name, const MatrixOutline& outline);

// Throws an Error if a matrix of this many cities, and the search's copy of it, would not fit.
void require_room_for_matrix(const std::string& file, std::int64_t line, std::size_t cities);

}  // namespace swarmtsp
