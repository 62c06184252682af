// What a search has achieved. It lives with the swarm, on the device if there is one, and decides
// restarts and the stop there: when the host happens to look cannot change the tour.
#pragma once

#include "core/portable.hpp"

namespace swarmtsp::core {

struct StopRule {
  Cost target = -1;            // stop at a tour this short
  std::uint64_t patience = 0;  // stop after this many iterations without a new best; 0: never
};

struct Record {
  std::uint64_t iterations = 0;
  std::uint64_t tours_built = 0;
  std::uint64_t best_iteration = 0;
  std::uint64_t restart_best_iteration = 0;
  std::uint64_t since_restart = 0;  // iterations
  Cost best = infinite_cost;
  Cost restart_best = infinite_cost;
  bool restart_due = false;
  bool finished = false;  // once set, nothing here changes again
};

struct Improved {
  bool best = false;
  bool restart_best = false;
};

// Ends an iteration whose shortest tour has this length.
SWARMTSP_RULE Improved enter_iteration(Record& record, Cost length, StopRule stop,
                                       std::uint64_t restart_after) {
  if (record.finished) return {};
  const std::uint64_t now = ++record.iterations;
  record.since_restart = record.restart_due ? 1 : record.since_restart + 1;
  const Improved improved{length < record.best, record.restart_due || length < record.restart_best};
  if (improved.best) {
    record.best = length;
    record.best_iteration = now;
  }
  if (improved.restart_best) {
    record.restart_best = length;
    record.restart_best_iteration = now;
  }
  record.restart_due = restart_after != 0 && now - record.restart_best_iteration >= restart_after;
  record.finished = record.best <= stop.target ||
                    (stop.patience != 0 && now - record.best_iteration >= stop.patience);
  return improved;
}

}  // namespace swarmtsp::core
