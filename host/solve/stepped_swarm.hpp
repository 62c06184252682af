// A swarm on its back end, for a caller who takes the steps.
#pragma once

#include "search/swarm_run.hpp"
#include "solve/prepared_problem.hpp"
#include "swarmtsp/colony.hpp"

namespace swarmtsp {

class SteppedSwarm {
 public:
  // For an instance with over three stops, and a method on a swarm.
  SteppedSwarm(const ReducedInstance& reduced, const Options& options, const Settings& settings);

  // Selects its GPU, since each step may come from another thread.
  void select() const { executor_->select(); }
  [[nodiscard]] SwarmRun& run() const { return *run_; }
  [[nodiscard]] const std::string& backend() const { return backend_; }

  // The first so many agents' tours, in the instance's cities.
  [[nodiscard]] TourBatch read_tours(int count) const;

 private:
  void start_on_backend(const Options& options, const Settings& settings);

  std::string backend_;
  PreparedProblem prepared_;
  std::unique_ptr<Executor> executor_;
  std::unique_ptr<Swarm> swarm_;
  std::unique_ptr<SwarmRun> run_;
};

}  // namespace swarmtsp
