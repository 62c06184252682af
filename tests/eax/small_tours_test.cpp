// First tours on a graph of few nodes, which a lane each builds from rough costs.
#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

std::vector<Tour> first_tours(EaxRig& rig, int count, bool by_lanes = true) {
  eax::PopulationPlan plan = rig.context.plan(1, count, 0);
  plan.first_tours = {core::Chance::of(0.8), breadths_of(Moves::three_opt), by_lanes};
  eax::Populations population(rig.rig.executor(), plan, rig.context.whole_graph());
  population.build_initial_tours();
  return EaxRig::tours_of(population);
}

class SmallTours : public OnVariant {};

TEST_P(SmallTours, AreTheSameOnEveryKindAtSizesAroundAWordAndTheLargest) {
  constexpr std::array sizes{17, 31, 32, 33, 64, 65, core::BuildSmallTours::most_nodes};
  std::size_t tried = 0;
  for (const std::string& kind : instance_kinds()) {
    const Instance instance = make_instance(kind, sizes[tried % sizes.size()]);
    EaxRig reference(instance);
    if (reference.context.costs().view().partners != nullptr) continue;
    SCOPED_TRACE(kind);
    const int count = ++tried % 3 == 1 ? 33 : 3;
    EaxRig rig(instance, GetParam());
    const std::vector<Tour> tours = first_tours(rig, count);
    EXPECT_EQ(tours, first_tours(reference, count));
    EXPECT_THAT(tours, testing::Each(testing::WhenSorted(tour_in_order(rig.graph.size))));
  }
  EXPECT_GE(tried, sizes.size());
}

INSTANTIATE_ON(SmallTours, all_variants());

TEST(RoughCosts, GiveToursAsShortAndAsVariedAsExactOnes) {
  for (const char* kind : {"uniform", "clustered", "matrix"}) {
    std::array<double, 2> lengths{};
    std::array<double, 2> edges{};
    for (unsigned seed = 1; seed <= 10; ++seed) {
      EaxRig rig(make_instance(kind, 120, seed));
      for (const int by_lanes : {0, 1}) {
        std::set<Edge> used;
        for (const Tour& tour : first_tours(rig, 40, by_lanes != 0)) {
          const Edges own = edges_of(tour);
          lengths[by_lanes] += static_cast<double>(length_of(rig.graph, own));
          used.insert(own.begin(), own.end());
        }
        edges[by_lanes] += static_cast<double>(used.size());
      }
    }
    EXPECT_LT(lengths[1] / lengths[0], 1.01) << kind;
    EXPECT_NEAR(edges[1] / edges[0], 1, 0.05) << kind;
  }
}

// Rough costs would take the solver over a thousand tours here.
TEST(RoughCosts, AreNotUsedBetweenFarClusters) {
  const Instance spread = make_instance("uniform", 150);
  std::vector<Point> points;
  for (const auto [x, y] : InstanceData::of(spread).points) {
    const auto cluster = static_cast<double>(points.size() % 8);
    points.push_back({x + 1e10 * std::cos(cluster * cluster), y + 1e10 * std::sin(cluster)});
  }
  std::uint64_t tours = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    tours +=
        solve(Instance::from_points(points),
              {.parameters = {{"confirmations", 1}}, .agents = 20, .backend = "cpu", .seed = seed})
            .tours_built;
  }
  EXPECT_LT(tours, 5 * 200);
}

}  // namespace
}  // namespace swarmtsp::test
