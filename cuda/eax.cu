// The kernels of the default solver.
#include "eax/kernels/find_candidates.hpp"
#include "eax/kernels/generation.hpp"
#include "eax/kernels/initial_tours.hpp"
#include "eax/kernels/subproblem.hpp"
#include "team.cuh"

namespace swarmtsp::gpu {

template <>
inline constexpr bool shares_scratch<core::BuildInitialTour> = false;
template <>
inline constexpr bool shares_scratch<core::Mate> = false;
template <>
inline constexpr bool shares_scratch<core::Adopt> = false;

}  // namespace swarmtsp::gpu

SWARMTSP_KERNEL(Executor, FindCandidates);
SWARMTSP_KERNEL(Executor, CutSubproblem);
SWARMTSP_KERNEL(Executor, ClearEdgeCounts);
SWARMTSP_KERNEL(Executor, BuildInitialTour);
SWARMTSP_KERNEL(Executor, Mate);
SWARMTSP_KERNEL(Executor, EndGeneration);
SWARMTSP_KERNEL(Executor, Adopt);
SWARMTSP_KERNEL(Executor, WriteSubproblem);
