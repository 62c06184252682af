#include "study/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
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

// The chance that a random order of two samples has at most `limit` pairs the wrong way round. The
// counts are the coefficients of a Gaussian binomial.
double rank_sum_tail(std::size_t few, std::size_t many, std::size_t limit) {
  std::vector<long double> counts(limit + 1);
  counts[0] = 1;
  long double all = 1;
  for (std::size_t step = 1; step <= few; ++step) {
    for (std::size_t pairs = limit; pairs >= many + step; --pairs)
      counts[pairs] -= counts[pairs - many - step];
    for (std::size_t pairs = step; pairs <= limit; ++pairs) counts[pairs] += counts[pairs - step];
    all = all * static_cast<long double>(many + step) / static_cast<long double>(step);
  }
  return static_cast<double>(std::accumulate(counts.begin(), counts.end(), 0.0L) / all);
}

// The chance that Student's t is within this of 0 (Abramowitz and Stegun, 26.7.3 and 26.7.4).
double student_within(double t, std::size_t degrees) {
  const double angle = std::atan(t / std::sqrt(static_cast<double>(degrees)));
  const double cosine = std::cos(angle);
  double sum = 0;
  double term = degrees % 2 == 0 ? 1 : cosine;
  for (std::size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
    sum += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  return degrees % 2 == 0 ? std::sin(angle) * sum
                          : (angle + std::sin(angle) * sum) * 2 / std::numbers::pi;
}

// The chance that so many standard normal values lie within this range.
double normal_range_within(double range, std::size_t count) {
  constexpr double step = 0.05;
  const auto below = [](double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; };
  double chance = 0;
  for (int index = -180; index <= 180; ++index) {
    const double z = step * index;
    chance += std::exp(-z * z / 2) *
              std::pow(below(z) - below(z - range), static_cast<double>(count - 1));
  }
  return chance * step * static_cast<double>(count) / std::sqrt(2 * std::numbers::pi);
}

// Where a rising chance reaches 95%.
template <class Chance>
double bound_of_confidence(Chance chance) {
  double low = 0;
  double high = 16;
  for (int halving = 0; halving < 50; ++halving)
    (chance((low + high) / 2) < 0.95 ? low : high) = (low + high) / 2;
  return high;
}

}  // namespace

Summary summarise(const std::vector<double>& samples) {
  if (samples.empty()) return {};
  std::vector<double> values = samples;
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
          count > 1 ? std::sqrt(squares / (count - 1)) : 0,
          samples};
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

TestResult mann_whitney_test(const std::vector<double>& first, const std::vector<double>& second) {
  std::vector<double> all = first;
  all.insert(all.end(), second.begin(), second.end());
  const std::vector<double> ranks = ranks_of(all);
  const auto firsts = static_cast<double>(first.size());
  const auto count = static_cast<double>(all.size());
  const double pairs = firsts * (count - firsts);
  const double statistic = std::accumulate(ranks.begin(), ranks.begin() + std::ssize(first), 0.0) -
                           firsts * (firsts + 1) / 2;
  const double lesser = std::min(statistic, pairs - statistic);
  const double ties = tie_weight(all);
  const std::size_t few = std::min(first.size(), second.size());
  if (few <= 8 && ties == 0)
    return {
        statistic,
        std::min(2 * rank_sum_tail(few, all.size() - few, static_cast<std::size_t>(lesser)), 1.0)};
  const double variance = pairs / 12 * (count + 1 - ties / (count * (count - 1)));
  if (variance <= 0) return {statistic, 1};
  return {statistic,
          std::min(std::erfc((pairs / 2 - lesser - 0.5) / std::sqrt(2 * variance)), 1.0)};
}

TestResult kruskal_wallis_test(const std::vector<std::vector<double>>& samples) {
  std::vector<double> all;
  for (const std::vector<double>& sample : samples)
    all.insert(all.end(), sample.begin(), sample.end());
  const auto count = static_cast<double>(all.size());
  const double untied = 1 - tie_weight(all) / (count * count * count - count);
  if (untied <= 0) return {};
  const std::vector<double> ranks = ranks_of(all);
  double spread = 0;
  for (auto first = ranks.begin(); const std::vector<double>& sample : samples) {
    const auto size = static_cast<double>(sample.size());
    const double mean = std::accumulate(first, first + std::ssize(sample), 0.0) / size;
    spread += size * std::pow(mean - (count + 1) / 2, 2);
    first += std::ssize(sample);
  }
  const double statistic = 12 / (count * (count + 1)) * spread / untied;
  return {statistic, chi_square_tail(statistic, static_cast<int>(samples.size()) - 1)};
}

double confidence_margin(double deviation, std::size_t count) {
  if (count < 2) return HUGE_VAL;
  const double t =
      bound_of_confidence([=](double value) { return student_within(value, count - 1); });
  return t * deviation / std::sqrt(static_cast<double>(count));
}

double critical_difference(std::size_t methods, std::size_t blocks) {
  const double range =
      bound_of_confidence([=](double value) { return normal_range_within(value, methods); });
  return range *
         std::sqrt(static_cast<double>(methods * (methods + 1)) / static_cast<double>(12 * blocks));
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
