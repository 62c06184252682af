#include <cub/device/device_merge_sort.cuh>
#include <numeric>

#include "ranking.cuh"

namespace swarmtsp::gpu {
namespace {

// A total order, so the last ranking can be sorted again in place.
struct ByLengthThenNumber {
  const Cost* lengths;

  __device__ bool operator()(int a, int b) const {
    return lengths[a] != lengths[b] ? lengths[a] < lengths[b] : a < b;
  }
};

// One agent a thread, which counts those before it. Unlike CUB's launches, runs can share this one.
struct RankFew : JobOf<128> {
  static constexpr int most_agents = 256;

  ByLengthThenNumber before;
  int agents;
  int* ranked;

  __device__ void operator()(int block) const {
    const int agent = block * threads + static_cast<int>(threadIdx.x);
    if (agent >= agents) return;
    int rank = 0;
    for (int other = 0; other < agents; ++other) rank += before(other, agent) ? 1 : 0;
    ranked[rank] = agent;
  }
};

}  // namespace

Ranking::Ranking(Device& device, int agents) : device_(device), count_(agents) {
  std::vector<int> numbers(agents);
  std::iota(numbers.begin(), numbers.end(), 0);
  ranked_ = device.upload(numbers);
  if (agents <= RankFew::most_agents) return;
  sort(nullptr, nullptr);  // only asks for the size of the scratch
  scratch_ = device.allocate<char>(scratch_bytes_);
}

void Ranking::rank(const Cost* lengths) {
  if (count_ > RankFew::most_agents) return sort(scratch_.get(), lengths);
  device_.launch("rank the agents", {dim3(core::divide_up(count_, RankFew::threads))},
                 RankFew{{}, {lengths}, count_, ranked_.get()});
}

void Ranking::sort(void* scratch, const Cost* lengths) {
  check(cub::DeviceMergeSort::SortKeys(scratch, scratch_bytes_, ranked_.get(), count_,
                                       ByLengthThenNumber{lengths}, device_.stream()),
        "rank the agents");
}

}  // namespace swarmtsp::gpu
