// People write 1e30 for a missing road, and on that scale all other distances would round to 0. So
// the entries of such a matrix are put in tiers by magnitude. The empty range under each tier is
// shrunk, but only so far that one of its entries still outweighs all the lower ones of a tour.
#pragma once

#include <cmath>
#include <span>
#include <vector>

namespace swarmtsp {

struct Interval {
  double low;
  double high;
};

class Tiers {
 public:
  // One tier, which changes nothing.
  Tiers() = default;
  // `magnitudes` cover those of all entries but 0, in ascending order. The lowest tier holds those
  // up to `usual` at least. A tour has `edges` entries, and none is below `least`.
  Tiers(std::span<const Interval> magnitudes, double usual, int edges, double least);

  [[nodiscard]] bool any() const { return !tiers_.empty(); }

  // It keeps the order of entries, and leaves those of the lowest tier as they are.
  [[nodiscard]] double shrunk(double entry) const {
    for (const Tier& tier : tiers_) {
      if (const double above = std::abs(entry) - tier.low; above >= 0)
        return std::copysign(tier.start + above * tier.slope, entry);
    }
    return entry;
  }

  // What the entries of a tour can sum to, if they sum to this when shrunk. No tour with a greater
  // shrunk sum is below the interval.
  [[nodiscard]] Interval sum_of(double shrunk_sum) const;

 private:
  struct Tier {
    double low;
    double start;  // what `low` is shrunk to
    double slope;  // 1 if its entries are so alike that a sum tells how many they are
    double error;  // else how far the lower entries can put a sum off
    bool any_negative;
  };

  std::vector<Tier> tiers_;  // the highest first, and without the lowest
};

}  // namespace swarmtsp
