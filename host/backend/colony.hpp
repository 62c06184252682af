// The steps of ant methods: a table of pheromone trails, and tours built by it.
#pragma once

#include <initializer_list>
#include <vector>

#include "backend/swarm.hpp"
#include "core/swarm/pheromone.hpp"
#include "problem/guidance.hpp"

namespace swarmtsp {

// candidates <= trail_width <= the width of the swarm's neighbour lists
struct ColonyPlan {
  int candidates = 0;
  int trail_width = 0;
  double alpha = 1;
  double beta = 2;
  const Guidance* guidance = nullptr;  // in place of the lists and their distances
};

// The trails mean nothing until the first `reset`.
class Colony {
 public:
  Colony() = default;
  Colony(const Colony&) = delete;
  Colony& operator=(const Colony&) = delete;
  virtual ~Colony() = default;

  virtual void reset(core::PheromoneLevel level) = 0;
  virtual void reset_if_restart_due(core::PheromoneLevel level) = 0;

  // Each ant starts at a random city. With the chance `greed` it takes the heaviest edge to an
  // unvisited candidate, and otherwise draws one by weight. If all candidates are visited it takes
  // the heaviest other edge with a trail, or failing that the nearest city.
  virtual void construct(core::TourRange ants, core::Chance greed) = 0;

  // tau <- (1 - rho) tau + deposits on every edge, then clamped. Needs `keep_best` before it.
  virtual void evaporate_and_deposit(double rho, std::initializer_list<core::Deposit> deposits,
                                     core::PheromoneBounds bounds) = 0;

  // tau <- (1 - rate) tau + rate * target, once for each of these tours that uses the edge.
  virtual void blend(core::TourRange tours, double rate, core::PheromoneLevel target) = 0;

  // For steps of other families.
  [[nodiscard]] virtual const core::PheromoneView& view() const = 0;
  // In the layout of core::PheromoneView.
  virtual std::vector<float> read_trails() = 0;
};

// The part of a colony's tables that never changes. The host computes it for every back end.
struct ColonyTables {
  ColonyTables(const Swarm& swarm, const ColonyPlan& plan);

  const Neighbours& lists;
  core::PheromoneView shape;  // has no pointers
  AlignedVector<core::Weight> heuristics;
  std::vector<int> slots;
};

// eta^beta for the first `width` of each city's neighbours, in rows as core::PheromoneView has
// them.
AlignedVector<core::Weight> heuristic_table(const Swarm& swarm, int width, double beta,
                                            const Guidance* guidance = nullptr);

// Replaces all trails, given in the layout of `read_trails`.
void write_trails(Executor& executor, const Colony& colony, std::span<const float> trails);

core::DepositTotal total_of(std::initializer_list<core::Deposit> deposits);

}  // namespace swarmtsp
