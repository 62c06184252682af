// The expected values are SciPy 1.17's, and NumPy's for the summary.
#include "study/statistics.hpp"

#include <gmock/gmock.h>

namespace swarmtsp::test {
namespace {

void expect_result(TestResult result, double statistic, double p) {
  EXPECT_NEAR(result.statistic, statistic, 1e-9);
  EXPECT_NEAR(result.p / p, 1, 1e-9);
}

template <class Term>
std::vector<double> series(int count, Term term) {
  std::vector<double> values(count);
  for (int index = 0; index < count; ++index) values[index] = term(index);
  return values;
}

TEST(Statistics, ASummary) {
  EXPECT_THAT(
      summarise({7, 1, 4, 9, 2, 12}),
      testing::FieldsAre(1, 2.5, 5.5, 8.5, 12, testing::DoubleEq(35.0 / 6),
                         testing::DoubleNear(4.262237284181474, 1e-12), testing::SizeIs(6)));
  EXPECT_THAT(summarise({3}), testing::FieldsAre(3, 3, 3, 3, 3, 3, 0, std::vector{3.0}));
}

TEST(Statistics, TiesShareTheirRanks) {
  EXPECT_THAT(ranks_of({5, 1, 5, 2, 5}), testing::ElementsAre(4, 1, 4, 2, 4));
  EXPECT_THAT(mean_ranks({{1, 2, 3}, {9, 4, 4}}), testing::ElementsAre(2, 1.75, 2.25));
}

TEST(Statistics, Friedman) {
  Blocks blocks = {{7, 9.9, 8.5, 5.1},   {5.3, 5.7, 4.7, 3.5}, {4.9, 7.6, 5.5, 2.8},
                   {8.8, 8.9, 8.1, 3.3}, {2, 2, 3, 1},         {4, 4, 4, 4.5}};
  expect_result(friedman_test(blocks), 7.363636363636364, 0.06116770494223667);
  for (auto& block : blocks) block.pop_back();
  expect_result(friedman_test(blocks), 4.105263157894737, 0.12839657289294876);
  blocks.clear();
  for (int block = 0; block < 40; ++block) {
    blocks.push_back(
        series(7, [&](int method) { return (block * 7 + method * 3) % 11 + method * 1.5; }));
  }
  expect_result(friedman_test(blocks), 121.09285714285716, 9.60529098953803e-24);
}

TEST(Statistics, WilcoxonExactly) {
  expect_result(wilcoxon_test({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}), 24,
                0.041259765625);
  expect_result(wilcoxon_test({1, 2, 3, 4, 5}), 0, 0.0625);
  expect_result(wilcoxon_test({1, -1, 2, 2, 0, 3, -4, 5, 5}), 7.5, 0.1640625);
}

TEST(Statistics, WilcoxonOnEitherSideOfTheNormalApproximation) {
  const auto untied = [](int index) { return (index + 1) * (index % 3 == 0 ? -1 : 1); };
  expect_result(wilcoxon_test(series(50, untied)), 425, 0.03996834652842374);
  expect_result(wilcoxon_test(series(60, untied)), 590, 0.016733071607703435);
  expect_result(wilcoxon_test(series(30, [](int index) { return index * 7 % 11 - 3; })), 65.5,
                0.0029150983697375458);
}

// SciPy has no value here.
TEST(Statistics, EqualMethodsDoNotDiffer) {
  expect_result(friedman_test({{1, 1, 1}, {2, 2, 2}}), 0, 1);
  expect_result(wilcoxon_test({0, 0, 0}), 0, 1);
}

TEST(Statistics, HolmNeverLowersALaterValue) {
  EXPECT_THAT(holm_adjusted({0.04, 0.01, 0.03, 0.6}),
              testing::Pointwise(testing::DoubleEq(), {0.09, 0.04, 0.09, 0.6}));
}

}  // namespace
}  // namespace swarmtsp::test
