// Populations that are bred together. They stay in an executor's memory from their first tours to
// their last, and each function here only queues steps, unless it returns something.
#pragma once

#include <cmath>
#include <span>

#include "backend/buffer.hpp"
#include "eax/kernels/initial_tours.hpp"
#include "eax/kernels/small_tours.hpp"
#include "eax/kernels/subproblem.hpp"

namespace swarmtsp::eax {

struct PopulationPlan {
  std::uint64_t seed;
  std::uint32_t stage;  // tells these populations' draws from others'
  core::InitialTourRule first_tours;
  const core::Tuning& tuning;
  int built;                    // the tours that each population builds
  int given;                    // the tours that each has beside those
  Cost target = 0;              // a population ends at a tour this short
  float most_work = HUGE_VALF;  // it hurries as it nears this many seconds of counted work

  [[nodiscard]] int size() const { return built + given; }
};

// All views are of the executor's memory.
class Populations {
 public:
  // About what a population takes for each node of its subproblem.
  static double bytes_per_node(int individuals);

  // One population on a whole graph. `given` has those tours, one after another.
  Populations(Executor& executor, const PopulationPlan& plan, const core::GraphView& graph,
              std::span<const core::Node> given = {});
  // One on each of some subproblems of a pass, from its `first` on. `starts` has where the members
  // of each begin, and where the last ones end. The pass's tour is given, if it has one.
  Populations(Executor& executor, const PopulationPlan& plan, const core::PassView& pass,
              std::span<const int> starts, int first);

  // If a CPU meets the deadline before this returns, the populations are of no use.
  void build_initial_tours() { evolve(true, 0, 0); }
  // It may make fewer, since a launch for each step costs something after convergence too.
  void breed(int most_generations = 1, double share_of_time_spent = 0) {
    evolve(false, warps_ > 0 ? most_generations : std::min(most_generations, 15),
           share_of_time_spent);
  }
  [[nodiscard]] bool converged();

  // Of a population on a whole graph.
  [[nodiscard]] core::PopulationState state();
  [[nodiscard]] std::vector<core::Node> tour(int individual);
  // Ends it as core::Adopt does, and returns that tour.
  [[nodiscard]] std::vector<core::Node> adopt(std::span<const core::Node> other);

  // Of subproblems: for each member, its neighbours in the whole tour. True if all have converged.
  bool read_solutions(core::Pair* solutions);
  // Evolves subproblems to their end, and reads their solutions. The deadline may leave none.
  void solve(core::Pair* solutions);

  [[nodiscard]] int size() const { return view_.individuals; }
  [[nodiscard]] const core::Population& population(int index) const { return populations_[index]; }

 private:
  class Layout;
  class Launches;

  template <class Describe>
  void allocate(int count, Describe describe);
  void build_small_tours();
  bool evolve(bool starts, int most_generations, double share_of_time_spent);
  [[nodiscard]] int count() const { return static_cast<int>(populations_.size()); }

  Executor& executor_;
  PopulationPlan plan_;
  int most_nodes_ = 0;
  int warps_ = 0;  // of the block that each has to itself on a GPU, if it has one
  Buffer<std::uint32_t> memory_;
  std::vector<core::Population> populations_;  // as they were sent
  std::vector<core::Subproblem> subproblems_;
  core::PopulationsView view_{};
  core::PassView pass_{};
  const core::Subproblem* sent_subproblems_ = nullptr;
  core::Pair* solutions_ = nullptr;
  int members_ = 0;
  std::uint32_t* spare_row_ = nullptr;
};

}  // namespace swarmtsp::eax
