#include "constraints/incumbent.hpp"

#include <algorithm>
#include <numeric>

#include "constraints/existence.hpp"
#include "constraints/fallback_tour.hpp"
#include "constraints/repair.hpp"
#include "instance/route.hpp"
#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

void keep_shorter(std::optional<MeasuredTour>& kept, std::optional<MeasuredTour> other) {
  if (other && (!kept || other->length < kept->length)) kept = std::move(other);
}

// A closed tour may be given for an open route, and either way round if distances are symmetric.
MeasuredTour fitted_to_route(const Instance& instance, Tour tour) {
  const Route& route = instance.route();
  require_permutation(tour, instance.cities());
  const std::optional<std::string> fault = broken_constraint(instance, tour);
  std::optional<MeasuredTour> best;
  for (int turn = 0; turn < (instance.symmetric() ? 2 : 1); ++turn) {
    if (route.start || !route.open) {
      std::rotate(tour.begin(), std::ranges::find(tour, route.start.value_or(0)), tour.end());
    } else if (route.end) {
      std::rotate(tour.begin(), std::ranges::find(tour, *route.end) + 1, tour.end());
    }
    if (!broken_constraint(instance, tour)) keep_shorter(best, {{tour, instance.length(tour)}});
    if (!fault) break;
    std::reverse(tour.begin(), tour.end());
  }
  if (!best) throw Error("the initial tour " + fault.value_or("breaks the route"));
  return *std::move(best);
}

}  // namespace

std::optional<MeasuredTour> repaired_tour(const ReducedInstance& reduced, std::vector<Stop> order,
                                          const Deadline& deadline) {
  if (!repair(reduced, order, deadline)) return std::nullopt;
  Tour tour = reduced.tour_of(order);
  const double length = reduced.instance().length(tour);
  return {{std::move(tour), length}};
}

Incumbent::Incumbent(const ReducedInstance& reduced, const Tour& initial_tour, Deadline deadline)
    : reduced_(reduced), deadline_(std::move(deadline)) {
  if (!initial_tour.empty()) initial_ = fitted_to_route(reduced.instance(), initial_tour);
}

// A tour that can be repaired at once is worth a moment past the deadline.
Deadline Incumbent::repair_deadline() const {
  if (!deadline_.reached()) return deadline_;
  return {.time = Deadline::Clock::now() + std::chrono::milliseconds(40)};
}

void Incumbent::keep_in_reserve(std::vector<Stop> order) {
  if (initial_) return;
  if (repair(reduced_, order, repair_deadline())) {
    reserve_ = std::move(order);
  } else if (auto found = decide_existence(reduced_, repair_deadline())) {
    reserve_ = *std::move(found);
  }
}

void Incumbent::try_every_order() {
  std::vector<Stop> order(reduced_.count());
  std::iota(order.begin(), order.end(), 0);
  long double least = HUGE_VALL;  // two sums of whole numbers may round to one double
  do {
    const Tour tour = reduced_.tour_of(order);
    long double sum = 0;
    for (Stop from = order.back(); const Stop to : order)
      sum += reduced_.distance(std::exchange(from, to), to);
    if (sum >= least || broken_constraint(reduced_.instance(), tour)) continue;
    least = sum;
    found_ = {tour, reduced_.instance().length(tour)};
  } while (std::next_permutation(order.begin() + 1, order.end()));
  if (found_) return;
  decide_existence(reduced_, {});  // which may name the city that is to blame
  no_tour_for_lack_of_edges(reduced_.data(), "every order of the cities takes a forbidden edge");
}

void Incumbent::offer(std::vector<Stop> order) {
  keep_shorter(found_, repaired_tour(reduced_, std::move(order), repair_deadline()));
}

MeasuredTour Incumbent::result() {
  keep_shorter(found_, initial_);
  if (!found_) offer(reserve_.empty() ? fallback_tour(reduced_) : reserve_);
  if (found_) return *std::move(found_);
  throw NoTourError(
      "no tour was found that avoids the forbidden edges, but one may exist: try the default "
      "solver with more time",
      false);
}

}  // namespace swarmtsp
