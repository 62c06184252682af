#include "problem/cost_scale.hpp"

#include <bit>
#include <span>

namespace swarmtsp {
namespace {

// A tour's cost stays below 2^60, and an edge's is exact as a double.
double dearest_edge(int edges) { return std::min(0x1p50, 0x1p60 / edges); }

// Calls `act` with each entry of a row, but not with the diagonal or a missing edge.
template <class Act>
void for_entries(const InstanceData& data, City from, Act act) {
  const double* row = &data.matrix[core::row_start(from, data.cities)];
  for (City to = 0; to < data.cities; ++to) {
    if (to != from && row[to] != HUGE_VAL) act(row[to]);
  }
}

double lower_quartile(std::vector<double> values, double if_none) {
  std::erase(values, HUGE_VAL);
  if (values.empty()) return if_none;
  const auto quartile = values.begin() + std::ssize(values) / 4;
  std::nth_element(values.begin(), quartile, values.end());
  return *quartile;
}

// Of a matrix, in the given units.
struct Entries {
  Entries(const InstanceData& data, CostScale::Units units, DeadlinePoller& poller) {
    std::vector<double> smallest;
    for (City from = 0; from < data.cities; ++from) {
      poller.spend(2.0 * data.cities);
      double small = HUGE_VAL;
      for_entries(data, from, [&](double distance) {
        const double entry = units.of(distance);
        least = std::min(least, entry);
        greatest = std::max(greatest, entry);
        small = std::min(small, entry == 0 ? HUGE_VAL : std::abs(entry));
        whole = whole && (std::abs(distance) >= 0x1p53 ||
                          distance == static_cast<double>(static_cast<Cost>(distance)));
      });
      smallest.push_back(small);
    }
    usual = lower_quartile(std::move(smallest), 1);
    if (least > greatest) least = greatest = 0;
  }

  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  double usual;  // the magnitude of a short edge
  bool whole = true;
};

// A short edge of a matrix of whole numbers, or 0 if taking that off some other entry would round.
// Zeros do not count, since a depot or a repeated city has those whatever the others have.
double origin_of(const InstanceData& data, DeadlinePoller& poller) {
  std::vector<double> shortest(data.cities, HUGE_VAL);
  Interval range{0, 0};  // of the entries that are not far beyond exact ones
  for (City from = 0; from < data.cities; ++from) {
    poller.spend(2.0 * data.cities);
    for_entries(data, from, [&](double entry) {
      if (entry == 0 || std::abs(entry) >= 0x1p54) return;
      shortest[from] = std::min(shortest[from], entry);
      range = {std::min(range.low, entry), std::max(range.high, entry)};
    });
  }
  const double origin = lower_quartile(std::move(shortest), 0);
  return std::max(range.high - origin, origin - range.low) < 0x1p53 ? origin : 0;
}

// For each binary exponent that an entry has, the least and the greatest magnitude with it.
std::vector<Interval> magnitudes_of(const InstanceData& data, CostScale::Units units,
                                    DeadlinePoller& poller) {
  std::vector<Interval> by_exponent(2048, {HUGE_VAL, 0});
  for (City from = 0; from < data.cities; ++from) {
    poller.spend(3.0 * data.cities);
    for_entries(data, from, [&](double distance) {
      const double size = std::abs(units.of(distance));
      Interval& alike = by_exponent[std::bit_cast<std::uint64_t>(size) >> 52];
      alike = {std::min(alike.low, size), std::max(alike.high, size)};
    });
  }
  std::erase_if(by_exponent, [](Interval alike) { return alike.high == 0; });
  return by_exponent;
}

// Each city needs two edges, so a closed tour has one of at least this length.
double longest_needed(const InstanceData& data, DeadlinePoller& poller) {
  double needed = -HUGE_VAL;
  for (City city = 0; city < data.cities; ++city) {
    poller.spend(10.0 * data.cities);
    double one = HUGE_VAL;
    double two = HUGE_VAL;
    for (City other = 0; other < data.cities; ++other) {
      if (other == city) continue;
      const double out = data.distance(city, other);
      two = std::min(two, data.symmetric ? std::max(one, out) : data.distance(other, city));
      one = std::min(one, out);
    }
    for (const double edge : {one, two})
      needed = edge == HUGE_VAL ? needed : std::max(needed, edge);
  }
  return needed;
}

}  // namespace

CostScale::CostScale(double longest, bool exact, int edges, double headroom)
    : edges_(edges),
      edges_with_distances_(edges),
      longest_(longest),
      exact_(exact && longest * headroom <= dearest_edge(edges)) {
  // A power of two, so that scaling itself rounds nothing.
  if (!exact_ && longest > 0)
    per_unit_ = std::ldexp(1.0, std::ilogb(dearest_edge(edges) / (longest * headroom)));
}

CostScale CostScale::of_points(const InstanceData& data, double longest, int edges,
                               double headroom) {
  CostScale scale(longest, data.rounded, edges, headroom);
  scale.units_.magnification = data.magnification;
  scale.whole_ = data.rounded;
  scale.rounds_ = !scale.exact_;
  return scale;
}

CostScale CostScale::of_matrix(const InstanceData& data, int edges, double headroom,
                               CommonOffset offset, DeadlinePoller& poller) {
  Units units{.magnification = data.magnification};
  Entries entries(data, units, poller);
  if (offset == CommonOffset::kept) entries.least = std::min(entries.least, 0.0);
  // Up to this, whole numbers stay exact, and short edges keep the digits of a float.
  const double precise =
      dearest_edge(edges) / headroom * (entries.whole ? 1 : entries.usual * 0x1p-24);
  Tiers tiers;
  double cap = HUGE_VAL;
  if (entries.greatest - entries.least > precise) {
    // Tiers go by magnitude, so an offset would hide how small the differences within one are.
    if (offset == CommonOffset::removed && entries.whole) {
      units.origin = origin_of(data, poller);
      entries = Entries(data, units, poller);
    }
    tiers = Tiers(magnitudes_of(data, units, poller), entries.usual, edges, entries.least);
    // What is still too long is hardly in a short tour, so it need not be told apart.
    const double needed =
        tiers.shrunk(std::max(units.of(longest_needed(data, poller)), -entries.least));
    cap = std::max(precise, needed * std::max(0x1p16, 8.0 * edges));
  }
  const double shift = tiers.shrunk(entries.least);
  const double longest = tiers.shrunk(entries.greatest) - shift;
  CostScale scale(std::min(longest, cap), entries.whole && !tiers.any() && longest <= cap, edges,
                  headroom);
  scale.units_ = units;
  scale.whole_ = entries.whole;
  scale.rounds_ = !entries.whole || scale.per_unit_ < 1;
  scale.caps_ = longest > cap;
  scale.tiers_ = std::move(tiers);
  scale.shift_ = shift;
  return scale;
}

void CostScale::add_constants(double fixed_length, Cost surcharges, int free_edges) {
  fixed_length_ = fixed_length;
  edges_with_distances_ = edges_ - free_edges;
  surcharges_ = surcharges;
}

// A tour's cost has more digits than a double.
Interval CostScale::sum_in_units(Cost tour_cost) const {
  const auto cost = static_cast<long double>(std::max<Cost>(tour_cost - surcharges_, 0));
  return tiers_.sum_of(static_cast<double>(cost / per_unit_ + static_cast<long double>(shift_) *
                                                                  edges_with_distances_));
}

Interval CostScale::sum_of(Cost tour_cost) const {
  const auto [low, high] = sum_in_units(tour_cost);
  const auto length = [&](double sum) {
    return std::fma(units_.origin, edges_with_distances_, sum / units_.magnification);
  };
  return {length(low), length(high)};
}

bool CostScale::may_be_capped(Cost tour_cost) const {
  return caps_ && tour_cost - surcharges_ >= cost(HUGE_VAL);
}

double CostScale::greatest_sum_of(Cost tour_cost) const {
  return may_be_capped(tour_cost) ? HUGE_VAL : sum_of(tour_cost).high;
}

double CostScale::length_of(Cost tour_cost) const {
  const auto [low, high] = sum_of(tour_cost);
  return (low + high) / 2 + fixed_length_;
}

double CostScale::least_length_of(Cost tour_cost) const {
  const double sum = sum_of(tour_cost - rounding()).low;
  const double magnitude =
      std::abs(sum) + std::abs(fixed_length_) + std::abs(units_.origin) * edges_;
  return sum + fixed_length_ - (exact_ && magnitude < 0x1p53 ? 0 : 1e-10 * magnitude);
}

bool CostScale::proves(Cost tour_cost) const {
  if (whole_) {
    const auto [low, high] = sum_in_units(tour_cost);
    return !rounds_ && !may_be_capped(tour_cost) && low == high;
  }
  const double least = sum_of(tour_cost - rounding()).low;
  return greatest_sum_of(tour_cost + rounding()) - least <= 1e-12 * std::abs(least);
}

Cost CostScale::cost_within(double length) const {
  // The length that a user copies from a result was rounded too.
  const double sum = length - fixed_length_ + (exact_ ? 0 : std::abs(length) * 0x1p-50);
  if (!(greatest_sum_of(surcharges_) <= sum)) return -1;
  Cost within = surcharges_;
  for (Cost step = Cost{1} << 60; step > 0; step /= 2)
    within += greatest_sum_of(within + step) <= sum ? step : 0;
  return within + rounding();
}

}  // namespace swarmtsp
