// AB-cycles, against the differences of the parents' sets of edges.
#include "eax/kernels/ab_cycles.hpp"

#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

// Unrelated parents, and in turn ones that differ by two reversals.
std::pair<Tour, Tour> parents_for(unsigned seed) {
  const int size = 5 + static_cast<int>(seed);
  const Tour a = random_tour(size, seed);
  if (seed % 2 == 0) return {a, random_tour(size, seed + 100)};
  Tour b = a;
  std::reverse(b.begin() + 1, b.begin() + size / 2);
  std::reverse(b.begin() + size / 3, b.end() - 1);
  return {a, b};
}

TEST(AbCycles, AlternateAndHoldEachDifferingEdgeOnce) {
  for (unsigned seed = 0; seed < 80; ++seed) {
    const auto [a, b] = parents_for(seed);
    Edges of_a;
    Edges of_b;
    for (const Tour& cycle : cycles_between(a, b, seed)) {
      ASSERT_EQ(cycle.size() % 2, 0U);
      of_a.merge(edges_of(cycle, 0, 2));
      of_b.merge(edges_of(cycle, 1, 2));
    }
    EXPECT_EQ(of_a, edges_of(a) - edges_of(b)) << seed;
    EXPECT_EQ(of_b, edges_of(b) - edges_of(a)) << seed;
  }
}

// A cycle that left a node twice by one parent would be two cycles.
TEST(AbCycles, CannotBeSplit) {
  for (unsigned seed = 0; seed < 80; ++seed) {
    const auto [a, b] = parents_for(seed);
    for (const Tour& cycle : cycles_between(a, b, seed)) {
      std::set<std::pair<Node, std::size_t>> departures;
      for (std::size_t step = 0; step < cycle.size(); ++step)
        EXPECT_TRUE(departures.emplace(cycle[step], step % 2).second) << seed;
    }
  }
}

TEST(AbCycles, OneTourInEitherDirectionHasNone) {
  const Tour tour = random_tour(30, 1);
  EXPECT_THAT(cycles_between(tour, tour, 1), testing::IsEmpty());
  EXPECT_THAT(cycles_between(tour, {tour.rbegin(), tour.rend()}, 1), testing::IsEmpty());
}

// Of 10 nodes, only the start could differ otherwise.
TEST(AbCycles, TheWalkDrawsItsWay) {
  std::set<std::set<Edges>> decompositions;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    std::set<Edges> cycles;
    for (const Tour& cycle :
         cycles_between(tour_in_order(10), {0, 3, 6, 9, 2, 5, 8, 1, 4, 7}, seed))
      cycles.insert(edges_of(cycle));
    decompositions.insert(cycles);
  }
  EXPECT_GT(decompositions.size(), 10U);
}

}  // namespace
}  // namespace swarmtsp::test
