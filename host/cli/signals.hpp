#pragma once

#include <stop_token>

namespace swarmtsp::cli {

// From now on Ctrl-C and SIGTERM request a stop. One that comes seconds after the first ends the
// process. Call this before any thread is started.
std::stop_token stop_on_signals();

}  // namespace swarmtsp::cli
