// Instances and tours from streams, and the parts of that which other sources need too.
#pragma once

#include "io/raw_instance.hpp"
#include "io/text_stream.hpp"
#include "swarmtsp/files.hpp"

namespace swarmtsp {

// From auto, tsplib or exact. Throws an OptionError for any other name.
Distance distance_named(const std::string& name);

// Throws the OptionError that reading any file would.
void check_read_options(const ReadOptions& options);

// Those that apply to the costs, or to the stops, where each has a source of its own.
ReadOptions options_for_costs(ReadOptions options);
ReadOptions options_for_stops(ReadOptions options);

RawInstance read_file(const std::filesystem::path& file, const ReadOptions& options,
                      Purpose purpose);

// `name` is for an instance that does not give its own.
Instance read_instance(TextStream& stream, const std::string& name, const ReadOptions& options);
Tour read_tour(TextStream& stream, const Instance& instance);

}  // namespace swarmtsp
