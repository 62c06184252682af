// The entropy of a population's edges, against its definition in doubles.
#include "eax/kernels/edge_counts.hpp"

#include <cmath>

#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

double entropy_of(const Edges& all, int tours) {
  double entropy = 0;
  for (const Edge& edge : std::set(all.begin(), all.end())) {
    const double share = static_cast<double>(all.count(edge)) / tours;
    entropy -= share * std::log2(share);
  }
  return entropy;
}

// Among 9 nodes, no two edges share a slot.
TEST(Entropy, ChangesAsItsDefinitionSays) {
  constexpr int nodes = 9;
  for (const int tours : {2, 5, 30}) {
    const OwnCounts own(nodes, tours);
    const core::EdgeCounts& counts = own.view;
    Edges all;
    for (int tour = 0; tour < tours; ++tour) all.merge(edges_of(random_tour(nodes, tour)));
    for (const auto& [a, b] : all + edges_of(tour_in_order(nodes))) counts.add(b, a, 1);
    for (const auto& [a, b] : edges_of(tour_in_order(nodes))) counts.add(a, b, -1);
    const double entropy = entropy_of(all, tours);
    for (Node a = 0; a < nodes; ++a) {
      for (Node b = 0; b < nodes; ++b) {
        const Edges edge{edge_between(a, b)};
        if (a == b) continue;
        ASSERT_EQ(counts.of(a, b), all.count(edge_between(a, b)));
        EXPECT_NEAR(counts.entropy_of_adding(a, b) / core::entropy_per_bit,
                    entropy_of(all + edge, tours) - entropy, 1e-5);
        if (counts.of(a, b) == 0) continue;
        EXPECT_NEAR(counts.entropy_of_removing(a, b) / core::entropy_per_bit,
                    entropy_of(all - edge, tours) - entropy, 1e-5);
      }
    }
  }
}

TEST(Entropy, EdgesThatMeetInASlotShareACountThatNeverPassesTheTours) {
  const OwnCounts own(100, 5);
  const core::EdgeCounts& counts = own.view;
  counts.add(0, 3, 1);
  Tour sharers;
  for (Node other = 1; other < 100; ++other) {
    if (counts.of(0, other) != 0) sharers.push_back(other);
  }
  ASSERT_THAT(sharers, testing::ElementsAre(3, 34, 65, 96));
  for (int tour = 0; tour < 5; ++tour) counts.add(34, 0, 1);
  EXPECT_EQ(counts.of(0, 3), 5);
  for (int tour = 0; tour < 5; ++tour) counts.add(0, 34, -1);
  EXPECT_EQ(counts.of(0, 3), 1);
}

}  // namespace
}  // namespace swarmtsp::test
