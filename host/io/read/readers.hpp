// One reader for each format that is no table, and the choice among all.
#pragma once

#include <optional>

#include "io/containers/json_tree.hpp"
#include "io/containers/npy.hpp"
#include "io/raw_instance.hpp"
#include "io/text_stream.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// Loads the rest of a table. Each city may have an empty line after it.
inline void load_lines(TextStream& stream) {
  stream.load_rest('\n', "lines", 2 * most_cities + 1000);
}

// Tells the format from the content, unless the options do.
RawInstance read_file(TextStream& stream, const ReadOptions& options, Purpose purpose);

// Throws an OptionError for an option that only a table can follow, or for a --format that is not
// one of those that `fit`. `what` is the file's format, for the message.
void refuse_table_options(const ReadOptions& options, const std::string& file,
                          std::string_view what, std::initializer_list<std::string_view> fit);
// The same for an array whose last two axes are these.
void check_array_options(const ReadOptions& options, const std::string& file,
                         const std::vector<std::size_t>& shape);

RawInstance read_tsplib(TextStream& stream, Distance distance);
RawInstance read_npy(TextStream& stream, const ReadOptions& options, Purpose purpose);
// Whether the last two axes are (n, 2), (n, 3) or (n, n).
bool ends_in_instance_shape(const std::vector<std::size_t>& shape);
RawInstance read_array(const std::string& file, const NpyTable& array, const ReadOptions& options,
                       Purpose purpose);
// Unless it is `certain` to be GeoJSON, it returns nothing for JSON that has no such object.
std::optional<RawInstance> read_geojson(const TextStream& stream, const JsonValue& root,
                                        bool certain);
// Nothing if it is no router's reply.
std::optional<RawInstance> read_router_reply(const TextStream& stream, const JsonValue& root,
                                             const std::string& metric);

}  // namespace swarmtsp
