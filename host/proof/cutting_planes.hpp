// The work on one subproblem of the tree: solves its relaxation, adds the cuts that the solution
// violates and the edges that it lacks, and goes on while that raises the bound.
#pragma once

#include <functional>

#include "proof/cut_pool.hpp"
#include "proof/relaxation.hpp"

namespace swarmtsp::proof {

// The tours of its parent that give one answer to a question.
struct Subproblem {
  std::shared_ptr<const Relaxation::State> parent;
  std::optional<Question> question = {};  // the root has none
  bool answer = false;
  Cost bound = 0;
  int depth = 0;
};

struct Verdict {
  Cost bound = 0;
  // None if the bound has reached the cutoff, or if the solver has failed.
  std::vector<Subproblem> branches;
  std::vector<Node> tour;  // the best that was met, if it is below the cutoff
  std::vector<SharedCut> cuts;
  // The last, with the bound that they give by themselves.
  Duals duals;
  Exact duals_bound = 0;
};

struct Shared {
  const Graph& graph;
  const CutPool& pool;
  Cost cutoff;
  const Deadline& deadline;
};

// Keeps the verdict's bound and tour up to date, and calls `on_bound` whenever they may have
// changed. Throws Interrupted at the deadline.
void cut_and_price(const Shared& shared, const Subproblem& subproblem, Verdict& verdict,
                   const std::function<void()>& on_bound = {});

}  // namespace swarmtsp::proof
