// How a pass shares the cities of a tour out among subproblems (eax/kernels/subproblem.hpp).
#pragma once

#include "eax/kernels/subproblem.hpp"
#include "eax/links.hpp"
#include "problem/problem.hpp"
#include "support/thread_pool.hpp"

namespace swarmtsp::eax {

// A city is in no subproblem if each of its edges in the tour is fixed or leaves its part of space.
struct Partition {
  std::vector<core::Membership> memberships;
  std::vector<City> members = {};  // subproblem by subproblem, each in the tour's order
  std::vector<int> starts = {0};   // of each subproblem's members, and their end

  [[nodiscard]] int subproblems() const { return static_cast<int>(starts.size()) - 1; }
};

// Splits space at random until no part has much more than `size` of the cities `among`. If that is
// empty, all cities count. The problem must have coordinates.
Partition partition(const Problem& problem, const Links& tour, int size, const core::Draws& draws,
                    ThreadPool& pool, std::span<const City> among = {},
                    const Deadline& deadline = {});

}  // namespace swarmtsp::eax
