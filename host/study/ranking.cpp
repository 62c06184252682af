// The tests rank lengths and their differences. A gap is rounded, which would part equal
// differences.
#include "study/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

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

// In rising order, so that the numbering of the runs cannot change even a last digit.
std::vector<double> lengths_of(const Sample& sample) {
  std::vector<double> lengths;
  lengths.reserve(sample.runs.size());
  for (const Outcome& run : sample.runs) lengths.push_back(run.result.length);
  std::ranges::sort(lengths);
  return lengths;
}

struct LengthBlocks {
  explicit LengthBlocks(const std::vector<std::vector<Sample>>& all) {
    for (const std::vector<Sample>& samples : all) {
      std::vector<double> block(samples.size());
      std::ranges::transform(samples, block.begin(), mean_length);
      lengths.push_back(with_ties_restored(std::move(block)));
      const double reference = std::abs(samples[0].references[0].length);
      units.push_back(reference == 0 ? 1 : reference);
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

// Of each method on one instance.
std::vector<std::vector<double>> all_lengths_of(const std::vector<Sample>& samples) {
  std::vector<double> all;
  for (const Sample& sample : samples)
    std::ranges::copy(lengths_of(sample), std::back_inserter(all));
  all = with_ties_restored(std::move(all));
  std::vector<std::vector<double>> lengths;
  for (auto first = all.begin(); const Sample& sample : samples)
    first += std::ssize(lengths.emplace_back(first, first + std::ssize(sample.runs)));
  return lengths;
}

InstanceTest test_on_instance(const std::vector<std::vector<double>>& lengths, std::size_t subject,
                              const PairTest& pair) {
  const TestResult test = mann_whitney_test(lengths[pair.first], lengths[pair.second]);
  const auto pairs = static_cast<double>(lengths[pair.first].size() * lengths[pair.second].size());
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

void check_block_by(const std::string& name, const std::string& unit) {
  if (unit == "instance") return;
  throw OptionError(name + " can only be instance, not '" + unit +
                    "': runs are independent, so their numbers pair nothing");
}

Ranking rank_methods(const std::vector<std::vector<Sample>>& samples) {
  const LengthBlocks blocks(samples);
  const std::size_t methods = samples[0].size();
  Ranking ranking{.friedman = friedman_test(blocks.lengths),
                  .critical_difference = critical_difference(methods, samples.size()),
                  .mean_ranks = mean_ranks(blocks.lengths)};
  for (std::size_t first = 0; first < methods; ++first) {
    for (std::size_t second = first + 1; second < methods; ++second)
      ranking.pairs.push_back(test_pair(blocks, first, second));
  }
  adjust_by_holm(std::span(ranking.pairs));
  for (std::size_t subject = 0; subject < samples.size(); ++subject) {
    const std::vector<std::vector<double>> lengths = all_lengths_of(samples[subject]);
    ranking.kruskal_wallis.push_back(kruskal_wallis_test(lengths));
    for (const PairTest& pair : ranking.pairs)
      ranking.instance_tests.push_back(test_on_instance(lengths, subject, pair));
    adjust_by_holm(std::span(ranking.instance_tests).last(ranking.pairs.size()));
  }
  return ranking;
}

}  // namespace swarmtsp
