#include "constraints/existence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "instance/route.hpp"

namespace swarmtsp {
namespace {

constexpr int most_stops_tried_in_full = 20;
// The other proofs look at every edge, as reading a matrix has done anyway.
constexpr int most_points_examined = 5000;

class InfeasibilityProofs {
 public:
  InfeasibilityProofs(const ReducedInstance& reduced, const Deadline& deadline)
      : reduced_(reduced), size_(reduced.count()), poller_(deadline) {}

  void check_all() {
    check_isolation();
    if (size_ <= 2) return;
    check_degrees();
    check_connectivity(true);
    if (!reduced_.data().symmetric) check_connectivity(false);
  }

 private:
  [[nodiscard]] std::string text(Stop stop) const {
    const City city = stop == reduced_.dummy() ? reduced_.exit(stop) : reduced_.entrance(stop);
    return city == reduced_.data().cities ? "the route's end"
                                          : city_text(reduced_.instance(), city);
  }

  [[nodiscard]] bool linked(Stop from, Stop to, bool outwards) const {
    return from != to && (outwards ? reduced_.allowed(from, to) : reduced_.allowed(to, from));
  }

  // First, since such a stop may leave others short of edges, which are not to blame.
  void check_isolation() {
    for (const bool outwards : {false, true}) {
      for (Stop stop = 0; stop < size_; ++stop) {
        Stop other = 0;
        while (other < size_ && !linked(stop, other, outwards)) ++other;
        poller_.spend(10.0 * other);
        if (other < size_) continue;
        no_tour_exists(text(stop) + (outwards ? " cannot be left" : " cannot be reached") +
                       " by any allowed edge");
      }
    }
  }

  [[noreturn]] void refuse(const std::string& reason) const {
    no_tour_for_lack_of_edges(reduced_.data(), reason);
  }

  [[nodiscard]] bool has_another_way(Stop stop, Stop known, bool outwards) const {
    for (Stop other = 0; other < size_; ++other) {
      if (other != known && linked(stop, other, outwards)) return true;
    }
    return false;
  }

  // A stop with no edge to spare needs all that it has, and its neighbours cannot serve everyone.
  void check_degrees() {
    const std::size_t needed = reduced_.data().symmetric ? 2 : 1;
    for (const bool outwards : {true, false}) {
      std::vector<std::size_t> claims(size_);
      for (Stop stop = 0; stop < size_; ++stop) {
        poller_.spend(10.0 * size_);
        std::vector<Stop> ways;
        for (Stop other = 0; other < size_ && ways.size() <= needed; ++other) {
          if (linked(stop, other, outwards)) ways.push_back(other);
        }
        if (ways.size() < needed ||
            (ways.size() == 1 && !has_another_way(stop, ways[0], !outwards)))
          refuse(text(stop) + " has too few allowed edges to be reached and left again");
        if (ways.size() > needed) continue;
        for (const Stop other : ways) {
          if (++claims[other] > needed)
            refuse("with the forbidden edges, too many cities must be next to " + text(other));
        }
      }
    }
  }

  // A depth-first search. It also finds a stop that alone joins two parts (Hopcroft and Tarjan).
  void check_connectivity(bool outwards) {
    std::vector<int> found_as(size_, -1);
    std::vector<int> earliest(size_);
    std::vector<Stop> next_tried(size_);
    std::vector<Stop> path{0};
    found_as[0] = 0;
    for (int found = 1; !path.empty();) {
      const Stop at = path.back();
      if (const Stop other = next_tried[at]++; other < size_) {
        poller_.spend(10);
        if (!linked(at, other, outwards)) continue;
        if (found_as[other] < 0) {
          earliest[other] = found_as[other] = found++;
          path.push_back(other);
        }
        earliest[at] = std::min(earliest[at], found_as[other]);
        continue;
      }
      path.pop_back();
      if (path.empty()) break;
      const Stop parent = path.back();
      earliest[parent] = std::min(earliest[parent], earliest[at]);
      if (reduced_.data().symmetric && earliest[at] >= found_as[parent] && found_as[at] > 1)
        refuse("with the forbidden edges, it would have to pass twice through " + text(parent));
    }
    const auto lost = static_cast<Stop>(std::ranges::find(found_as, -1) - found_as.begin());
    if (lost < size_)
      refuse(fmt::format("forbidden edges cut {} off from {}", text(lost), text(0)));
  }

  const ReducedInstance& reduced_;
  int size_;
  DeadlinePoller poller_;
};

// For each set of the other stops, finds where a path from stop 0 through just those can end.
std::vector<Stop> try_all_orders(const ReducedInstance& reduced) {
  const int size = reduced.count();
  std::vector<unsigned> ways_in(size);
  std::vector<unsigned> partner_bit(size);
  for (Stop to = 0; to < size; ++to) {
    for (Stop from = 0; from < size; ++from)
      ways_in[to] |= reduced.allowed(from, to) ? 1U << from : 0;
    if (reduced.partner(to) != no_stop) partner_bit[to] = 1U << reduced.partner(to);
  }
  // Once one partner is visited, only that one leads to the other.
  std::vector<unsigned> ends((std::size_t{1} << size) / 2);
  const auto ways = [&](unsigned set, Stop to) {
    return ends[set / 2] & ((set & partner_bit[to]) != 0 ? partner_bit[to] : ways_in[to]);
  };
  ends[0] = 1;
  const unsigned all = (1U << size) - 1;
  for (unsigned set = 1; set < all; set += 2) {
    for (unsigned rest = ends[set / 2] == 0 ? 0 : all & ~set; rest != 0; rest &= rest - 1) {
      const Stop to = std::countr_zero(rest);
      if (ways(set, to) != 0) ends[(set | 1U << to) / 2] |= 1U << to;
    }
  }
  const unsigned closing = ends[all / 2] & ways_in[0];
  if (closing == 0)
    no_tour_for_lack_of_edges(reduced.data(), "every order of the cities takes a forbidden edge");
  std::vector<Stop> order{std::countr_zero(closing)};
  for (unsigned set = all; order.back() != 0;) {
    set ^= 1U << order.back();
    order.push_back(std::countr_zero(ways(set, order.back())));
  }
  std::reverse(order.begin(), order.end());
  return order;
}

}  // namespace

std::optional<std::vector<Stop>> decide_existence(const ReducedInstance& reduced,
                                                  const Deadline& deadline) {
  if (reduced.count() > 1 &&
      (!reduced.data().matrix.empty() || reduced.count() <= most_points_examined))
    InfeasibilityProofs(reduced, deadline).check_all();
  if (reduced.count() > most_stops_tried_in_full) return std::nullopt;
  return try_all_orders(reduced);
}

}  // namespace swarmtsp
