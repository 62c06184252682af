#include "choice.cuh"
#include "construct.cuh"
#include "draws.cuh"

namespace swarmtsp::gpu {

namespace {

struct Building {
  ProblemView problem;
  core::SwarmView swarm;
  core::PheromoneView trails;
  core::TourRange ants;
  core::Chance greed;
  std::uint32_t* unvisited;
  const std::uint16_t* short_lists;
  StopFlag stop;
};

// For a batch of steps. Each step's city takes the place of its spin, and they are stored together.
struct AntScratch {
  DrawBatch steps;
  DrawBatch coins;
  Scan::TempStorage scan;
};

// Inlined, it would take the registers that the usual step keeps its addresses in.
__device__ __noinline__ City rarely_beyond(const Building& job, City at, std::uint32_t* unvisited) {
  return beyond_candidates(job.problem, job.trails, at, unvisited);
}

// A choice gives the city after `at`, marks it as visited, and puts it in place of the spin in
// `step`.
class AnyChoice {
 public:
  __device__ AnyChoice(const Building& job, std::uint32_t* unvisited)
      : job_(job), unvisited_(unvisited) {}

  __device__ City operator()(City at, bool greedy, Scan::TempStorage& scan,
                             std::uint32_t& step) const {
    const City chosen =
        Row(job_.trails, at, unvisited_, job_.trails.candidates).choose_wide(greedy, step, scan);
    return chosen != no_city ? visit(chosen, step) : beyond(at, step);
  }

  __device__ City visit(City city, std::uint32_t& step) const {
    __syncwarp();
    if (lane() == 0) core::clear_bit(unvisited_, step = city);
    __syncwarp();
    return city;
  }

 protected:
  __device__ City beyond(City at, std::uint32_t& step) const {
    return visit(rarely_beyond(job_, at, unvisited_), step);
  }

  const Building& job_;
  std::uint32_t* unvisited_;
};

// Up to 32 candidates, one a lane. Short lists, of 16 bits, save a quarter of the traffic.
template <bool Short>
class NarrowChoice : public AnyChoice {
 public:
  // Spare lanes repeat the last candidate's loads, which costs no more sectors, and no branch.
  __device__ NarrowChoice(const Building& job, std::uint32_t* unvisited)
      : AnyChoice(job, unvisited),
        live_(lane() < job.trails.candidates ? 1 : 0),
        slot_(min(lane(), job.trails.candidates - 1)),
        stride_(job.trails.stride),
        short_lists_(job.short_lists),
        weights_(job.trails.weights) {}

  __device__ City operator()(City at, bool greedy, Scan::TempStorage& scan,
                             std::uint32_t& step) const {
    const core::Draw spin = step;
    const auto [city, listed_weight] = my_candidate(at);
    std::uint32_t& word = unvisited_[city / warp_size];
    const std::uint32_t bits = word;
    const std::uint32_t bit = __funnelshift_l(0, live_, city);
    const Weight weight = (bits & bit) != 0 ? listed_weight : 0;
    const Weight heaviest = warp_max(weight);
    if (heaviest == 0) return beyond(at, step);
    const int winner = chosen_lane(weight, heaviest, greedy, spin, scan);
    __syncwarp();  // a vote orders no memory, and every lane has read what the winner changes
    if (lane() == winner) {
      word = bits ^ bit;
      step = city;
    }
    __syncwarp();
    return static_cast<City>(from_lane(city, winner));
  }

 private:
  struct Candidate {
    unsigned city;
    Weight weight;
  };

  __device__ Candidate my_candidate(City at) const {
    if constexpr (Short) {
      const unsigned edge = at * stride_ + slot_;
      return {__ldg(short_lists_ + edge), __ldg(weights_ + edge)};
    } else {
      return {static_cast<unsigned>(__ldg(job_.trails.neighbours.of(at) + slot_)),
              __ldg(weights_ + core::row_start(at, stride_) + slot_)};
    }
  }

  std::uint32_t live_;
  unsigned slot_;
  int stride_;
  const std::uint16_t* short_lists_;
  const Weight* weights_;
};

// One ant a block of one warp.
template <class Choice, bool InShared>
__device__ __forceinline__ void construct_tour(const Building& job, int block) {
  __shared__ AntScratch scratch;
  const int ant = job.ants.first + block;
  const int cities = job.trails.cities;
  const core::CityTreeView& tree = job.problem.tree;
  std::uint32_t* unvisited = block_memory<InShared>(job.unvisited, tree.words, block);
  for (int word = lane(); word < tree.words; word += warp_size)
    unvisited[word] = tree.all_unvisited[word];
  const Choice choose(job, unvisited);
  const core::Chance greed = job.greed;
  City* tour = job.swarm.tour(ant);

  City at = no_city;
  for (int first = 0; first < cities; first += DrawBatch::size) {
    if (job.stop.raised()) {
      const City* best = job.swarm.tour(job.swarm.row_of(core::Best::so_far));
      for (int position = lane(); position < cities; position += warp_size)
        tour[position] = best[position];
      return;
    }
    scratch.steps.fill(job.swarm.draws(ant, core::Stream::roulette), first);
    if (greed.possible()) scratch.coins.fill(job.swarm.draws(ant, core::Stream::greed), first);
    if (first == 0) {
      at = job.swarm.first_city(core::draw_below(cities, scratch.steps.words[0]));
      choose.visit(at, scratch.steps.words[0]);
    }
    const int steps = min(int{DrawBatch::size}, cities - first);
    SWARMTSP_NO_UNROLL
    for (int step = first == 0 ? 1 : 0; step != steps; ++step) {
      at = choose(at, greed.possible() && greed.happens(scratch.coins.words[step]), scratch.scan,
                  scratch.steps.words[step]);
    }
    for (int step = lane(); step < steps; step += warp_size)
      tour[first + step] = static_cast<City>(scratch.steps.words[step]);
  }
  if (block == 0 && lane() == 0) job.swarm.count_tours(job.ants.count);
}

template <class Choice, bool InShared>
struct ConstructTours : JobOf<warp_size, InShared> {
  Building building;

  __device__ void operator()(int block) const { construct_tour<Choice, InShared>(building, block); }
};

template <bool InShared>
Kernels kernels_for(int candidates, bool short_lists) {
  if (candidates > warp_size) return kernels_of<ConstructTours<AnyChoice, InShared>>();
  return short_lists ? kernels_of<ConstructTours<NarrowChoice<true>, InShared>>()
                     : kernels_of<ConstructTours<NarrowChoice<false>, InShared>>();
}

// In the layout of the trails.
std::vector<std::uint16_t> short_lists_of(const Neighbours& neighbours,
                                          const core::PheromoneView& shape) {
  if (shape.stride > warp_size || shape.cities - 1 > std::numeric_limits<std::uint16_t>::max())
    return {};
  std::vector<std::uint16_t> lists(shape.size());
  for (City city = 0; city < shape.cities; ++city)
    std::copy_n(neighbours.view().of(city), shape.candidates, &lists[shape.row(city)]);
  return lists;
}

}  // namespace

Construction::Construction(GpuSwarm& swarm, const ColonyTables& tables)
    : swarm_(swarm),
      short_lists_(swarm.device().upload(short_lists_of(tables.lists, tables.shape))),
      kernels_(kernels_for<true>(tables.shape.candidates, short_lists_ != nullptr)),
      unvisited_(swarm.device(), kernels_, swarm.problem().tree.words, swarm.problem().tree.words,
                 swarm.view().agents) {
  if (unvisited_.global() != nullptr)
    kernels_ = kernels_for<false>(tables.shape.candidates, short_lists_ != nullptr);
}

void Construction::run(const core::PheromoneView& trails, core::TourRange ants,
                       core::Chance greed) const {
  const double step_seconds = 2e-6 + 8e-9 * trails.width;
  Device& device = swarm_.device();
  device.launch("construct tours", kernels_,
                {dim3(ants.count), unvisited_.shared_bytes(), step_seconds * trails.cities},
                Building{swarm_.problem(), swarm_.view(), trails, ants, greed, unvisited_.global(),
                         short_lists_.get(), device.stop_flag()});
}

}  // namespace swarmtsp::gpu
