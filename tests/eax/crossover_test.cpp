// Which offspring a mating keeps.
#include "eax/kernels/crossover.hpp"

#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

OwnTour offspring_of(const EaxRig& rig, const core::EdgeCounts& counts, const core::Mating& mating,
                     const Tour& a, const Tour& b) {
  const LoneTeam lone(rig.graph.size);
  OwnTour child(rig.graph, a);
  child.length -=
      core::Crossover(rig.graph, counts, core::ScratchAllocator(lone.team.scratch))
          .improve(lone.team, mating, child.view(), eax::links_of(b).data(), crossover_draws(1))
          .gain;
  rig.expect_sound(child);
  return child;
}

// The shortest tour, B, goes round a circle. A has a short and a long path of it reversed.
TEST(Crossover, PrefersASmallGainThatCostsNoEntropyToALargeOneThatDoes) {
  constexpr int cities = 20;
  const EaxRig rig(circle_of(cities));
  const auto tour = [&](bool short_reversed, bool long_reversed) {
    Tour order = rig.rig.problem.own_tour(tour_in_order(cities));
    if (short_reversed) std::reverse(order.begin() + 2, order.begin() + 4);
    if (long_reversed) std::reverse(order.begin() + 9, order.begin() + 15);
    return order;
  };
  const auto offspring_among = [&](const Tour& others) {
    const OwnCounts counts(cities, 8);
    for (const Tour& order :
         {tour(true, true), tour(false, false), others, others, others, others, others, others}) {
      for (const auto& [x, y] : edges_of(order)) counts.view.add(x, y, 1);
    }
    return edges_of(
        offspring_of(rig, counts.view, {30, 10, false}, tour(true, true), tour(false, false))
            .order());
  };
  // Undoing a reversal that most tours have makes the population more diverse.
  EXPECT_EQ(offspring_among(tour(true, false)), edges_of(tour(false, true)));
  EXPECT_EQ(offspring_among(tour(false, true)), edges_of(tour(true, false)));
  // Where both cost as much entropy, the gain decides.
  EXPECT_EQ(offspring_among(tour(false, false)), edges_of(tour(true, false)));
}

TEST(Crossover, NamesEachNodeWhoseNeighboursHaveChanged) {
  EaxRig rig(make_instance("uniform", 200));
  const std::vector<Tour> parents = rig.ant_tours(2);
  for (const bool grows_e_sets : {false, true}) {
    OwnTour child =
        offspring_of(rig, OwnCounts(200, 2).view, {1, 10, grows_e_sets}, parents[0], parents[1]);
    EXPECT_LT(child.length, OwnTour(rig.graph, parents[0]).length);
    for (const auto& [x, y] : edges_of(child.order()) - edges_of(parents[0]))
      EXPECT_TRUE(core::has_bit(child.view().touched, x) && core::has_bit(child.view().touched, y));
  }
}

// Each of the two AB-cycles alone leaves subtours, and both together give B.
TEST(Crossover, GrowsAnESetByTheCyclesThroughItsSmallestSubtour) {
  int joined_to_b = 0;
  int grown_to_b = 0;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    const EaxRig rig(make_instance("uniform", 40, seed));
    const Tour b =
        rig.rig.problem.own_tour(solve(make_instance("uniform", 40, seed), {.iterations = 5}).tour);
    const Tour a = with_pairs_reversed(b);
    ASSERT_EQ(cycles_between(a, b).size(), 2U);
    const auto gives_b = [&](bool grows_e_sets) {
      OwnTour child = offspring_of(rig, OwnCounts(40, 2).view, {30, 1, grows_e_sets}, a, b);
      return edges_of(child.order()) == edges_of(b) ? 1 : 0;
    };
    joined_to_b += gives_b(false);
    grown_to_b += gives_b(true);
  }
  EXPECT_EQ(grown_to_b, 20);
  EXPECT_LT(joined_to_b, 15);
}

}  // namespace
}  // namespace swarmtsp::test
