// A .npz file of `tours`, `lengths` and `proved`. Each array's shape stands before its data, and is
// known only at the end, so the results are first gathered as records.
#pragma once

#include <filesystem>
#include <string>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// The result is null for an instance that has none.
std::string npz_record(const Result* result);
// The same records give the same bytes.
void pack_npz_records(const std::filesystem::path& records, const std::filesystem::path& npz);

}  // namespace swarmtsp
