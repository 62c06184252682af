// The loop that the methods with one colony share. Each gives only its rules, so that `solve` and
// a caller who steps the colony run the same code.
#pragma once

#include <functional>

#include "search/swarm_run.hpp"
#include "steps/pheromone_memory.hpp"

namespace swarmtsp {

class AntSystem;

struct AntRules {
  core::PheromoneLevel first_trail;
  std::function<void()> update;
  std::function<void()> walk = {};           // unless all ants draw their tours at once
  std::function<void()> after_measure = {};  // and before the best tour is kept
  double trail_unit = 0;  // what a trail of 1 is in the paper's formulas, unless that is 1 / Lnn
};

class AntSystem {
 public:
  // The settings must outlast it, and their method must have rules.
  AntSystem(SwarmRun& its_run, const Settings& settings);
  AntSystem(const AntSystem&) = delete;
  AntSystem& operator=(const AntSystem&) = delete;

  // The two halves of an iteration.
  void construct();
  void update();

  [[nodiscard]] double nearest_tour_length() const;
  [[nodiscard]] double trail_unit() const;

  SwarmRun& run;
  Swarm& swarm;
  Colony& colony;
  PheromoneMemory memory;

 private:
  std::uint64_t restart_after_;
  AntRules rules_;
};

void search_by_rules(SwarmRun& run, const Settings& settings);

}  // namespace swarmtsp
