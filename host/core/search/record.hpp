// What a search has achieved, and whether it is over. A swarm keeps its record in its own memory,
// and decides restarts and the stop there, so when the host happens to look cannot change the tour.
#pragma once

#include "core/portable.hpp"

namespace swarmtsp::core {

struct StopRule {
  Cost target = -1;            // stop at a tour this short
  std::uint64_t patience = 0;  // stop after this many iterations without a new best; 0: never
  bool by_method = false;      // stop where the method's own rule ends it
  std::uint64_t tours = 0;     // stop once this many are built; 0: never
};

struct Record {
  std::uint64_t iterations = 0;
  std::uint64_t tours_built = 0;
  std::uint64_t best_iteration = 0;
  std::uint64_t restart_best_iteration = 0;
  std::uint64_t since_restart = 0;  // iterations
  Cost best = infinite_cost;
  Cost restart_best = infinite_cost;
  Cost mean = 0;  // of the agents' last tours, rounded up
  bool restart_due = false;
  bool ended_by_method = false;
  bool solved = false;    // no tour is shorter than the best
  bool finished = false;  // once set, nothing here changes again
};

struct Improved {
  bool best = false;
  bool restart_best = false;
};

// A sum of lengths, which may outgrow 64 bits.
struct LengthSum {
  Cost high = 0;
  Cost low = 0;

  SWARMTSP_HOST_DEVICE void add(Cost length) {
    high += length >> 32;
    low += length & 0xFFFFFFFF;
  }

  // Rounded up, so that a length is below it just if it is below the true mean.
  [[nodiscard]] SWARMTSP_HOST_DEVICE Cost mean(int count) const {
    return (high / count << 32) + ((high % count << 32) + low + count - 1) / count;
  }
};

// Ends an iteration whose shortest tour has this length.
SWARMTSP_HOST_DEVICE Improved enter_iteration(Record& record, Cost length, Cost mean, StopRule stop,
                                              std::uint64_t restart_after) {
  if (record.finished) return {};
  const std::uint64_t now = ++record.iterations;
  record.mean = mean;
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
                    (stop.tours != 0 && record.tours_built >= stop.tours) ||
                    (stop.patience != 0 && now - record.best_iteration >= stop.patience);
  return improved;
}

// For a new best tour that is found after its iteration was entered.
SWARMTSP_HOST_DEVICE void enter_improvement(Record& record, Cost length, StopRule stop) {
  record.best = length;
  record.best_iteration = record.iterations;
  record.finished = length <= stop.target;
}

SWARMTSP_HOST_DEVICE void end_by_method(Record& record, StopRule stop) {
  if (stop.by_method && !record.finished) record.finished = record.ended_by_method = true;
}

}  // namespace swarmtsp::core
