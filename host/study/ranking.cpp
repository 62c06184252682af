// The tests rank lengths and their differences. A gap is rounded, which would part equal
// differences.
#include "study/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace swarmtsp {
namespace {

// With fewer blocks than this, Wilcoxon's test cannot reach p < 0.05.
constexpr std::size_t fewest_useful_blocks = 6;

// Two ways of summing one tour may differ in their last digits. This makes those lengths equal.
std::vector<double> with_ties_restored(std::vector<double> lengths) {
  std::vector<double*> rising;
  rising.reserve(lengths.size());
  for (double& length : lengths) rising.push_back(&length);
  std::ranges::sort(rising, [](const double* a, const double* b) { return *a < *b; });
  for (std::size_t index = 1; index < rising.size(); ++index) {
    if (*rising[index] - *rising[index - 1] <= 1e-14 * std::abs(*rising[index]))
      *rising[index] = *rising[index - 1];
  }
  return lengths;
}

std::vector<double> lengths_of(const Sample& sample) {
  std::vector<double> lengths;
  lengths.reserve(sample.runs.size());
  for (const Outcome& run : sample.runs) lengths.push_back(run.result.length);
  return lengths;
}

struct LengthBlocks {
  LengthBlocks(const std::vector<std::vector<Sample>>& all, BlockBy block_by) {
    for (const std::vector<Sample>& samples : all) {
      std::size_t runs = SIZE_MAX;
      for (const Sample& sample : samples) runs = std::min(runs, sample.runs.size());
      const double reference = std::abs(samples[0].references[0].length);
      for (std::size_t run = 0; run < (block_by == BlockBy::run ? runs : 1); ++run) {
        std::vector<double> block;
        block.reserve(samples.size());
        for (const Sample& sample : samples)
          block.push_back(block_by == BlockBy::run ? sample.runs[run].result.length
                                                   : mean_length(sample));
        lengths.push_back(with_ties_restored(std::move(block)));
        units.push_back(reference == 0 ? 1 : reference);
      }
    }
  }

  static double mean_length(const Sample& sample) {
    const std::vector<double> all = lengths_of(sample);
    return static_cast<double>(std::accumulate(all.begin(), all.end(), 0.0L) /
                               static_cast<long double>(all.size()));
  }

  Blocks lengths;
  std::vector<double> units;  // of each block, so that the differences of all instances compare
};

PairTest test_pair(const LengthBlocks& blocks, std::size_t first, std::size_t second) {
  PairTest pair{first, second};
  std::vector<double> differences;
  for (std::size_t block = 0; block < blocks.units.size(); ++block) {
    const double difference = blocks.lengths[block][first] - blocks.lengths[block][second];
    differences.push_back(difference / blocks.units[block]);
    ++(difference < 0 ? pair.wins : difference > 0 ? pair.losses : pair.ties);
  }
  pair.test = wilcoxon_test(differences);
  return pair;
}

InstanceTest test_on_instance(const std::vector<Sample>& samples, std::size_t subject,
                              const PairTest& pair) {
  std::vector<double> both = lengths_of(samples[pair.first]);
  const std::ptrdiff_t firsts = std::ssize(both);
  std::ranges::copy(lengths_of(samples[pair.second]), std::back_inserter(both));
  both = with_ties_restored(std::move(both));
  const TestResult test =
      mann_whitney_test({both.begin(), both.begin() + firsts}, {both.begin() + firsts, both.end()});
  const auto pairs = static_cast<double>(firsts * (std::ssize(both) - firsts));
  return {subject, pair.first, pair.second, test, 1 - test.statistic / pairs};
}

template <class Test>
void adjust_by_holm(std::span<Test> tests) {
  std::vector<double> p_values;
  for (const Test& one : tests) p_values.push_back(one.test.p);
  const std::vector<double> adjusted = holm_adjusted(p_values);
  for (std::size_t index = 0; index < tests.size(); ++index)
    tests[index].adjusted_p = adjusted[index];
}

}  // namespace

Ranking rank_methods(const std::vector<std::vector<Sample>>& samples, BlockBy block_by) {
  if (block_by == BlockBy::automatic)
    block_by = samples.size() >= fewest_useful_blocks ? BlockBy::instance : BlockBy::run;
  const LengthBlocks blocks(samples, block_by);
  const std::size_t methods = samples[0].size();
  Ranking ranking{block_by, blocks.units.size(), mean_ranks(blocks.lengths),
                  friedman_test(blocks.lengths), critical_difference(methods, blocks.units.size())};
  for (std::size_t first = 0; first < methods; ++first) {
    for (std::size_t second = first + 1; second < methods; ++second)
      ranking.pairs.push_back(test_pair(blocks, first, second));
  }
  adjust_by_holm(std::span(ranking.pairs));
  for (std::size_t subject = 0; subject < samples.size(); ++subject) {
    for (const PairTest& pair : ranking.pairs)
      ranking.instance_tests.push_back(test_on_instance(samples[subject], subject, pair));
    adjust_by_holm(std::span(ranking.instance_tests).last(ranking.pairs.size()));
  }
  return ranking;
}

}  // namespace swarmtsp
