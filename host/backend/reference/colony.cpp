#include <algorithm>

#include "backend/host_colony.hpp"
#include "backend/reference/steps.hpp"

namespace swarmtsp::reference {
namespace {

using core::Weight;

// The first slot whose running total of tickets passes the winning ticket.
int spin_roulette(const std::vector<Weight>& weights, Weight heaviest, core::Draw draw) {
  std::int64_t total = 0;
  for (const Weight weight : weights) total += core::tickets(weight, heaviest);
  const std::int64_t winner = core::draw_below(total, draw);
  std::int64_t running = 0;
  int slot = 0;
  while ((running += core::tickets(weights[slot], heaviest)) <= winner) ++slot;
  return slot;
}

class Ant {
 public:
  Ant(const core::TrailView& trails, const Problem& problem)
      : trails_(trails), problem_(problem), visited_(problem.cities()) {}

  void build(std::span<City> tour, core::Draws spins, core::Chance greed) {
    core::Draws coins = spins;
    coins.stream = core::Stream::greed;
    tour[0] = core::draw_below(problem_.cities(), spins.at(0));
    for (int step = 1; step < problem_.cities(); ++step) {
      visited_[tour[step - 1]] = true;
      const bool greedy = greed.possible() && greed.happens(coins.at(step));
      tour[step] = next_city(tour[step - 1], greedy, spins.at(step));
    }
  }

 private:
  [[nodiscard]] City next_city(City from, bool greedy, core::Draw spin) const {
    const City* listed = trails_.neighbours.of(from);
    std::vector<Weight> weights = open_weights(from, trails_.candidates);
    auto heaviest = std::max_element(weights.begin(), weights.end());
    if (*heaviest != 0) {
      return listed[greedy ? heaviest - weights.begin() : spin_roulette(weights, *heaviest, spin)];
    }
    weights = open_weights(from, trails_.width);
    heaviest = std::max_element(weights.begin(), weights.end());
    return *heaviest != 0 ? listed[heaviest - weights.begin()] : nearest_unvisited(from);
  }

  [[nodiscard]] std::vector<Weight> open_weights(City from, int slots) const {
    std::vector<Weight> weights(slots);
    for (int slot = 0; slot < slots; ++slot) {
      const bool visited = visited_[trails_.neighbours.of(from)[slot]];
      weights[slot] = visited ? 0 : trails_.weights[trails_.row(from) + slot];
    }
    return weights;
  }

  [[nodiscard]] City nearest_unvisited(City from) const {
    const core::CityTreeView tree = problem_.tree().view();
    const auto distance = [&](City to) -> Cost {
      if (!problem_.has_coordinates()) return problem_.metric().cost(from, to);
      return tree.key(tree.spot(from), 0, to / core::fan_out, to % core::fan_out) &
             ~core::child_mask;
    };
    City nearest = -1;
    for (City city = 0; city < problem_.cities(); ++city) {
      if (!visited_[city] && (nearest < 0 || distance(city) < distance(nearest))) nearest = city;
    }
    return nearest;
  }

  const core::TrailView& trails_;
  const Problem& problem_;
  std::vector<bool> visited_;
};

class ReferenceColony final : public HostColony {
 public:
  using HostColony::HostColony;

  void construct(core::TourRange ants, core::Chance greed) override {
    for (int ant = ants.first; ant < ants.end() && !swarm().plan().deadline.reached(); ++ant) {
      Ant(view(), swarm().plan().problem)
          .build(swarm().tour(ant), swarm().view().draws(ant, core::Stream::roulette), greed);
      swarm().view().count_tours(1);
    }
  }

  void evaporate_and_deposit(double rho, std::initializer_list<core::Deposit> deposits,
                             core::TrailBounds bounds) override {
    const double total = total_share(deposits);
    for (const core::Deposit& deposit : deposits) {
      for (int index = 0; index < deposit.tours.count; ++index) {
        const core::Depositor ant = core::depositor(swarm().view(), deposit, index, total);
        for_trails_of(ant.row, [&](std::ptrdiff_t edge) { view().tallies[edge] += ant.tally; });
      }
    }
    const core::TrailUpdate update = view().update(rho, total, bounds, record());
    for (std::size_t edge = 0; edge < view().size(); ++edge) {
      view().set(edge, update.applied(view().trails[edge], view().tallies[edge]));
      view().tallies[edge] = 0;
    }
  }

  void blend(core::TourRange tours, double rate, core::TrailLevel target) override {
    const float level = view().value(target, record());
    for (int row = tours.first; row < tours.end(); ++row) {
      for_trails_of(row, [&](std::ptrdiff_t edge) {
        view().set(edge, core::blended(view().trails[edge], static_cast<float>(rate), level));
      });
    }
  }

 private:
  template <class Act>
  void for_trails_of(int row, Act act) const {
    for (int place = 0; place < view().cities; ++place) {
      view().for_trails_at(swarm().view().tour(row), place, act);
    }
  }
};

}  // namespace

std::unique_ptr<Colony> make_colony(HostSwarm& swarm, const ColonyPlan& plan) {
  return std::make_unique<ReferenceColony>(swarm, plan);
}

}  // namespace swarmtsp::reference
