// A colony's pheromone on the device. Deposits are integer atomics, so their order does not matter.
#include "construct.cuh"

namespace swarmtsp::gpu {
namespace {

// A block takes a slice of the table.
struct OverTrails : JobOf<128> {
  // A thread's set-up is spread over eight trails.
  static constexpr int trails_per_block = 8 * threads;

  core::PheromoneView trails;
  const core::Record* record;

  template <class Act>
  __device__ void for_my_trails(int block, Act act) const {
    const std::size_t first = core::row_start(block, trails_per_block);
    const std::size_t end = core::lesser(first + trails_per_block, trails.size());
    for (std::size_t edge = first + threadIdx.x; edge < end; edge += threads) act(edge);
  }
};

// The grid's x is the tour, and its y a slice of that tour.
struct OverEdges : JobOf<128> {
  core::PheromoneView trails;
  core::SwarmView swarm;

  template <class Act>
  __device__ void for_my_edges(int row, Act act) const {
    for (int position = blockIdx.y * threads + threadIdx.x; position < trails.cities;
         position += gridDim.y * threads) {
      trails.for_trails_at(swarm.tour(row), position, act);
    }
  }
};

struct ResetTrails : OverTrails {
  core::PheromoneLevel level;
  bool only_if_due;

  __device__ void operator()(int block) const {
    if (only_if_due && !record->restart_due) return;
    const float trail = trails.value(level, *record);
    for_my_trails(block, [&](std::size_t edge) {
      trails.set(edge, trail);
      trails.tallies[edge] = 0;
    });
  }
};

struct TallyDeposits : OverEdges {
  core::Deposit deposit;
  core::DepositTotal total;

  __device__ void operator()(int index) const {
    const core::Depositor ant = core::depositor(swarm, deposit, index, total);
    if (ant.tally == 0) return;
    for_my_edges(ant.row,
                 [&](std::ptrdiff_t edge) { atomicAdd(&trails.tallies[edge], ant.tally); });
  }
};

struct UpdateTrails : OverTrails {
  double rho;
  core::DepositTotal total;
  core::PheromoneBounds bounds;

  __device__ void operator()(int block) const {
    const core::PheromoneUpdate update = trails.update(rho, total, bounds, *record);
    for_my_trails(block, [&](std::size_t edge) {
      const std::int32_t tally = trails.tallies[edge];
      const float before = trails.trails[edge];
      const float after = update.applied(before, tally);
      if (tally != 0) trails.tallies[edge] = 0;
      if (after != before) trails.set(edge, after);
    });
  }
};

struct CountUses : OverEdges {
  int first_row;

  __device__ void operator()(int index) const {
    for_my_edges(first_row + index,
                 [&](std::ptrdiff_t edge) { atomicAdd(&trails.tallies[edge], 1); });
  }
};

// The first thread to reach an edge takes its count, and blends for all the tours that use it.
struct BlendTrails : OverEdges {
  core::TourRange tours;
  float rate;
  core::PheromoneLevel target;

  __device__ void operator()(int index) const {
    const float level = trails.value(target, *swarm.record);
    for_my_edges(tours.first + index, [&](std::ptrdiff_t edge) {
      int uses = tours.count == 1 ? 1 : atomicExch(&trails.tallies[edge], 0);
      if (uses == 0) return;
      float trail = trails.trails[edge];
      for (; uses > 0; --uses) trail = core::blended(trail, rate, level);
      trails.set(edge, trail);
    });
  }
};

class GpuColony final : public Colony {
 public:
  GpuColony(GpuSwarm& swarm, const ColonyTables& tables)
      : swarm_(swarm),
        device_(swarm.device()),
        construction_(swarm, tables),
        slots_(device_.upload(tables.slots)),
        heuristics_(device_.upload(tables.heuristics)),
        trails_(device_.allocate<float>(tables.shape.size())),
        weights_(device_.allocate<core::Weight>(tables.shape.size())),
        tallies_(device_.allocate<std::int32_t>(tables.shape.size())),
        view_(tables.shape) {
    view_.neighbours = swarm.problem().neighbours;
    if (&tables.lists != &swarm.plan().neighbours) {
      own_lists_ = device_.upload(tables.lists.cities);
      view_.neighbours = {tables.lists.width, tables.lists.stride, own_lists_.get()};
    }
    view_.slots = slots_.get();
    view_.heuristics = heuristics_.get();
    view_.trails = trails_.get();
    view_.weights = weights_.get();
    view_.tallies = tallies_.get();
  }

  void reset(core::PheromoneLevel level) override { reset(level, false); }
  void reset_if_restart_due(core::PheromoneLevel level) override { reset(level, true); }

  void construct(core::TourRange ants, core::Chance greed) override {
    construction_.run(view_, ants, greed);
  }

  void evaporate_and_deposit(double rho, std::initializer_list<core::Deposit> deposits,
                             core::PheromoneBounds bounds) override {
    const core::DepositTotal total = total_of(deposits);
    for (const core::Deposit& deposit : deposits)
      over_edges<TallyDeposits>("deposit", deposit.tours, deposit, total);
    over_trails<UpdateTrails>("update trails", rho, total, bounds);
  }

  void blend(core::TourRange tours, double rate, core::PheromoneLevel target) override {
    // One tour uses no edge twice.
    if (tours.count > 1) over_edges<CountUses>("count edges", tours, tours.first);
    over_edges<BlendTrails>("blend trails", tours, tours, static_cast<float>(rate), target);
  }

  [[nodiscard]] const core::PheromoneView& view() const override { return view_; }
  std::vector<float> read_trails() override { return device_.read(view_.trails, view_.size()); }

 private:
  void reset(core::PheromoneLevel level, bool only_if_due) {
    over_trails<ResetTrails>("reset trails", level, only_if_due);
  }

  template <class Job>
  void over_trails(const char* action, const auto&... own) {
    const std::size_t blocks = (view_.size() + Job::trails_per_block - 1) / Job::trails_per_block;
    device_.launch(action, {dim3(static_cast<unsigned>(blocks))},
                   Job{{{}, view_, swarm_.view().record}, own...});
  }

  template <class Job>
  void over_edges(const char* action, core::TourRange tours, const auto&... own) {
    constexpr int most_slices = 1024;
    const int slices = std::min(core::divide_up(view_.cities, Job::threads), most_slices);
    device_.launch(action, {dim3(tours.count, slices)}, Job{{{}, view_, swarm_.view()}, own...});
  }

  GpuSwarm& swarm_;
  Device& device_;
  Construction construction_;
  DeviceArray<City> own_lists_;
  DeviceArray<int> slots_;
  DeviceArray<core::Weight> heuristics_;
  DeviceArray<float> trails_;
  DeviceArray<core::Weight> weights_;
  DeviceArray<std::int32_t> tallies_;  // all 0 between steps
  core::PheromoneView view_;
};

}  // namespace

std::unique_ptr<Colony> GpuSwarm::make_colony(const ColonyPlan& plan) {
  return std::make_unique<GpuColony>(*this, ColonyTables(*this, plan));
}

}  // namespace swarmtsp::gpu
