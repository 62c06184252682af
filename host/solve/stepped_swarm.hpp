// A swarm on its back end, for a caller who takes the steps.
#pragma once

#include "search/swarm_run.hpp"
#include "solve/prepared_problem.hpp"
#include "swarmtsp/colony.hpp"

namespace swarmtsp {

class SteppedSwarm {
 public:
  // For an instance with over three stops, and a method on a swarm. Throws Interrupted at the
  // deadline, which then holds for the steps too.
  SteppedSwarm(const ReducedInstance& reduced, const Options& options, const Settings& settings,
               const Deadline& deadline);

  // Selects its GPU, since each step may come from another thread.
  void select() const { executor_->select(); }
  [[nodiscard]] SwarmRun& run() const { return *run_; }
  [[nodiscard]] const std::string& backend() const { return backend_; }

  // The first so many agents' tours, in the instance's cities. A closed one begins at the route's
  // start, or else where its agent did.
  [[nodiscard]] TourBatch read_tours(int count) const;

 private:
  void start_on_backend(const Options& options, const Settings& settings, const Deadline& deadline);

  std::string backend_;
  PreparedProblem prepared_;
  std::unique_ptr<Executor> executor_;
  std::unique_ptr<Swarm> swarm_;
  std::unique_ptr<SwarmRun> run_;
};

}  // namespace swarmtsp
