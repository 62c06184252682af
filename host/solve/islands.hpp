// Runs islands, and makes one result of theirs. docs/scaling.md has the rules.
#pragma once

#include "comm/communicator.hpp"
#include "search/settings.hpp"

namespace swarmtsp {

// Every island of the communicator calls this with the same instance and options. Rank 0 gets the
// result. If it throws, the caller must send the others a message that says so.
std::optional<Result> solve_as_island(const Instance& instance, const Options& options,
                                      const Method& method, Communicator& comm);

// `options.islands` of them, on threads of this process. It proves nothing.
Result search_on_islands(const Instance& instance, const Options& options, const Method& method);

}  // namespace swarmtsp
