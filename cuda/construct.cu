#include "choice.cuh"
#include "construct.cuh"
#include "draws.cuh"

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

struct AntScratch {
  DrawBatch spins;
  DrawBatch coins;
  Scan::TempStorage scan;
};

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
    City my_step = at =
        first == 0 ? job.swarm.first_city(core::draw_below(cities, scratch.spins.at(0))) : at;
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
      at = chosen != no_city
               ? chosen
               : beyond_candidates(job.problem, job.trails, at, unvisited, scratch.scan);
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
