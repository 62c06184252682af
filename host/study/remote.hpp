// A study over MPI's ranks. Rank 0 keeps the queue of trials, and a free worker elsewhere asks it
// for a batch.
#pragma once

#include "study/trial_queue.hpp"

namespace swarmtsp {

// On rank 0, until the others have ended. It keeps calling `meanwhile`.
void lead_ranks(Communicator& comm, TrialQueue& queue, const std::function<void()>& meanwhile);

// On any other rank, with the same trials.
void help_rank_zero(Communicator& comm, const std::vector<Trial>& trials, int threads);
// After that, if rank 0 sends either `proceed` or `stop`: whether it was the first.
bool await_next_study(Communicator& comm);

}  // namespace swarmtsp
