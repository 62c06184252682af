// Files are written whole or not at all.
#pragma once

#include <filesystem>
#include <string_view>

namespace swarmtsp {

// Replaces the file only once all of the text is on disk.
void write_text(const std::filesystem::path& file, std::string_view text);

// The same for the bytes of another file. `file` must be no stream.
void write_copy(const std::filesystem::path& file, const std::filesystem::path& original);

// Throws what `write_text` would, as far as can be known, and changes nothing.
void require_writable(const std::filesystem::path& file);

// A device or a pipe is written in place, since renaming over it would destroy it.
bool is_stream(const std::filesystem::path& file);

}  // namespace swarmtsp
