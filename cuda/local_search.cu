// Or-opt, and 2-opt on one-way distances, one tour a block. Moves follow one another; the lanes
// share the scoring of each, and its reversals.
#include <type_traits>

#include "swarm.cuh"
#include "warp_tour.cuh"

namespace swarmtsp::gpu {
namespace {

struct Job {
  core::Metric metric;
  core::NeighbourView neighbours;
  core::SwarmView swarm;
  int first_row;
  std::uint32_t* memory;
  Cost* skews;
  StopFlag stop;
};

template <bool InShared>
using Index = std::conditional_t<InShared, std::uint16_t, City>;

// A bit for each city, then the order, the places and the queue.
template <bool InShared>
__host__ __device__ int words_per_tour(int cities) {
  return core::divide_up(cities, warp_size) +
         core::divide_up(3 * cities * static_cast<int>(sizeof(Index<InShared>)), 4);
}

template <int Longest, class Index>
struct Search {
  static constexpr int lanes_per_side = warp_size / 2;

  const core::NeighbourView& neighbours;
  WarpTour<Index> tour;
  WarpQueue<Index> queue;
  StopFlag stop;
  unsigned moves = 0;

  // One city a lane.
  __device__ void survey() {
    for (City first = 0; first < tour.size(); first += warp_size) {
      const City city = first + lane();
      queue.push_word(
          first, city < tour.size() &&
                     core::find_move<Longest, core::Wanted::any>(tour, neighbours, city).gain > 0);
    }
  }

  // core::find_move, with one side and one neighbour a lane.
  [[nodiscard]] __device__ core::Move best_move(City city) const {
    const int side = lane() < lanes_per_side ? core::ahead : core::behind;
    const int place = tour.place(city);
    const core::MovesAtCut<Longest, WarpTour<Index>> at_cut(tour, place, side);
    core::Move mine;
    int my_turn = 0;  // where the lane's move comes in the order that breaks ties
    SWARMTSP_ROLLED
    for (int slot = lane() % lanes_per_side; slot < neighbours.width; slot += lanes_per_side) {
      const Cost cost = neighbours.costs_of(city)[slot];
      if (cost >= at_cut.given_up()) break;
      const Cost gain_before = mine.gain;
      at_cut.try_neighbour(neighbours.of(city)[slot], cost, mine);
      if (mine.gain > gain_before) my_turn = side == core::ahead ? slot : neighbours.width + slot;
    }
    if (!__any_sync(all_lanes, mine.gain > 0)) return {};
    const Cost gain = warp_max(mine.gain);
    const int turn = mine.gain == gain ? my_turn : 2 * neighbours.width;
    const int winner = first_lane(turn == warp_min(turn));
    return {gain, cut_from_lane(mine.own, winner), cut_from_lane(mine.other, winner)};
  }

  [[nodiscard]] __device__ static core::Cut cut_from_lane(core::Cut cut, int source) {
    return {from_lane(cut.place, source), from_lane(cut.side, source),
            Longest == 0 ? 0 : from_lane(cut.stretch, source)};
  }

  [[nodiscard]] __device__ bool interrupted() { return moves++ % 64 == 0 && stop.raised(); }
};

// Asking for 16 blocks a multiprocessor allows the 128 registers that Or-opt needs not to spill.
template <int Longest, bool InShared>
__global__ __launch_bounds__(warp_size, 16) void improve_tours(const __grid_constant__ Job job) {
  const int cities = job.metric.cities;
  City* result = job.swarm.tour(job.first_row + blockIdx.x);
  std::uint32_t* waiting = block_memory<InShared>(job.memory, words_per_tour<InShared>(cities));
  auto* order = reinterpret_cast<Index<InShared>*>(waiting + core::divide_up(cities, warp_size));
  Cost* skews =
      job.metric.symmetric ? nullptr : job.skews + core::row_start(blockIdx.x, cities + 1);
  Search<Longest, Index<InShared>> search{job.neighbours,
                                          {job.metric, result, order, order + cities, skews},
                                          {cities, order + 2 * cities, waiting},
                                          job.stop};
  core::descend(search);
  for (int place = lane(); place < cities; place += warp_size) result[place] = order[place];
}

class GpuLocalSearch final : public LocalSearch {
 public:
  GpuLocalSearch(GpuSwarm& swarm, const LocalSearchPlan& plan) : swarm_(swarm), plan_(plan) {
    Device& device = swarm.device();
    const int cities = swarm.view().cities;
    const int agents = swarm.view().agents;
    if (!swarm.problem().metric.symmetric)
      skews_ = device.allocate<Cost>(core::row_start(agents, cities + 1));
    kernel_ = kernel<true>();
    shared_bytes_ = words_per_tour<true>(cities) * sizeof(std::uint32_t);
    if (cities <= std::numeric_limits<Index<true>>::max() &&
        device.fits_shared(kernel_, shared_bytes_))
      return;
    kernel_ = kernel<false>();
    shared_bytes_ = 0;
    memory_ =
        device.allocate<std::uint32_t>(core::row_start(agents, words_per_tour<false>(cities)));
  }

  void improve(core::TourRange tours) override {
    const ProblemView& problem = swarm_.problem();
    swarm_.device().launch(
        "improve tours", kernel_, {dim3(tours.count), warp_size, shared_bytes_},
        Job{problem.metric, plan_.narrowed(problem.neighbours), swarm_.view(), tours.first,
            memory_.get(), skews_.get(), swarm_.device().stop_flag()});
  }

 private:
  using Kernel = void (*)(Job);

  template <bool InShared>
  [[nodiscard]] Kernel kernel() const {
    return plan_.moves == Moves::two_opt ? improve_tours<0, InShared>
                                         : improve_tours<core::longest_stretch, InShared>;
  }

  GpuSwarm& swarm_;
  LocalSearchPlan plan_;
  Kernel kernel_;
  std::size_t shared_bytes_;
  DeviceArray<std::uint32_t> memory_;  // only if a tour outgrows shared memory
  DeviceArray<Cost> skews_;
};

}  // namespace

std::unique_ptr<LocalSearch> GpuSwarm::make_local_search(const LocalSearchPlan& plan) {
  if (plan.moves == Moves::two_opt && problem().metric.symmetric) return make_two_opt(*this, plan);
  return std::make_unique<GpuLocalSearch>(*this, plan);
}

}  // namespace swarmtsp::gpu
