// Finds cuts that a solution of the relaxation violates.
#pragma once

#include <random>

#include "proof/cut_pool.hpp"

namespace swarmtsp::proof {

class Separation {
 public:
  // The pool is shared with other subproblems, and does not change meanwhile.
  Separation(const CutPool& pool, int graph_size, DeadlinePoller& poller);

  // The most promising few. `active` are the cuts of the relaxation, whose variants are tried.
  std::vector<SharedCut> find_cuts(const SupportGraph& support, std::span<const SharedCut> active);
  // If there is none, the solution keeps all subtour cuts.
  std::vector<SharedCut> find_subtours(const SupportGraph& support);

  // For cuts that the shared pool is to get later.
  CutPool& own_pool() { return own_pool_; }

 private:
  const CutPool& pool_;
  CutPool own_pool_;
  std::size_t most_cuts_;
  DeadlinePoller& poller_;
  std::minstd_rand random_;
};

}  // namespace swarmtsp::proof
