#pragma once

#include "io/layouts/proposal.hpp"

namespace swarmtsp {

// The one reading that fits one of a file's tables, whose text it may take. Throws an Error if
// none does, or if several do and differ; it then names the flag that chooses.
Draft read_tables(std::vector<InputTable> tables, const Request& request);

}  // namespace swarmtsp
