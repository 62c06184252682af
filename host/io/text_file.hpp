// Whole text files in and out.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "text/printable.hpp"

namespace swarmtsp {

// Without a byte-order mark, with UTF-16 turned into UTF-8, and with every line ended by '\n'.
std::string read_text(const std::filesystem::path& file);

// Replaces the file only once all of the text is on disk.
void write_text(const std::filesystem::path& file, std::string_view text);

// Throws what `write_text` would, as far as can be known, and changes nothing.
void require_writable(const std::filesystem::path& file);

}  // namespace swarmtsp
