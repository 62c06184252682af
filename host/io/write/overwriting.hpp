// Keeps an output from replacing a user's own data, as a shell's `--output *.csv` would have it do.
#pragma once

#include <cstdint>
#include <span>

#include "swarmtsp/files.hpp"

namespace swarmtsp {

// One kind does not replace another, since a saved route or a generated instance may be an input.
enum class OutputKind : std::uint8_t { tour, picture, report, instance, labels };

// Throws an OptionError if the output is one of the inputs, or a file that may not be overwritten.
// Throws an Error if it cannot be written. It changes nothing.
void check_output(const std::filesystem::path& file, OutputKind kind, Overwrite overwrite,
                  std::span<const std::string> inputs = {});
// The inputs are the files that the instance was read from.
void check_output(const std::filesystem::path& file, OutputKind kind, Overwrite overwrite,
                  const Instance& instance);

// Also if one is a link to the other, or neither is there yet.
bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);
bool has_content(const std::filesystem::path& file);
// As much as the file has, if it is shorter.
std::string first_bytes(const std::filesystem::path& file, std::size_t count);

// Infinite unless the file has a tour of this instance that keeps its route.
double saved_length(const std::filesystem::path& file, const Instance& instance);

}  // namespace swarmtsp
