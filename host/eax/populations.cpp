#include "eax/populations.hpp"

#include <climits>
#include <cstring>

#include "eax/kernels/evolve.hpp"
#include "steps/run_teams.hpp"

namespace swarmtsp::eax {

namespace {

// For each of so many populations, on a GPU that holds so many teams. One that could keep more than
// a block busy gets 0, and a launch for each step. Powers of two fill a multiprocessor exactly.
int warps_in_a_block(const PopulationPlan& plan, int teams, int count) {
  if (teams == 0 || std::min(teams / count, plan.built) > resident_teams) return 0;
  const auto least = static_cast<int>(plan.size() / plan.tuning.most_individuals_for_a_warp);
  const auto wanted =
      static_cast<int>(std::bit_floor<unsigned>(std::max({teams / count, least, 1})));
  return std::min(wanted, std::clamp(plan.built, 1, resident_teams));
}

}  // namespace

// Places arrays one after another in a block of memory. Without a block, it only measures them.
class Populations::Layout {
 public:
  explicit Layout(std::uint32_t* block) : block_(block) {}

  template <class T>
  T* take(std::size_t count) {
    const std::size_t first = words_;
    words_ += core::padded((count * sizeof(T) + sizeof(*block_) - 1) / sizeof(*block_));
    return block_ == nullptr ? nullptr : reinterpret_cast<T*>(block_ + first);
  }
  // Gives a subproblem an array of its own, if the whole graph has one.
  template <class T>
  void replace(const T*& array, std::size_t count) {
    if (array != nullptr) array = take<T>(count);
  }

  [[nodiscard]] std::size_t words() const { return words_; }

 private:
  std::uint32_t* block_;
  std::size_t words_ = 0;
};

double Populations::bytes_per_node(int individuals) {
  constexpr int sample = 1024;
  constexpr double graph_bytes = 140 + 12 * core::most_candidates;
  const std::size_t words =
      core::Individual::words(sample) + core::Crossover::scratch_words(sample);
  return graph_bytes + 4.0 * static_cast<double>(words) / sample * individuals;
}

// One block holds it all. What the host has to write comes first, and goes in one copy.
// `describe(layout, index)` lays out a population's graph, if that is its own.
template <class Describe>
void Populations::allocate(int count, Describe describe) {
  const int size = plan_.size();
  populations_.resize(count);
  std::size_t head_words = 0;
  int* entropy_steps = nullptr;
  const auto lay_out = [&](std::uint32_t* block) {
    Layout layout(block);
    view_ = {layout.take<core::Population>(count),
             size,
             plan_.built,
             nullptr,
             plan_.seed,
             plan_.stage,
             1e9F * plan_.most_work,
             plan_.target,
             plan_.tuning.generation};
    sent_subproblems_ = layout.take<core::Subproblem>(subproblems_.size());
    entropy_steps = layout.take<int>(size + 1);
    view_.converged = layout.take<std::uint32_t>(1);
    head_words = layout.words();
    solutions_ = layout.take<core::Pair>(members_);
    for (int index = 0; index < count; ++index) {
      core::Population& population = populations_[index];
      describe(layout, index);
      const int nodes = population.graph.size;
      most_nodes_ = std::max(most_nodes_, nodes);
      population.rows = layout.take<std::uint32_t>(size * core::Individual::words(nodes));
      population.lengths = layout.take<Cost>(size);
      population.changes = layout.take<int>(size);
      population.work = layout.take<Cost>(size);
      population.counts = {
          layout.take<std::uint32_t>(core::row_start(nodes, core::EdgeCounts::words_per_node)),
          entropy_steps, size};
    }
    return layout.words();
  };
  memory_ = {executor_, lay_out(nullptr)};
  lay_out(memory_.get());
  warps_ = warps_in_a_block(plan_, executor_.teams(), count);

  std::vector<int> steps(size + 1);
  for (int holders = 0; holders <= size; ++holders)
    steps[holders] = core::entropy_step(holders, size);
  std::vector<std::uint32_t> head(head_words);
  const auto put = [&](const void* place, const auto& values) {
    if (values.empty()) return;
    std::memcpy(&head[static_cast<const std::uint32_t*>(place) - memory_.get()], values.data(),
                values.size() * sizeof(values[0]));
  };
  put(view_.populations, populations_);
  put(sent_subproblems_, subproblems_);
  put(entropy_steps, steps);
  executor_.write_bytes(memory_.get(), head.data(), head_words * sizeof(head[0]));
}

Populations::Populations(Executor& executor, const PopulationPlan& plan,
                         const core::GraphView& graph, std::span<const core::Node> given)
    : executor_(executor), plan_(plan) {
  allocate(1, [&](Layout& layout, int /*index*/) {
    populations_[0].graph = graph;
    spare_row_ = layout.take<std::uint32_t>(core::Individual::words(graph.size));
  });
  for (int index = 0; index < plan.given; ++index) {
    executor.write_bytes(populations_[0].individual(plan.built + index).tour.order,
                         &given[core::row_start(index, graph.size)],
                         graph.size * sizeof(core::Node));
  }
}

Populations::Populations(Executor& executor, const PopulationPlan& plan, const core::PassView& pass,
                         std::span<const int> starts, int first)
    : executor_(executor),
      plan_(plan),
      subproblems_(starts.size() - 1),
      pass_(pass),
      members_(starts.back() - starts.front()) {
  plan_.first_tours.by_lanes = false;
  const auto count = static_cast<int>(subproblems_.size());
  allocate(count, [&](Layout& layout, int index) {
    const int nodes = starts[index + 1] - starts[index];
    core::GraphView graph = pass.whole;
    graph.size = graph.metric.cities = nodes;
    graph.partners = layout.take<core::Node>(nodes);
    layout.replace(graph.starts, nodes + 1);
    layout.replace(graph.flat_points, nodes);
    layout.replace(graph.metric.points, nodes);
    layout.replace(graph.metric.grid, nodes);
    layout.replace(graph.metric.heights, nodes);
    layout.replace(graph.metric.constraints.marks, nodes);
    layout.replace(graph.targets, core::row_start(nodes, core::most_candidates));
    graph.costs = layout.take<Cost>(core::row_start(nodes, core::most_candidates));
    populations_[index].graph = graph;
    populations_[index].number = first + index;
    subproblems_[index] = {
        starts[index], layout.take<City>(nodes), layout.take<City>(nodes),
        solutions_ == nullptr ? nullptr : solutions_ + starts[index] - starts[0]};
  });
  run_teams(executor_, core::CutSubproblem{view_, pass_, sent_subproblems_},
            {"cut subproblems out", count, 0, core::work_of_cutting_out * most_nodes_, false});
}

// The crew of core::Evolve for which each step is one launch over all populations.
class Populations::Launches {
 public:
  explicit Launches(Populations& populations)
      : own_(populations), on_a_cpu_(own_.executor_.shares_host_memory()) {}

  void for_each_population(const core::ClearEdgeCounts& step) const {
    run(step, {"clear edge counts", own_.count(), 0, core::work_of_clearing, false});
  }
  void for_each_individual(const core::BuildInitialTour& step) {
    const bool builds = own_.plan_.built > 0 && !step.rule.by_lanes;
    run(step, {"build initial tours", individuals(),
               core::BuildInitialTour::scratch_words(builds ? own_.most_nodes_ : 0),
               core::work_of_a_first_tour, builds});
    has_left_teams_out_ = builds && on_a_cpu_ && own_.executor_.deadline().reached();
  }
  void for_each_individual(const core::Mate& step) const {
    run(step, {"cross tours", individuals(), core::Crossover::scratch_words(own_.most_nodes_),
               core::work_of_a_mating});
  }
  void for_each_individual(const core::EndGeneration& step) const {
    run(step, {"end a generation", individuals(), 0, core::work_of_committing, false});
  }

  [[nodiscard]] bool has_left_teams_out() const { return has_left_teams_out_; }
  // A look would wait for a GPU, and populations that have converged cost that next to nothing.
  [[nodiscard]] bool has_ended() const {
    return own_.size() == 1 ||
           (on_a_cpu_ && (own_.converged() || own_.executor_.deadline().reached()));
  }

 private:
  [[nodiscard]] int individuals() const { return own_.count() * own_.size(); }
  // The nanoseconds are those for each node.
  void run(const auto& step, TeamWork work) const {
    work.nanoseconds *= own_.most_nodes_;
    run_teams(own_.executor_, step, work);
  }

  Populations& own_;
  bool on_a_cpu_;
  bool has_left_teams_out_ = false;
};

// On a CPU, each thread gets a share of the tours. A warp takes about as long as for four by k-opt.
void Populations::build_small_tours() {
  using Step = core::BuildSmallTours;
  constexpr int warp = 32;
  const bool on_a_cpu = executor_.shares_host_memory();
  const int share = core::divide_up(plan_.built, executor_.pool().threads());
  const int each = on_a_cpu ? std::min(share, warp) : warp;
  run_teams(
      executor_, Step{view_, plan_.first_tours.taken, each},
      {"build initial tours", core::divide_up(plan_.built, each),
       on_a_cpu ? Step::scratch_words<1>(most_nodes_) : Step::scratch_words<warp>(most_nodes_),
       (on_a_cpu ? each : 4.0) * core::work_of_a_first_tour * most_nodes_});
}

bool Populations::evolve(bool starts, int most_generations, double share_of_time_spent) {
  if (starts && plan_.first_tours.by_lanes) {
    build_small_tours();
    if (executor_.shares_host_memory() && executor_.deadline().reached()) return false;
  }
  const core::Evolve life{view_, plan_.first_tours, starts, most_generations,
                          static_cast<float>(share_of_time_spent)};
  if constexpr (SWARMTSP_HAS_CUDA != 0) {
    if (warps_ > 0) {
      gpu::evolve_in_blocks(executor_, life, count(), warps_, most_nodes_);
      return true;
    }
  }
  Launches crew(*this);
  life(crew);
  return !crew.has_left_teams_out();
}

// Blocks have usually converged when their launch ends, so one read tells all.
void Populations::solve(core::Pair* solutions) {
  const int between_looks = warps_ > 0 ? INT_MAX : 4;
  for (bool starts = true; evolve(starts, between_looks, 0); starts = false) {
    const bool is_late = executor_.deadline().reached();
    if ((is_late || warps_ > 0 || converged()) && (read_solutions(solutions) || is_late)) return;
  }
}

bool Populations::converged() {
  return executor_.read(view_.converged, 1)[0] == populations_.size();
}

core::PopulationState Populations::state() {
  return executor_.read(&view_.populations->state, 1)[0];
}

std::vector<core::Node> Populations::tour(int individual) {
  return executor_.read(populations_[0].individual(individual).tour.order, most_nodes_);
}

std::vector<core::Node> Populations::adopt(std::span<const core::Node> other) {
  core::Node* order = core::Individual(most_nodes_, spare_row_).tour.order;
  executor_.write_bytes(order, other.data(), other.size_bytes());
  run_teams(executor_, core::Adopt{view_, spare_row_},
            {"cross two tours", 1, core::Crossover::scratch_words(most_nodes_),
             core::work_of_adopting * most_nodes_, false});
  return executor_.read(order, most_nodes_);
}

bool Populations::read_solutions(core::Pair* solutions) {
  run_teams(
      executor_, core::WriteSubproblem{view_, pass_, sent_subproblems_},
      {"write subproblems back", count(), 0, core::work_of_writing_back * most_nodes_, false});
  const auto* count = reinterpret_cast<const core::Pair*>(view_.converged);
  const std::vector<core::Pair> all = executor_.read(count, solutions_ + members_ - count);
  std::copy(all.end() - members_, all.end(), solutions);
  return all[0].one == std::ssize(populations_);
}

}  // namespace swarmtsp::eax
