// Which stage of the default solver comes next. Each takes about twice as long as the one before,
// so any time limit finds a good tour ready, and the last is sized to use what is left.
#pragma once

#include "backend/placement.hpp"
#include "eax/kernels/tuning.hpp"

namespace swarmtsp::eax {

struct Stage {
  int cities;       // in each subproblem; all of them for a single population
  int individuals;  // whose tours each population builds
};

// The first of these that is reached ends a run. Each may be infinite, but not all.
struct Horizon {
  double work;
  double iterations;
  double populations;  // on all cities
};

class StageSchedule {
 public:
  struct Options {
    bool agents_required;  // else the first population gives way to one that fits a short budget
    // Only a run that the clock plans may depend on its processor. Then a CPU's later passes get
    // more cities for each individual, which finds more on instances with large patterns. A GPU
    // gets more individuals, for the teams that would be idle.
    bool is_timed;
    int gpu_teams;  // 0 on a CPU
  };

  // A matrix cannot be cut into subproblems. `agents` sizes the first population.
  StageSchedule(int cities, bool has_coordinates, int agents, Options options = {},
                const core::Tuning& tuning = {});

  // `work_left` may be infinite. The first stage has one individual, to have a tour soon.
  Stage next(double work_left);
  [[nodiscard]] Stage first_population() const { return planned_stage(1); }

  // In seconds of a typical core, by the model, so that it is the same on every machine.
  [[nodiscard]] double work_of(Stage stage) const;
  // What a run with no budget may spend.
  [[nodiscard]] double default_work() const;
  // What a run will ask of its processor. This uses the schedule up.
  Load expected_load(Horizon left);

 private:
  [[nodiscard]] Stage stage_with(double individuals) const;
  [[nodiscard]] Stage planned_stage(int index) const;
  [[nodiscard]] Stage fitted(double work) const;

  core::Tuning tuning_;
  int cities_;
  bool has_coordinates_;
  bool begins_with_passes_;
  double first_individuals_;
  int required_stages_;
  bool widens_;
  double multiplier_ = 1;  // of the individuals
  int begun_ = 0;
};

}  // namespace swarmtsp::eax
