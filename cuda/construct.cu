#include <cub/warp/warp_scan.cuh>

#include "construct.cuh"
#include "draws.cuh"
#include "nearest.cuh"

namespace swarmtsp::gpu {

struct Construction::Job {
  ProblemView problem;
  core::SwarmView swarm;
  core::TrailView trails;
  core::TourRange ants;
  core::Chance greed;
  std::uint32_t* unvisited;
};

namespace {

using core::Weight;
using Scan = cub::WarpScan<std::int32_t>;  // of integers, so CUB's order of addition is the CPU's
constexpr City no_city = -1;

struct AntScratch {
  DrawBatch spins;
  DrawBatch coins;
  Scan::TempStorage scan;
};

// The edges that leave an ant's city, one a lane.
class Row {
 public:
  __device__ Row(const core::TrailView& trails, City from, const std::uint32_t* unvisited)
      : listed_(trails.neighbours.of(from)),
        weights_(trails.weights + trails.row(from)),
        unvisited_(unvisited) {}

  // For up to 32 candidates.
  __device__ City choose_narrow(int slots, bool greedy, core::Draw spin,
                                Scan::TempStorage& scratch) const {
    const City city = lane() < slots ? listed_[lane()] : no_city;
    // Not waiting for the visited bit lets the two loads overlap.
    const Weight listed_weight = lane() < slots ? weights_[lane()] : 0;
    const Weight weight = lane() < slots && core::has_bit(unvisited_, city) ? listed_weight : 0;
    const Weight heaviest = warp_max(weight);
    if (heaviest == 0) return no_city;
    if (greedy) return from_lane(city, first_lane(weight == heaviest));
    std::int32_t running = 0;
    std::int32_t total = 0;
    Scan(scratch).InclusiveSum(core::tickets(weight, heaviest), running, total);
    return from_lane(city, first_lane(running > core::draw_below(total, spin)));
  }

  __device__ City choose_wide(int slots, bool greedy, core::Draw spin,
                              Scan::TempStorage& scratch) const {
    Weight mine = 0;
    int my_slot = 0;
    for (int slot = lane(); slot < slots; slot += warp_size) {
      const Weight weight = open_weight(slot, slots);
      if (weight <= mine) continue;
      mine = weight;
      my_slot = slot;
    }
    const Weight heaviest = warp_max(mine);
    if (heaviest == 0) return no_city;
    return listed_[greedy ? warp_min(mine == heaviest ? my_slot : slots)
                          : spin_wide(slots, heaviest, spin, scratch)];
  }

 private:
  [[nodiscard]] __device__ Weight open_weight(int slot, int slots) const {
    return slot < slots && core::has_bit(unvisited_, listed_[slot]) ? weights_[slot] : 0;
  }

  __device__ int spin_wide(int slots, Weight heaviest, core::Draw spin,
                           Scan::TempStorage& scratch) const {
    std::int64_t total = 0;
    for (int slot = lane(); slot < slots; slot += warp_size)
      total += core::tickets(open_weight(slot, slots), heaviest);
    std::int64_t winner = core::draw_below(warp_sum(total), spin);
    for (int first = 0;; first += warp_size) {
      std::int32_t running = 0;
      std::int32_t sum = 0;
      Scan(scratch).InclusiveSum(core::tickets(open_weight(first + lane(), slots), heaviest),
                                 running, sum);
      if (winner < sum) return first + first_lane(running > winner);
      winner -= sum;
      __syncwarp();
    }
  }

  const City* listed_;
  const Weight* weights_;
  const std::uint32_t* unvisited_;
};

__device__ City beyond_candidates(const Construction::Job& job, City from, std::uint32_t* unvisited,
                                  AntScratch& scratch) {
  if (job.trails.width > job.trails.candidates) {
    const City heaviest =
        Row(job.trails, from, unvisited).choose_wide(job.trails.width, true, 0, scratch.scan);
    if (heaviest != no_city) return heaviest;
  }
  return nearest_unvisited(job.problem, from, unvisited);
}

// One ant a block of one warp.
template <bool Narrow, bool InShared>
__global__ __launch_bounds__(warp_size) void construct_tours(Construction::Job job) {
  __shared__ AntScratch scratch;
  const int ant = job.ants.first + blockIdx.x;
  const int cities = job.trails.cities;
  const core::CityTreeView& tree = job.problem.tree;
  std::uint32_t* unvisited = block_memory<InShared>(job.unvisited, tree.words);
  for (int word = lane(); word < tree.words; word += warp_size)
    unvisited[word] = tree.all_unvisited[word];

  City at = no_city;
  for (int first = 0; first < cities; first += warp_size) {
    if (first % DrawBatch::size == 0) {
      scratch.spins.fill(job.swarm.draws(ant, core::Stream::roulette), first);
      if (job.greed.possible())
        scratch.coins.fill(job.swarm.draws(ant, core::Stream::greed), first);
    }
    // Each lane remembers one step, so that 32 are stored at once.
    City my_step = at = first == 0 ? core::draw_below(cities, scratch.spins.at(0)) : at;
    const int end = min(first + warp_size, cities);
    for (int step = max(first, 1); step < end; ++step) {
      __syncwarp();
      if (lane() == 0) core::clear_bit(unvisited, at);
      __syncwarp();
      const Row row(job.trails, at, unvisited);
      const bool greedy = job.greed.possible() && job.greed.happens(scratch.coins.at(step));
      const core::Draw spin = scratch.spins.at(step);
      const City chosen = Narrow
                              ? row.choose_narrow(job.trails.candidates, greedy, spin, scratch.scan)
                              : row.choose_wide(job.trails.candidates, greedy, spin, scratch.scan);
      at = chosen != no_city ? chosen : beyond_candidates(job, at, unvisited, scratch);
      if (step == first + lane()) my_step = at;
    }
    if (first + lane() < cities) job.swarm.tour(ant)[first + lane()] = my_step;
  }
  if (blockIdx.x == 0 && lane() == 0) job.swarm.count_tours(job.ants.count);
}

}  // namespace

Construction::Construction(const GpuSwarm& swarm, int candidates) : swarm_(swarm) {
  const bool narrow = candidates <= warp_size;
  const int words = swarm.problem().tree.words;
  kernel_ = narrow ? construct_tours<true, true> : construct_tours<false, true>;
  shared_bytes_ = words * sizeof(std::uint32_t);
  if (swarm.device().fits_shared(kernel_, shared_bytes_)) return;
  kernel_ = narrow ? construct_tours<true, false> : construct_tours<false, false>;
  shared_bytes_ = 0;
  unvisited_ = swarm.device().allocate<std::uint32_t>(core::row_start(swarm.view().agents, words));
}

void Construction::run(const core::TrailView& trails, core::TourRange ants,
                       core::Chance greed) const {
  swarm_.device().launch(
      "construct tours", kernel_, {dim3(ants.count), warp_size, shared_bytes_},
      Job{swarm_.problem(), swarm_.view(), trails, ants, greed, unvisited_.get()});
}

}  // namespace swarmtsp::gpu
