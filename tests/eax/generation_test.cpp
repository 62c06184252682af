// Generations of crossover, against tours that are walked and measured in full, and on every back
// end against the reference.
#include "helpers/eax_rig.hpp"

namespace swarmtsp::test {
namespace {

Cost best_length(eax::Populations& wave) {
  core::PopulationState state = wave.state();
  return state.best_after(state.generations);
}

TEST(Population, ConvergesBelowItsBestAntOnEveryKind) {
  for (const std::string& kind : instance_kinds()) {
    SCOPED_TRACE(kind);
    EaxRig rig(make_instance(kind, 200));
    const auto wave = rig.wave(12);
    const Cost first = best_length(*wave);
    for (Cost before = first; !wave->converged(); before = best_length(*wave)) {
      wave->breed();
      EXPECT_LE(best_length(*wave), before);
      rig.expect_sound(wave->tour(wave->state().best), best_length(*wave));
    }
    if (kind == "uniform" || kind == "one_way" || kind == "matrix") {
      EXPECT_LT(best_length(*wave), first);
    }
  }
}

TEST(Population, KeepsItsLinksAndEdgeCountsUpToDate) {
  EaxRig rig(make_instance("uniform", 150));
  const auto wave = rig.wave(6);
  const core::Population& population = wave->population(0);
  while (!wave->converged()) {
    wave->breed();
    const OwnCounts recounted(150, 6);
    for (int index = 0; index < 6; ++index) {
      const core::Pair* links = population.individual(index).links;
      const Edges edges = edges_of(wave->tour(index));
      EXPECT_EQ(edges_of(eax::order_of({links, links + 150})), edges);
      for (const auto& [a, b] : edges) recounted.view.add(a, b, 1);
    }
    ASSERT_TRUE(
        std::equal(recounted.words.begin(), recounted.words.end(), population.counts.words));
  }
  EXPECT_GT(wave->state().generations, 3);
}

TEST(Population, EndsAtItsTarget) {
  EaxRig rig(make_instance("uniform", 200));
  const auto free = rig.wave(12);
  for (int generation = 0; generation < 3; ++generation) free->breed();
  eax::PopulationPlan plan = rig.context.plan(1, 12, 0);
  plan.target = best_length(*free);
  eax::Populations bound(rig.rig.executor(), plan, rig.graph);
  bound.build_initial_tours();
  for (int generation = 0; generation < 10; ++generation) bound.breed();
  EXPECT_FALSE(free->converged());
  EXPECT_TRUE(bound.converged());
  EXPECT_EQ(best_length(bound), plan.target);
}

TEST(Population, AdoptingATourGivesOneShorterThanBoth) {
  EaxRig rig(make_instance("uniform", 300));
  const std::vector<Tour> parents = rig.ant_tours(2);
  const Tour child = rig.wave(0, {parents[0]})->adopt(parents[1]);
  const Cost length = length_of(rig.graph, edges_of(child));
  rig.expect_sound(child, length);
  for (const Tour& parent : parents) EXPECT_LT(length, length_of(rig.graph, edges_of(parent)));
}

// All tours after each generation, and at last what adopting the first of them gives.
std::vector<std::vector<Tour>> history(const Variant& variant, const Instance& instance, int ants,
                                       const std::vector<Tour>& given = {}) {
  EaxRig rig(instance, variant);
  const auto wave = rig.wave(ants, given);
  std::vector<std::vector<Tour>> all{EaxRig::tours_of(*wave)};
  while (!wave->converged()) {
    wave->breed();
    all.push_back(EaxRig::tours_of(*wave));
  }
  all.push_back({wave->adopt(all[0][0])});
  return all;
}

class Generations : public OnVariant {};

TEST_P(Generations, AreTheSameOnEveryKindAtSizesAroundAWarps) {
  int index = 0;
  for (const std::string& kind : instance_kinds()) {
    for (int turn = 0; turn < 2; ++turn) {
      const int cities = std::array{31, 64, 32, 65, 33, 63, 17}[index++ % 7];
      const Instance instance = make_instance(kind, cities);
      EXPECT_EQ(history(GetParam(), instance, 5), history(reference_variant(), instance, 5))
          << kind << cities;
    }
  }
}

TEST_P(Generations, AreTheSameWithMoreIndividualsThanLanes) {
  const Instance instance = make_instance("uniform", 40);
  EXPECT_EQ(history(GetParam(), instance, 35), history(reference_variant(), instance, 35));
}

// Unrelated tours have long AB-cycles with many subtours, and many edges at a node.
TEST_P(Generations, AreTheSameFromRandomTours) {
  for (const char* kind : {"uniform", "clustered"}) {
    const Instance instance = make_instance(kind, 150);
    const std::vector given{random_tour(150, 1), random_tour(150, 2), random_tour(150, 3)};
    EXPECT_EQ(history(GetParam(), instance, 0, given),
              history(reference_variant(), instance, 0, given));
  }
}

TEST_P(Generations, TakeAnAbCycleOfHalfOfAllEdges) {
  for (const int pairs : {47, 49, 601}) {
    const Instance circle = circle_of(2 * pairs);
    const Tour shortest = Problem(circle).own_tour(tour_in_order(2 * pairs));
    const Tour child =
        history(GetParam(), circle, 0, {with_pairs_reversed(shortest), shortest})[1][0];
    EXPECT_EQ(edges_of(child), edges_of(shortest));
  }
}

// Either AB-cycle alone leaves hundreds of subtours. In the larger instance that is more work than
// an offspring may have.
TEST_P(Generations, AreTheSameWithManySubtours) {
  for (const int pairs : {96, 98, 1000}) {
    const Instance instance = make_instance("uniform", 2 * pairs);
    const Tour good = EaxRig(instance).ant_tours(1)[0];
    const std::vector given{with_pairs_reversed(good), good};
    EXPECT_EQ(history(GetParam(), instance, 0, given),
              history(reference_variant(), instance, 0, given));
  }
}

INSTANTIATE_ON(Generations, tuned_variants());

}  // namespace
}  // namespace swarmtsp::test
