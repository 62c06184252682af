#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

/// Tours of one instance, one after another, and the length of each.
struct TourBatch {
  std::vector<int> cities;
  std::vector<double> lengths;
};

/// An ant method that its caller steps: as, eas, asrank, mmas, acs, iaco or footprint. `construct`
/// and `update` in turn give the tours of `solve`. Budgets and callbacks have no meaning here.
class AntColony {
 public:
  AntColony(const Instance& instance, const Options& options);
  AntColony(AntColony&& other) noexcept;
  AntColony& operator=(AntColony&& other) noexcept;
  ~AntColony();

  /// Each ant builds a tour, which gets the local search if there is one. On a route with forbidden
  /// edges, a tour that cannot be made to keep it has an infinite length. Ants begin at the route's
  /// start, and else at random cities. A request to `stop`, or without one to the options' stop,
  /// ends it with an Error; the colony can go on after that.
  TourBatch construct(const std::stop_token& stop = {});
  /// The method's own rule, for the tours that were built last.
  void update();

  /// The edges that have a trail, as from and to. They never change.
  [[nodiscard]] const std::vector<std::pair<int, int>>& edges() const;
  /// The trail on each of those edges, in the units of the method's formulas.
  [[nodiscard]] std::vector<double> pheromone() const;
  void set_pheromone(std::span<const double> trails);

  [[nodiscard]] int ants() const;
  /// Never auto.
  [[nodiscard]] const std::string& backend() const;

  /// The best tour so far. Before any `construct`, that is a nearest-neighbour tour.
  [[nodiscard]] Result best() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// These take any number of tours, one after another. `improve` gives each the options' local
/// search, or 2opt. None gets longer, and each still begins with its city unless the route says
/// otherwise. At the options' time limit or stop, it returns the tours as far as they have come.
std::vector<double> lengths(const Instance& instance, std::span<const int> tours);
TourBatch improve(const Instance& instance, std::span<const int> tours,
                  const Options& options = {});

}  // namespace swarmtsp
