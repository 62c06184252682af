// This process as one of the ranks that mpirun or srun has started.
#pragma once

#include <memory>

#include "comm/communicator.hpp"

namespace swarmtsp::cli {

inline constexpr int unknown_size = 0;

// By the launcher's variables, without loading MPI. The size is 1 if there is no launcher.
Address launched_address();

// Throws an Error that says why if this build cannot use MPI, or not that of the launcher.
std::unique_ptr<Communicator> join_ranks(const Address& launched);

}  // namespace swarmtsp::cli
