// A merge sort in which each thread finds where one agent goes. CUB's would not do: runs could not
// share its launches, nor a graph replay them, and on compute capability 9.0 and later it is
// unsafe if compiled from the PTX for 8.0 (NVIDIA/cccl, issue 9134).
#include <bit>
#include <numeric>

#include "ranking.cuh"

namespace swarmtsp::gpu {
namespace {

constexpr int first_run_size = 256;

struct ByLengthThenNumber {
  const Cost* lengths;

  __device__ bool operator()(int a, int b) const {
    return lengths[a] != lengths[b] ? lengths[a] < lengths[b] : a < b;
  }
};

// Each agent counts those of its run that come before it.
struct RankRuns : JobOf<128> {
  ByLengthThenNumber before;
  int agents;
  int* ranked;

  __device__ void operator()(int block) const {
    const int agent = block * threads + static_cast<int>(threadIdx.x);
    if (agent >= agents) return;
    const int first = agent / first_run_size * first_run_size;
    int rank = first;
    for (int other = first; other < min(first + first_run_size, agents); ++other)
      rank += before(other, agent) ? 1 : 0;
    ranked[rank] = agent;
  }
};

// Merges sorted runs in pairs. Each agent finds by bisection how many of the other run come first.
struct MergeRuns : JobOf<128> {
  ByLengthThenNumber before;
  int agents;
  int run_size;  // a power of two
  const int* from;
  int* to;

  __device__ void operator()(int block) const {
    const int index = block * threads + static_cast<int>(threadIdx.x);
    if (index >= agents) return;
    const int other_run = (index & -run_size) ^ run_size;
    int low = 0;
    for (int high = min(run_size, agents - other_run); low < high;) {
      const int middle = (low + high) / 2;
      before(from[other_run + middle], from[index]) ? low = middle + 1 : high = middle;
    }
    to[(index & ~run_size) + low] = from[index];
  }
};

}  // namespace

Ranking::Ranking(Device& device, int agents) : device_(device), count_(agents) {
  std::vector<int> numbers(agents);
  std::iota(numbers.begin(), numbers.end(), 0);
  ranked_ = device.upload(numbers);
  if (agents > first_run_size) spare_ = device.allocate<int>(agents);
}

void Ranking::rank(const Cost* lengths) {
  const Launch shape{dim3(core::divide_up(count_, RankRuns::threads))};
  const auto merges = static_cast<int>(std::bit_width((count_ - 1U) / first_run_size));
  // The two arrays take turns, and the last merge must end in the first.
  const auto after = [&](int merged) {
    return (merges - merged) % 2 == 0 ? ranked_.get() : spare_.get();
  };
  device_.launch("rank the agents", shape, RankRuns{{}, {lengths}, count_, after(0)});
  for (int merged = 0; merged < merges; ++merged) {
    device_.launch(
        "rank the agents", shape,
        MergeRuns{
            {}, {lengths}, count_, first_run_size << merged, after(merged), after(merged + 1)});
  }
}

}  // namespace swarmtsp::gpu
