#include <gmock/gmock.h>

#include <set>

#include "backend/reference/plain_tour.hpp"
#include "core/search/descent.hpp"
#include "helpers/candidate_moves.hpp"
#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

using testing::Each;

// Makes each move that a neighbour offers, even a losing one, and measures the tour again.
// Returns the shapes of the moves.
std::set<std::array<int, 4>> check_gains(const Problem& problem, const Tour& order) {
  std::set<std::array<int, 4>> shapes;
  Tour fixed = order;
  const reference::PlainTour tour(problem.metric(), fixed);
  for (int position = 0; position < tour.size(); ++position) {
    for (const int side : {core::ahead, core::behind}) {
      for (City neighbour = 0; neighbour < tour.size(); ++neighbour) {
        if (neighbour == order[position] ||
            neighbour == order[core::wrap(position + side, tour.size())])
          continue;
        core::Move move;
        move.gain = -infinite_cost;
        core::MovesAtCut<core::longest_segment, reference::PlainTour>(tour, position, side)
            .try_neighbour(neighbour, tour.cost(order[position], neighbour), move);
        Tour changed = order;
        reference::PlainTour moved(problem.metric(), changed);
        core::apply(move, moved);
        EXPECT_TRUE(std::is_permutation(changed.begin(), changed.end(), order.begin()));
        EXPECT_EQ(move.gain, problem.cost_of(order) - problem.cost_of(changed));
        shapes.insert({move.own.side, move.own.segment, move.other.side, move.other.segment});
      }
    }
  }
  return shapes;
}

TEST(Moves, EachGainIsTheChangeInLength) {
  // 2-opt on two sides; three lengths, for either city, on four pairs of sides or on one. A lone
  // neighbour moves the same from either side, and the first of equals wins.
  for (const auto& [kind, all_shapes] :
       {std::pair{"uniform", 24U}, {"matrix", 24U}, {"one_way", 8U}, {"negative_real", 8U}}) {
    std::set<std::array<int, 4>> shapes;
    for (int cities = 4; cities <= 14; ++cities) {
      for (unsigned seed = 0; seed < 5; ++seed) {
        shapes.merge(
            check_gains(Problem(make_instance(kind, cities, seed)), random_tour(cities, seed)));
      }
    }
    EXPECT_EQ(shapes.size(), all_shapes) << kind;
  }
}

TEST(Moves, ACityFindsTheBestOfItsCandidateMoves) {
  for (const std::string& kind : instance_kinds()) {
    for (const int cities : {4, 5, 6, 9, 25}) {
      const Problem problem(make_instance(kind, cities));
      const Neighbours neighbours(problem, 6);
      Tour order = random_tour(cities, cities);
      const CandidateMoves two_opt(problem, neighbours.view(), Moves::two_opt, order);
      const CandidateMoves or_opt(problem, neighbours.view(), Moves::two_opt_and_or_opt, order);
      const reference::PlainTour tour(problem.metric(), order);
      for (City city = 0; city < cities; ++city) {
        EXPECT_EQ(core::find_move<0>(tour, neighbours.view(), city).gain, two_opt.best_gain[city])
            << kind << cities;
        EXPECT_EQ(core::find_move<core::longest_segment>(tour, neighbours.view(), city).gain,
                  or_opt.best_gain[city])
            << kind << cities;
      }
    }
  }
}

class Descent : public OnVariant {
 protected:
  static Tour improved(const Rig& rig, const Tour& start, LocalSearchPlan plan) {
    rig.swarm().write_tour(1, start);
    rig.swarm().make_local_search(plan)->improve({1, 1});
    return rig.swarm().read_tour(1);
  }
};

TEST_P(Descent, LeavesNoImprovingCandidateMoveAndMatchesTheReference) {
  for (const std::string& kind : instance_kinds()) {
    for (const auto& [cities, width] :
         {std::pair{4, 3}, {5, 4}, {7, 3}, {33, 5}, {48, 47}, {90, 70}}) {
      const Instance instance = make_instance(kind, cities);
      const Rig rig(GetParam(), instance, 2);
      const Rig plain(reference_variant(), instance, 2);
      const Tour start = random_tour(cities, 3);
      for (const Moves moves : {Moves::two_opt, Moves::two_opt_and_or_opt}) {
        SCOPED_TRACE(kind + std::to_string(cities) +
                     (moves == Moves::two_opt ? " 2opt" : " oropt"));
        const LocalSearchPlan plan{moves, width};
        const Tour tour = improved(rig, start, plan);
        ASSERT_TRUE(std::is_permutation(tour.begin(), tour.end(), start.begin()));
        EXPECT_THAT(CandidateMoves(rig.problem, plan.narrowed(rig.neighbours.view()), moves, tour)
                        .best_gain,
                    Each(0));
        EXPECT_EQ(tour, improved(plain, start, plan));
      }
    }
  }
}

TEST_P(Descent, WithAllNeighboursNoReversalAtAllImproves) {
  constexpr int cities = 40;
  const Rig rig(GetParam(), make_instance("clustered", cities), 2);
  const Tour tour = improved(rig, random_tour(cities, 5), {Moves::two_opt, cities - 1});
  for (int first = 0; first < cities; ++first) {
    for (int end = first + 2; end <= cities; ++end) {
      Tour changed = tour;
      std::reverse(changed.begin() + first, changed.begin() + end);
      EXPECT_GE(rig.problem.cost_of(changed), rig.problem.cost_of(tour));
    }
  }
}

INSTANTIATE_ON(Descent, all_variants());

}  // namespace
}  // namespace swarmtsp::test
