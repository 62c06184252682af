// What a command tells of beside a result that is right all the same.
#pragma once

#include <string>

namespace swarmtsp::cli {

// On standard error at once, and later in the command's JSON. Any thread may call it.
void warn(const std::string& message);

// Adds all so far to a line of JSON that has one object, as "warnings".
std::string with_warnings(std::string json);

}  // namespace swarmtsp::cli
