#include "study/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace swarmtsp {
namespace {

std::vector<std::size_t> rising_order(const std::vector<double>& values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return values[a] < values[b]; });
  return order;
}

// The sum of t^3 - t over each group of t equal values.
double tie_weight(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  double weight = 0;
  for (auto first = values.begin(); first != values.end();) {
    const auto end = std::upper_bound(first, values.end(), *first);
    const auto count = static_cast<double>(end - first);
    weight += count * count * count - count;
    first = end;
  }
  return weight;
}

// For whole degrees of freedom the tail is a finite sum.
double chi_square_tail(double statistic, int degrees) {
  const double half = statistic / 2;
  if (half <= 0) return 1;
  double tail = degrees % 2 == 0 ? 0 : std::erfc(std::sqrt(half));
  for (int twice = degrees % 2; twice < degrees; twice += 2) {
    const double power = twice / 2.0;
    tail += std::exp(power * std::log(half) - half - std::lgamma(power + 1));
  }
  return std::min(tail, 1.0);
}

// The chance that random signs give a sum of positive ranks of at most `limit`.
double signed_rank_tail(const std::vector<double>& ranks, double limit) {
  std::vector<double> chances(std::lround(2 * limit) + 1);  // by twice the sum, which is whole
  chances[0] = 1;
  for (const double rank : ranks) {
    const auto step = std::lround(2 * rank);
    for (auto sum = std::ssize(chances) - 1; sum >= 0; --sum) {
      chances[sum] = (chances[sum] + (sum >= step ? chances[sum - step] : 0)) / 2;
    }
  }
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

}  // namespace

Summary summarise(std::vector<double> values) {
  if (values.empty()) return {};
  std::sort(values.begin(), values.end());
  const auto count = static_cast<double>(values.size());
  const auto quantile = [&](double share) {
    const double place = share * (count - 1);
    const double below = values[static_cast<std::size_t>(place)];
    const double above = values[static_cast<std::size_t>(std::ceil(place))];
    return below + (above - below) * (place - std::floor(place));
  };
  // Counted from the least, so that equal values have exactly that mean.
  double excess = 0;
  for (const double value : values) excess += value - values.front();
  const double mean = values.front() + excess / count;
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return {values.front(),
          quantile(0.25),
          quantile(0.5),
          quantile(0.75),
          values.back(),
          mean,
          count > 1 ? std::sqrt(squares / (count - 1)) : 0};
}

std::vector<double> ranks_of(const std::vector<double>& values) {
  const std::vector<std::size_t> order = rising_order(values);
  std::vector<double> ranks(values.size());
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && values[order[end]] == values[order[first]]) ++end;
    for (std::size_t place = first; place < end; ++place) {
      ranks[order[place]] = static_cast<double>(first + end + 1) / 2;
    }
  }
  return ranks;
}

std::vector<double> mean_ranks(const Blocks& blocks) {
  std::vector<double> means(blocks.front().size());
  for (const std::vector<double>& block : blocks) {
    const std::vector<double> ranks = ranks_of(block);
    for (std::size_t method = 0; method < means.size(); ++method) means[method] += ranks[method];
  }
  for (double& mean : means) mean /= static_cast<double>(blocks.size());
  return means;
}

TestResult friedman_test(const Blocks& blocks) {
  const auto count = static_cast<double>(blocks.size());
  const auto methods = static_cast<double>(blocks.front().size());
  double ties = 0;
  for (const std::vector<double>& block : blocks) ties += tie_weight(block);
  const double untied = 1 - ties / (count * methods * (methods * methods - 1));
  if (untied <= 0) return {};
  double spread = 0;
  for (const double rank : mean_ranks(blocks)) spread += std::pow(rank - (methods + 1) / 2, 2);
  const double statistic = 12 * count / (methods * (methods + 1)) * spread / untied;
  return {statistic, chi_square_tail(statistic, static_cast<int>(methods) - 1)};
}

TestResult wilcoxon_test(const std::vector<double>& differences) {
  std::vector<double> sizes;
  std::vector<bool> positive;
  for (const double difference : differences) {
    if (difference == 0) continue;
    sizes.push_back(std::abs(difference));
    positive.push_back(difference > 0);
  }
  if (sizes.empty()) return {};
  const std::vector<double> ranks = ranks_of(sizes);
  const auto count = static_cast<double>(sizes.size());
  const double total = count * (count + 1) / 2;
  double plus = 0;
  for (std::size_t pair = 0; pair < ranks.size(); ++pair) plus += positive[pair] ? ranks[pair] : 0;
  const double statistic = std::min(plus, total - plus);

  const double ties = tie_weight(sizes);
  const bool plain = ties == 0 && sizes.size() == differences.size();
  if (differences.size() <= (plain ? 50 : 13)) {
    return {statistic, std::min(2 * signed_rank_tail(ranks, statistic), 1.0)};
  }
  const double variance = (count * (count + 1) * (2 * count + 1) - ties / 2) / 24;
  return {statistic, std::erfc((total / 2 - statistic) / std::sqrt(2 * variance))};
}

std::vector<double> holm_adjusted(const std::vector<double>& p_values) {
  std::vector<double> adjusted(p_values.size());
  auto tests_left = static_cast<double>(p_values.size());
  double floor = 0;
  for (const std::size_t test : rising_order(p_values)) {
    adjusted[test] = floor = std::clamp(p_values[test] * tests_left--, floor, 1.0);
  }
  return adjusted;
}

}  // namespace swarmtsp
