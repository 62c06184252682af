// 2-opt on symmetric distances, one tour a block.
#include "swarm.cuh"
#include "two_opt.cuh"

namespace swarmtsp::gpu {
namespace {

constexpr int arc_threads = 128;

// One arc a thread.
template <class Geometry>
__global__ __launch_bounds__(arc_threads) void list_arcs(core::Metric metric,
                                                         core::NeighbourView neighbours,
                                                         typename Geometry::Arc* arcs, int stride) {
  using Value = typename Geometry::Value;
  const std::size_t index = std::size_t{blockIdx.x} * arc_threads + threadIdx.x;
  if (index >= core::row_start(metric.cities, stride)) return;
  const auto from = static_cast<City>(index / stride);
  const auto slot = static_cast<int>(index % stride);
  const bool listed = slot < neighbours.width;
  const City to = listed ? neighbours.of(from)[slot] : from;
  arcs[index] = {Geometry{metric}.site(to), to,
                 listed ? static_cast<Value>(neighbours.costs_of(from)[slot])
                        : std::numeric_limits<Value>::max()};
}

template <class Geometry, bool InShared>
using Search = TwoOpt<Geometry, std::conditional_t<InShared, std::uint16_t, City>>;

template <class Geometry, bool InShared>
__global__ __launch_bounds__(warp_size,
                             16) void improve_by_two_opt(core::Metric metric,
                                                         const typename Geometry::Arc* arcs,
                                                         unsigned row_bytes, City* tours,
                                                         std::uint32_t* memory, StopFlag stop) {
  using Mine = Search<Geometry, InShared>;
  Mine(metric, arcs, row_bytes, block_memory<InShared>(memory, Mine::words(metric.cities)))
      .improve(tours + core::row_start(blockIdx.x, metric.cities), stop);
}

template <class Geometry>
class GpuTwoOpt final : public LocalSearch {
 public:
  GpuTwoOpt(GpuSwarm& swarm, const LocalSearchPlan& plan)
      : swarm_(swarm), stride_(core::round_up(plan.neighbours + slots_at_once, 2)) {
    Device& device = swarm.device();
    const int cities = swarm.view().cities;
    const std::size_t arcs = core::row_start(cities, stride_);
    arcs_ = device.allocate<typename Geometry::Arc>(arcs);
    device.launch(
        "list the neighbours", list_arcs<Geometry>,
        {dim3(static_cast<unsigned>((arcs + arc_threads - 1) / arc_threads)), arc_threads},
        swarm.problem().metric, plan.narrowed(swarm.problem().neighbours), arcs_.get(), stride_);
    shared_bytes_ = Search<Geometry, true>::words(cities) * sizeof(std::uint32_t);
    if (cities <= std::numeric_limits<std::uint16_t>::max() &&
        device.fits_shared(improve_by_two_opt<Geometry, true>, shared_bytes_))
      return;
    shared_bytes_ = 0;
    memory_ = device.allocate<std::uint32_t>(
        core::row_start(swarm.view().agents, Search<Geometry, false>::words(cities)));
  }

  void improve(core::TourRange tours) override {
    swarm_.device().launch(
        "improve tours",
        memory_ ? improve_by_two_opt<Geometry, false> : improve_by_two_opt<Geometry, true>,
        {dim3(tours.count), warp_size, shared_bytes_}, swarm_.problem().metric, arcs_.get(),
        stride_ * sizeof(typename Geometry::Arc), swarm_.view().tour(tours.first), memory_.get(),
        swarm_.device().stop_flag());
  }

 private:
  GpuSwarm& swarm_;
  int stride_;
  DeviceArray<typename Geometry::Arc> arcs_;
  std::size_t shared_bytes_;
  DeviceArray<std::uint32_t> memory_;  // only if a tour outgrows shared memory
};

}  // namespace

std::unique_ptr<LocalSearch> make_two_opt(GpuSwarm& swarm, const LocalSearchPlan& plan) {
  const core::Metric& metric = swarm.problem().metric;
  if (metric.grid == nullptr || metric.rules.marks != nullptr)
    return std::make_unique<GpuTwoOpt<Anywhere>>(swarm, plan);
  if (metric.kind == core::MetricKind::nearest)
    return std::make_unique<GpuTwoOpt<OnGrid<true>>>(swarm, plan);
  return std::make_unique<GpuTwoOpt<OnGrid<false>>>(swarm, plan);
}

}  // namespace swarmtsp::gpu
