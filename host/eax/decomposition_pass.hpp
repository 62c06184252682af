// One pass over a large instance: it is cut into subproblems of neighbouring cities, and a
// population solves each. An individual then costs the same at any size, and the subproblems can
// run side by side. Each pass draws new borders.
#pragma once

#include <optional>

#include "core/index_range.hpp"
#include "eax/context.hpp"
#include "eax/partition.hpp"
#include "eax/stage_schedule.hpp"

namespace swarmtsp::eax {

class DecompositionPass {
 public:
  // `tour` has no links before the first pass. `number` tells this stage's draws from others'.
  // With `among`, the subproblems hold only those cities.
  DecompositionPass(Context& context, const Links& tour, Stage stage, std::uint32_t number,
                    const std::vector<City>& among = {});

  // Takes some seconds' worth of subproblems, by the pace of one core, and returns the tour with
  // all that are taken so far. It is empty if the deadline came before there was one.
  Links advance();
  [[nodiscard]] bool done() const { return taken_ == parts_.subproblems(); }

 private:
  // The pass where an executor's steps can use it.
  struct Copy {
    Copy(const DecompositionPass& pass, Executor& executor);

    UploadBatch memory;
    core::PassView view;
  };

  [[nodiscard]] const CandidateGraph& candidates() const {
    return own_candidates_ ? *own_candidates_ : context_.candidates();
  }
  void solve_on_threads(int end);
  void solve_on_gpus();
  [[nodiscard]] int subproblems_in_a_wave(const GpuRoom& room) const;
  void solve(Executor& executor, const core::PassView& pass, core::IndexRange subproblems);

  Context& context_;
  Stage stage_;
  PopulationPlan plan_;
  Links tour_;
  std::optional<CandidateGraph> own_candidates_;
  Partition parts_;
  std::vector<std::unique_ptr<Copy>> copies_;  // for each GPU
  Links solutions_;  // for each member of a subproblem; without links until that is solved
  Links result_;     // may be several subtours
  int solved_ = 0;
  int taken_ = 0;  // a GPU solves further ahead
};

}  // namespace swarmtsp::eax
