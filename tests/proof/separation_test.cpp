#include "proof/separation.hpp"

#include <gtest/gtest.h>

#include <map>

#include "helpers/brute_force.hpp"
#include "helpers/matrices.hpp"

namespace swarmtsp::proof {
namespace {

using Values = std::map<Edge, double>;

SupportGraph support_of(int nodes, const Values& values) {
  SupportGraph support(nodes);
  for (const auto& [edge, value] : values) support.join(edge, value);
  return support;
}

std::vector<SharedCut> cuts_against(int nodes, const Values& values) {
  const Deadline never;
  DeadlinePoller poller(never);
  const CutPool pool(nodes);
  return Separation(pool, nodes, poller).find_cuts(support_of(nodes, values), {});
}

void add_cycle(Values& values, std::span<const Node> cycle, double value) {
  Node from = cycle.back();
  for (const Node to : cycle) {
    values[{std::min(from, to), std::max(from, to)}] += value;
    from = to;
  }
}

double slack_of(const Cut& cut, const Values& values) {
  double slack = -cut.least_crossings();
  for (const NodeSet& set : cut.sets()) {
    for (const auto& [edge, value] : values) slack += set.separates(edge) ? value : 0;
  }
  return slack;
}

NodeSet set_of_bits(unsigned bits) {
  std::vector<Node> nodes;
  for (; bits != 0; bits &= bits - 1) nodes.push_back(std::countr_zero(bits));
  return NodeSet(nodes);
}

TEST(Cuts, OnlyTheFormOfACombMakesOne) {
  const NodeSet handle({0, 1, 2, 3});
  const NodeSet one({0, 4});
  const NodeSet two({1, 5});
  EXPECT_EQ(Cut::comb(handle, {one, two, NodeSet({2, 6})}, 9)->least_crossings(), 10);
  EXPECT_FALSE(Cut::comb(handle, {one}, 9));
  EXPECT_FALSE(Cut::comb(handle, {one, two, NodeSet({2, 6}), NodeSet({3, 7})}, 9));
  EXPECT_FALSE(Cut::comb(handle, {one, two, NodeSet({2, 5})}, 9)) << "teeth overlap";
  EXPECT_FALSE(Cut::comb(handle, {one, two, NodeSet({2, 3})}, 9)) << "a tooth is in the handle";
  EXPECT_FALSE(Cut::comb(handle, {one, two, NodeSet({6, 7})}, 9)) << "a tooth is outside it";
  EXPECT_FALSE(Cut::subtour(handle, 4));
  EXPECT_FALSE(Cut::subtour(NodeSet(std::vector<Node>()), 4));
}

TEST(Cuts, OnlyNestedHandlesThatPartEachToothMakeAStar) {
  const std::vector teeth = {NodeSet({0, 3, 6}), NodeSet({1, 4, 7}), NodeSet({2, 5, 8})};
  const auto star = [&](std::vector<Node> outer) {
    return Cut::star(std::array{NodeSet({0, 1, 2}), NodeSet(std::move(outer))}, teeth, 9);
  };
  EXPECT_EQ(star({0, 1, 2, 3, 4, 5})->least_crossings(), 14);
  EXPECT_EQ(star({0, 1, 2, 3, 4})->least_crossings(), 16) << "a tooth counts twice";
  EXPECT_EQ(star({0, 1, 2, 3, 4})->teeth(), teeth);
  EXPECT_FALSE(star({0, 1, 3, 4, 5})) << "not nested";
  EXPECT_FALSE(star({0, 1, 2, 3, 6})) << "a tooth is in the outer handle";
}

// The least that any tour has, by dynamic programming.
double fewest_crossings(const Cut& cut, int nodes) {
  return test::optimum_by_subsets(test::matrix_of(nodes, true, 0, [&](int from, int to, double) {
    return std::ranges::count_if(cut.sets(), [&](const NodeSet& set) {
      return set.separates({from, to});
    });
  }));
}

TEST(Cuts, NoTourCrossesAStarLessOftenThanItDemandsAndSomeNoMore) {
  constexpr int nodes = 11;
  std::mt19937 random(1);
  int stars = 0;
  int tight = 0;
  while (stars < 150) {
    std::array<unsigned, 4> in_teeth{};  // the last is no tooth
    std::vector<unsigned> in_handles(2 + stars % 3);
    for (Node node = 0; node < nodes; ++node) {
      in_teeth[random() % in_teeth.size()] |= 1U << node;
      for (unsigned& bits : std::span(in_handles).subspan(random() % (in_handles.size() + 1)))
        bits |= 1U << node;
    }
    std::vector<NodeSet> handles;
    for (const unsigned bits : in_handles) handles.push_back(set_of_bits(bits));
    const SharedCut star = Cut::star(
        handles, {set_of_bits(in_teeth[0]), set_of_bits(in_teeth[1]), set_of_bits(in_teeth[2])},
        nodes);
    if (!star) continue;
    const double fewest = fewest_crossings(*star, nodes);
    EXPECT_GE(fewest, star->least_crossings()) << stars;
    ++stars;
    tight += fewest == star->least_crossings() ? 1 : 0;
  }
  EXPECT_GT(tight, stars / 2);
}

// Each of the four steps along the paths is a handle, which lacks one crossing.
TEST(Separation, FindsTheStarOfTwoTrianglesThatLongPathsJoin) {
  Values values;
  for (Node node = 0; node < 12; ++node) values[{node, node + 3}] = 1;
  add_cycle(values, std::array{0, 1, 2}, 0.5);
  add_cycle(values, std::array{12, 13, 14}, 0.5);
  const std::vector<SharedCut> cuts = cuts_against(15, values);
  ASSERT_FALSE(cuts.empty());
  EXPECT_EQ(cuts[0]->handles().size(), 4);
  EXPECT_EQ(slack_of(*cuts[0], values), -4);
}

TEST(Separation, FindsTheBlossomOfTwoTriangles) {
  Values values = {{{0, 3}, 1}, {{1, 4}, 1}, {{2, 5}, 1}};
  add_cycle(values, std::array{0, 1, 2}, 0.5);
  add_cycle(values, std::array{3, 4, 5}, 0.5);
  const std::vector<SharedCut> cuts = cuts_against(6, values);
  ASSERT_EQ(cuts.size(), 1);
  EXPECT_EQ(slack_of(*cuts[0], values), -1);
}

// Mixtures of pairs of cycles have two edges at each node, and sometimes a light cut.
TEST(Separation, FindsASubtourJustIfThereIsOneAndThePoolWeighsAllRightly) {
  constexpr int nodes = 9;
  const Deadline never;
  DeadlinePoller poller(never);
  std::vector<SharedCut> all;
  for (unsigned bits = 1; bits < 1U << (nodes - 1); ++bits)
    all.push_back(Cut::subtour(set_of_bits(bits), nodes));
  CutPool pool(nodes);
  pool.add(all);
  std::mt19937 random(1);
  std::array<int, 2> cases{};
  for (int round = 0; round < 300; ++round) {
    Values values;
    Tour order = test::random_tour(nodes, round);
    for (const double share : {0.5, 0.25, 0.25}) {
      std::swap(order[random() % nodes], order[random() % nodes]);
      const std::size_t first = random() % 2 == 0 ? nodes : 3 + random() % 4;
      add_cycle(values, std::span(order).first(first), share);
      if (first < nodes) add_cycle(values, std::span(order).subspan(first), share);
    }
    const SupportGraph support = support_of(nodes, values);
    const auto is_violated = [&](const SharedCut& cut) { return slack_of(*cut, values) < 0; };
    const std::ptrdiff_t violated = std::ranges::count_if(all, is_violated);
    const std::vector<SharedCut> found = Separation(pool, nodes, poller).find_subtours(support);
    EXPECT_EQ(found.empty(), violated == 0) << round;
    EXPECT_TRUE(std::ranges::all_of(found, is_violated)) << round;
    EXPECT_EQ(std::ssize(pool.violated(support, 0.01)), violated) << round;
    ++cases[found.empty() ? 0 : 1];
  }
  EXPECT_GT(std::ranges::min(cases), 30);
}

}  // namespace
}  // namespace swarmtsp::proof
