// Runs a step that is written once (core/team.hpp) on any back end. Past the deadline, a CPU leaves
// out the teams of a long step, so no step may rely on an earlier one unless it is long too.
#pragma once

#include "backend/cpu/team.hpp"
#include "backend/host/executor.hpp"
#include "backend/reference/team.hpp"
#include "build_config.hpp"
#include "cuda/backend.hpp"

namespace swarmtsp {

// Each thread makes a team of `arguments` and its scratch. Unless told to flatten, GCC leaves some
// of a long step's lambdas as calls.
template <class Team, class Step>
void run_host_teams(Executor& executor, const Step& step, const TeamWork& work,
                    const auto&... arguments) {
  static_cast<HostExecutor&>(executor).spread(
      work, [&](core::IndexRange mine, std::uint32_t * scratch) __attribute__((flatten)) {
        const Team team(arguments..., scratch);
        const Step own = step;  // no store of the step can alias a copy
        DeadlinePoller poller(executor.deadline());
        for (int index = mine.first; index < mine.end(); ++index) {
          if (work.optional && poller.too_late_for(work.nanoseconds)) return;
          own(team, index);
        }
      });
}

template <class Step>
void run_teams(Executor& executor, const Step& step, const TeamWork& work) {
  if constexpr (SWARMTSP_HAS_CUDA != 0) {
    if (executor.kind() == BackendKind::cuda) return gpu::run_teams(executor, step, work);
  }
  if (executor.kind() == BackendKind::cpu)
    return run_host_teams<cpu::Team>(executor, step, work, executor.deadline());
  run_host_teams<reference::Team>(executor, step, work, executor.deadline());
}

// These teams also have the swarm and its problem (core/swarm/swarm_team.hpp).
template <class Step>
void run_teams(Swarm& swarm, const Step& step, const TeamWork& work) {
  Executor& executor = swarm.executor();
  if constexpr (SWARMTSP_HAS_CUDA != 0) {
    if (executor.kind() == BackendKind::cuda) return gpu::run_teams(swarm, step, work);
  }
  const core::ProblemView problem = static_cast<HostSwarm&>(swarm).problem_for_teams();
  if (executor.kind() == BackendKind::cpu)
    return run_host_teams<cpu::SwarmTeam>(executor, step, work, swarm, problem);
  run_host_teams<reference::SwarmTeam>(executor, step, work, swarm, problem);
}

}  // namespace swarmtsp
