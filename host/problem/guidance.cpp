#include "problem/guidance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

std::size_t scored_width(const Heuristic& heuristic, int cities) {
  return heuristic.scores.size() / cities;
}

int scored_city(const Heuristic& heuristic, std::size_t entry, std::size_t width) {
  return heuristic.neighbours.empty() ? static_cast<int>(entry % width)
                                      : heuristic.neighbours[entry];
}

// The edges from one city of the problem, in the order of their promise.
class ScoredRow {
 public:
  struct Entry {
    double seeming_length;
    Cost cost;
    City city;
    auto operator<=>(const Entry&) const = default;
  };

  ScoredRow(const Heuristic& heuristic, const ReducedInstance& reduced, const Problem& problem)
      : heuristic_(heuristic),
        reduced_(reduced),
        problem_(problem),
        width_(scored_width(heuristic, reduced.data().cities)),
        reached_at_(reduced.data().cities + 1, -1),
        listed_for_(problem.cities(), -1) {
    for (City city = 0; city < problem.cities(); ++city)
      reached_at_[reduced.entrance(problem.source_city(city))] = city;
  }

  std::span<const Entry> best_of(City from, std::span<const City> nearest) {
    from_ = listed_for_[from] = from;
    entries_.clear();
    if (problem_.partner(from) >= 0) add(problem_.partner(from), -1);
    const std::size_t row = reduced_.exit(problem_.source_city(from));
    const bool is_dummy = std::cmp_equal(row, reduced_.data().cities);
    for (std::size_t entry = row * width_; !is_dummy && entry < (row + 1) * width_; ++entry) {
      const City to = reached_at_[scored_city(heuristic_, entry, width_)];
      if (to >= 0 && heuristic_.scores[entry] > 0 && is_allowed(to))
        add(to, std::min(1 / heuristic_.scores[entry], 1e300));
    }
    for (const City to : nearest) add(to, is_dummy ? 1 : HUGE_VAL);
    std::ranges::partial_sort(entries_, entries_.begin() + std::ssize(nearest), std::less());
    return std::span(entries_).first(nearest.size());
  }

 private:
  [[nodiscard]] bool is_allowed(City to) const {
    return !reduced_.has_forbidden_edges() ||
           reduced_.allowed(problem_.source_city(from_), problem_.source_city(to));
  }

  void add(City to, double seeming_length) {
    if (std::exchange(listed_for_[to], from_) != from_)
      entries_.push_back({seeming_length, problem_.metric().cost(from_, to), to});
  }

  const Heuristic& heuristic_;
  const ReducedInstance& reduced_;
  const Problem& problem_;
  std::size_t width_;
  std::vector<City> reached_at_;  // for each city of the instance
  std::vector<City> listed_for_;
  City from_ = 0;
  std::vector<Entry> entries_;
};

}  // namespace

void check_heuristic(const Heuristic& heuristic, int cities) {
  const std::size_t width = scored_width(heuristic, cities);
  const std::size_t expected =
      heuristic.neighbours.empty() ? core::row_start(cities, cities) : heuristic.neighbours.size();
  if (heuristic.scores.size() != expected || width * cities != expected) {
    throw OptionError(fmt::format(
        "the heuristic has {} scores, and needs one for each pair of the {} cities, or for each "
        "of as many neighbours at every city",
        heuristic.scores.size(), cities));
  }
  for (std::size_t entry = 0; entry < expected; ++entry) {
    const int to = scored_city(heuristic, entry, width);
    if (to < 0 || to >= cities)
      throw OptionError(fmt::format(
          "the heuristic has the neighbour {}, and the cities are 0 to {}", to, cities - 1));
    // 1 / distance is infinite on the diagonal, which is no edge.
    const double score = heuristic.scores[entry];
    if (static_cast<std::size_t>(to) != entry / width && !(score >= 0 && std::isfinite(score))) {
      throw OptionError(
          fmt::format("the heuristic must be finite and not negative, and from {} to {} it is {}",
                      entry / width, to, score));
    }
  }
}

Guidance::Guidance(const Heuristic& heuristic, const ReducedInstance& reduced,
                   const Problem& problem, const Neighbours& nearest, const Deadline& deadline)
    : lists(nearest),
      given_width(static_cast<int>(scored_width(heuristic, reduced.data().cities))) {
  DeadlinePoller poller(deadline);
  ScoredRow row(heuristic, reduced, problem);
  for (City from = 0; from < problem.cities(); ++from) {
    poller.spend(30.0 * (given_width + lists.width));
    std::size_t edge = core::row_start(from, lists.stride);
    for (const auto& [seeming_length, cost, to] :
         row.best_of(from, std::span(nearest.view().of(from), lists.width))) {
      seeming_lengths.push_back(seeming_length);
      lists.costs[edge] = cost;
      lists.cities[edge++] = to;
    }
  }
}

}  // namespace swarmtsp
