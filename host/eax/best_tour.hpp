// The shortest tour that the stages of the default solver have found.
#pragma once

#include "eax/context.hpp"
#include "eax/links.hpp"

namespace swarmtsp::eax {

// On one-way distances each city is two nodes.
std::vector<City> cities_of(const Links& tour, bool symmetric);

class BestTour {
 public:
  explicit BestTour(Context& context) : context_(context), links_(context.costs().view().size) {}

  // Keeps the tour unless it is longer, or empty.
  void offer(Links tour);
  void offer_cities(const std::vector<City>& cities) { offer(links_of(nodes_of(cities))); }
  // Takes whatever gains from another island's tour.
  void merge(const std::vector<City>& cities, std::uint32_t stage);
  // A population has come to this length on its own.
  void confirm() { ++confirmations_; }

  [[nodiscard]] bool exists() const { return cost_ != infinite_cost; }
  // In reduced costs. No tour is shorter than one that costs nothing.
  [[nodiscard]] Cost cost() const { return cost_; }
  // Without links until there is a tour.
  [[nodiscard]] const Links& links() const { return links_; }
  [[nodiscard]] int confirmations() const { return confirmations_; }

 private:
  [[nodiscard]] std::vector<Node> nodes_of(const std::vector<City>& cities) const;

  Context& context_;
  Links links_;
  Cost cost_ = infinite_cost;
  int confirmations_ = 0;
};

}  // namespace swarmtsp::eax
