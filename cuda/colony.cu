// A colony's trails on the device. Deposits are integer atomics, so their order does not matter.
#include "construct.cuh"

namespace swarmtsp::gpu {
namespace {

constexpr int threads = 128;
// A thread's set-up is spread over this many trails.
constexpr int trails_per_thread = 8;
constexpr int trails_per_block = threads * trails_per_thread;

template <class Act>
__device__ void for_my_trails(const core::TrailView& trails, Act act) {
  const std::size_t first = std::size_t{blockIdx.x} * trails_per_block;
  const std::size_t end = core::lesser(first + trails_per_block, trails.size());
  for (std::size_t edge = first + threadIdx.x; edge < end; edge += threads) act(edge);
}

// The grid's x is the tour, and its y a stretch of that tour.
template <class Act>
__device__ void for_my_edges(const core::TrailView& trails, const City* tour, Act act) {
  for (int place = blockIdx.y * threads + threadIdx.x; place < trails.cities;
       place += gridDim.y * threads) {
    trails.for_trails_at(tour, place, act);
  }
}

__global__ __launch_bounds__(threads) void reset_trails(core::TrailView trails,
                                                        const core::Record* record,
                                                        core::TrailLevel level, bool only_if_due) {
  if (only_if_due && !record->restart_due) return;
  const float trail = trails.value(level, *record);
  for_my_trails(trails, [&](std::size_t edge) {
    trails.set(edge, trail);
    trails.tallies[edge] = 0;
  });
}

__global__ __launch_bounds__(threads) void tally_deposits(core::TrailView trails,
                                                          core::SwarmView swarm,
                                                          core::Deposit deposit,
                                                          core::DepositTotal total) {
  const core::Depositor ant = core::depositor(swarm, deposit, blockIdx.x, total);
  if (ant.tally == 0) return;
  for_my_edges(trails, swarm.tour(ant.row),
               [&](std::ptrdiff_t edge) { atomicAdd(&trails.tallies[edge], ant.tally); });
}

__global__ __launch_bounds__(threads) void update_trails(core::TrailView trails,
                                                         const core::Record* record, double rho,
                                                         core::DepositTotal total,
                                                         core::TrailBounds bounds) {
  const core::TrailUpdate update = trails.update(rho, total, bounds, *record);
  for_my_trails(trails, [&](std::size_t edge) {
    const std::int32_t tally = trails.tallies[edge];
    const float before = trails.trails[edge];
    const float after = update.applied(before, tally);
    if (tally != 0) trails.tallies[edge] = 0;
    if (after != before) trails.set(edge, after);
  });
}

__global__ __launch_bounds__(threads) void count_uses(core::TrailView trails, core::SwarmView swarm,
                                                      int first_row) {
  for_my_edges(trails, swarm.tour(first_row + blockIdx.x),
               [&](std::ptrdiff_t edge) { atomicAdd(&trails.tallies[edge], 1); });
}

// The first thread to reach an edge takes its count, and blends for all the tours that use it.
__global__ __launch_bounds__(threads) void blend_trails(core::TrailView trails,
                                                        core::SwarmView swarm, int first_row,
                                                        float rate, core::TrailLevel target) {
  const float level = trails.value(target, *swarm.record);
  for_my_edges(trails, swarm.tour(first_row + blockIdx.x), [&](std::ptrdiff_t edge) {
    int uses = gridDim.x == 1 ? 1 : atomicExch(&trails.tallies[edge], 0);
    if (uses == 0) return;
    float trail = trails.trails[edge];
    for (; uses > 0; --uses) trail = core::blended(trail, rate, level);
    trails.set(edge, trail);
  });
}

class GpuColony final : public Colony {
 public:
  GpuColony(GpuSwarm& swarm, const ColonyTables& tables)
      : swarm_(swarm),
        device_(swarm.device()),
        construction_(swarm, tables.shape),
        slots_(device_.upload(tables.slots)),
        heuristics_(device_.upload(tables.heuristics)),
        trails_(device_.allocate<float>(tables.shape.size())),
        weights_(device_.allocate<core::Weight>(tables.shape.size())),
        tallies_(device_.allocate<std::int32_t>(tables.shape.size())),
        view_(tables.shape) {
    view_.neighbours = swarm.problem().neighbours;
    view_.slots = slots_.get();
    view_.heuristics = heuristics_.get();
    view_.trails = trails_.get();
    view_.weights = weights_.get();
    view_.tallies = tallies_.get();
  }

  void reset(core::TrailLevel level) override { reset(level, false); }
  void reset_if_restart_due(core::TrailLevel level) override { reset(level, true); }

  void construct(core::TourRange ants, core::Chance greed) override {
    construction_.run(view_, ants, greed);
  }

  void evaporate_and_deposit(double rho, std::initializer_list<core::Deposit> deposits,
                             core::TrailBounds bounds) override {
    const core::DepositTotal total = total_of(deposits);
    for (const core::Deposit& deposit : deposits) {
      device_.launch("deposit", tally_deposits, over_edges(deposit.tours), view_, swarm_.view(),
                     deposit, total);
    }
    device_.launch("update trails", update_trails, over_trails(), view_, swarm_.view().record, rho,
                   total, bounds);
  }

  void blend(core::TourRange tours, double rate, core::TrailLevel target) override {
    // One tour uses no edge twice.
    if (tours.count > 1)
      device_.launch("count edges", count_uses, over_edges(tours), view_, swarm_.view(),
                     tours.first);
    device_.launch("blend trails", blend_trails, over_edges(tours), view_, swarm_.view(),
                   tours.first, static_cast<float>(rate), target);
  }

  [[nodiscard]] const core::TrailView& view() const override { return view_; }
  std::vector<float> read_trails() override { return device_.read(view_.trails, view_.size()); }

 private:
  void reset(core::TrailLevel level, bool only_if_due) {
    device_.launch("reset trails", reset_trails, over_trails(), view_, swarm_.view().record, level,
                   only_if_due);
  }

  [[nodiscard]] Launch over_trails() const {
    return {dim3(static_cast<unsigned>((view_.size() + trails_per_block - 1) / trails_per_block)),
            threads};
  }

  [[nodiscard]] Launch over_edges(core::TourRange tours) const {
    constexpr int most_stretches = 1024;
    return {dim3(tours.count, std::min(core::divide_up(view_.cities, threads), most_stretches)),
            threads};
  }

  GpuSwarm& swarm_;
  Device& device_;
  Construction construction_;
  DeviceArray<int> slots_;
  DeviceArray<core::Weight> heuristics_;
  DeviceArray<float> trails_;
  DeviceArray<core::Weight> weights_;
  DeviceArray<std::int32_t> tallies_;  // all 0 between steps
  core::TrailView view_;
};

}  // namespace

std::unique_ptr<Colony> GpuSwarm::make_colony(const ColonyPlan& plan) {
  return std::make_unique<GpuColony>(*this, ColonyTables(*this, plan));
}

}  // namespace swarmtsp::gpu
