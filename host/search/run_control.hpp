// What every run has, whatever its method: the count of iterations, the reports of progress, the
// exchange of tours with other islands, and the end. So no method has to know of these.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "backend/executor.hpp"
#include "core/search/record.hpp"
#include "problem/guidance.hpp"

namespace swarmtsp {

class RunControl;

// A tour that has come from another island.
struct Migrant {
  std::vector<City> tour;
  Cost length = 0;
};

// A run's link to the other islands.
class Migration {
 public:
  Migration() = default;
  Migration(const Migration&) = delete;
  Migration& operator=(const Migration&) = delete;
  virtual ~Migration() = default;

  // Takes in what has arrived. Throws an Error if another island has failed.
  virtual void poll() = 0;
  // Sends the run's best tour, whose length is `best`, and returns a tour if one has come.
  virtual std::optional<Migrant> exchange(RunControl& run, Cost best) = 0;
  virtual void count_migrant() = 0;
};

inline constexpr std::uint64_t unlimited_iterations = UINT64_MAX;

struct RunPlan {
  const ReducedInstance& reduced;  // from which the problem was made
  const Problem& problem;
  const Neighbours& neighbours;
  std::span<const City> nearest_tour;
  std::span<const City> initial_tour = {};  // the caller's, unless empty
  std::uint64_t seed = 1;
  core::StopRule stop_rule = {};
  std::uint64_t iterations = unlimited_iterations;
  std::function<void(RunControl&, const core::Record&)> observer = {};  // between iterations
  Migration* migration = nullptr;
  const Guidance* guidance = nullptr;

  // The edges that carry a colony's trails are the first of these.
  [[nodiscard]] const Neighbours& trail_lists() const {
    return guidance != nullptr ? guidance->lists : neighbours;
  }
};

class RunControl {
 public:
  RunControl(Executor& executor, RunPlan plan) : executor_(executor), plan_(std::move(plan)) {}
  RunControl(const RunControl&) = delete;
  RunControl& operator=(const RunControl&) = delete;
  virtual ~RunControl() = default;

  [[nodiscard]] Executor& executor() const { return executor_; }
  [[nodiscard]] const RunPlan& plan() const { return plan_; }

  // True in every `period`th iteration, and never for a period of 0.
  [[nodiscard]] bool every(int period) const { return period != 0 && started_ % period == 0; }
  [[nodiscard]] bool first_iteration() const { return started_ == 1; }
  // This one included.
  [[nodiscard]] std::uint64_t iterations_left() const { return plan_.iterations - started_ + 1; }
  // For a loop inside an iteration: whether time or a request has ended the run.
  [[nodiscard]] bool interrupted() const { return executor_.deadline().reached(); }

  // On a GPU these wait for all queued steps. Before the first iteration ends, the best tour is the
  // initial one, or else the nearest-neighbour tour.
  virtual core::Record record() = 0;
  virtual std::vector<City> best_tour() = 0;

  // The newest tour from another island, if there is one and it is shorter than this.
  std::optional<Migrant> take_migrant(Cost shorter_than = infinite_cost);

 protected:
  // Starts an iteration, unless the run is over. Only a read of the record can show that it is
  // finished, and an exchange needs one.
  bool begin_iteration(bool reads_record, bool exchanges);
  [[nodiscard]] Cost best_at_last_exchange() const { return best_at_exchange_; }

 private:
  Executor& executor_;
  RunPlan plan_;
  std::uint64_t started_ = 0;
  std::optional<Migrant> migrant_;
  Cost best_at_exchange_ = infinite_cost;
};

}  // namespace swarmtsp
