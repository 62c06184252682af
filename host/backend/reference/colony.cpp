#include "backend/host_colony.hpp"
#include "backend/reference/choice.hpp"
#include "backend/reference/steps.hpp"

namespace swarmtsp::reference {
namespace {

void build_tour(const core::TrailView& trails, const Problem& problem, std::span<City> tour,
                core::Draws spins, core::Chance greed) {
  core::Draws coins = spins;
  coins.stream = core::Stream::greed;
  std::vector<std::uint32_t> unvisited = problem.tree().all_unvisited;
  tour[0] = core::draw_below(problem.cities(), spins.at(0));
  for (int step = 1; step < problem.cities(); ++step) {
    core::clear_bit(unvisited.data(), tour[step - 1]);
    const bool greedy = greed.possible() && greed.happens(coins.at(step));
    tour[step] =
        choose_city(problem, trails, tour[step - 1], unvisited.data(), greedy, spins.at(step));
  }
}

class ReferenceColony final : public HostColony {
 public:
  using HostColony::HostColony;

  void construct(core::TourRange ants, core::Chance greed) override {
    for (int ant = ants.first; ant < ants.end() && !swarm().plan().deadline.reached(); ++ant) {
      build_tour(view(), swarm().plan().problem, swarm().tour(ant),
                 swarm().view().draws(ant, core::Stream::roulette), greed);
      swarm().view().count_tours(1);
    }
  }

  void evaporate_and_deposit(double rho, std::initializer_list<core::Deposit> deposits,
                             core::TrailBounds bounds) override {
    const core::DepositTotal total = total_of(deposits);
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
