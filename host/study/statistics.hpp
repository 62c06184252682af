// Descriptive statistics, and the rank tests that compare methods. The tests follow SciPy's.
#pragma once

#include <vector>

namespace swarmtsp {

struct Summary {
  double least = 0;
  double lower_quartile = 0;
  double median = 0;
  double upper_quartile = 0;
  double greatest = 0;
  double mean = 0;
  double deviation = 0;              // of a sample; 0 for one value
  std::vector<double> samples = {};  // in the order that they were given
};

// All 0 for no values.
Summary summarise(const std::vector<double>& samples);

// 1 for the least. Equal values share the mean of their ranks.
std::vector<double> ranks_of(const std::vector<double>& values);

struct TestResult {
  double statistic = 0;
  double p = 1;
};

// Each block has one value for each method.
using Blocks = std::vector<std::vector<double>>;
std::vector<double> mean_ranks(const Blocks& blocks);
// Corrected for ties, with the chi-square approximation.
TestResult friedman_test(const Blocks& blocks);

// Two-sided, with zeros left out. Exact for up to 13 pairs, or 50 if none is tied or zero; beyond
// that the normal approximation, corrected for ties.
TestResult wilcoxon_test(const std::vector<double>& differences);

// Mann and Whitney's test of two independent samples, two-sided. Its statistic counts the pairs in
// which the first is greater, and ties by half. Exact if a sample has at most 8 values and none are
// tied; else the normal approximation, corrected for ties and continuity.
TestResult mann_whitney_test(const std::vector<double>& first, const std::vector<double>& second);

// Kruskal and Wallis's test of whether any of several independent samples differs. Corrected for
// ties, with the chi-square approximation.
TestResult kruskal_wallis_test(const std::vector<std::vector<double>>& samples);

// The mean of so many values with this deviation is within this of the true mean, with 95%
// confidence by Student's t. Infinite for one value.
double confidence_margin(double deviation, std::size_t count);

// Nemenyi's: mean ranks that are further apart than this differ at the level of 5% (Demšar, 2006).
double critical_difference(std::size_t methods, std::size_t blocks);

// Holm's correction for making all of these tests.
std::vector<double> holm_adjusted(const std::vector<double>& p_values);

}  // namespace swarmtsp
