#pragma once

#include <string_view>

namespace swarmtsp {

// A hash of the source of all that decides a run's result. cmake/fingerprint.cmake makes it.
std::string_view solver_fingerprint();

}  // namespace swarmtsp
