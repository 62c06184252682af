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

}  // namespace

Ranking::Ranking(Device& device, int agents) : device_(device), count_(agents) {
  std::vector<int> numbers(agents);
  std::iota(numbers.begin(), numbers.end(), 0);
  ranked_ = device.upload(numbers);
  sort(nullptr, nullptr);  // only asks for the size of the scratch
  scratch_ = device.allocate<char>(scratch_bytes_);
}

void Ranking::rank(const Cost* lengths) { sort(scratch_.get(), lengths); }

void Ranking::sort(void* scratch, const Cost* lengths) {
  check(cub::DeviceMergeSort::SortKeys(scratch, scratch_bytes_, ranked_.get(), count_,
                                       ByLengthThenNumber{lengths}, device_.stream()),
        "rank the agents");
}

}  // namespace swarmtsp::gpu
