// What is left to put in order once a route's constraints are taken into account. Its nodes are
// called stops.
//
// An open route is a closed tour through one more node, the dummy, and its start and end are edges
// fixed to that. Fixed edges form paths. The two ends of a path are stops, each the other's
// partner, and its inside is left out. On one-way distances a whole path is one stop. Any other
// node is a stop too.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "instance/instance_data.hpp"

namespace swarmtsp {

using Stop = std::int32_t;
inline constexpr Stop no_stop = -1;

class ReducedInstance {
 public:
  // Throws a NoTourError if the fixed edges, the start and the end contradict each other.
  explicit ReducedInstance(Instance instance);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const InstanceData& data() const { return InstanceData::of(instance_); }
  [[nodiscard]] int count() const { return count_; }
  // If not, each city is the stop of its own number, and any order of them is a tour.
  [[nodiscard]] bool constrained() const { return !ends_.empty(); }

  // The cities at which a tour reaches and leaves a stop. For the dummy, the number of cities.
  [[nodiscard]] City entrance(Stop stop) const {
    return constrained() ? paths_[ends_[stop].own] : stop;
  }
  [[nodiscard]] City exit(Stop stop) const {
    return constrained() && !data().symmetric ? paths_[ends_[stop].far] : entrance(stop);
  }
  [[nodiscard]] Stop partner(Stop stop) const {
    return constrained() ? ends_[stop].partner : no_stop;
  }
  // The stop that is reached at the dummy, unless the dummy is inside a path.
  [[nodiscard]] Stop dummy() const { return dummy_; }
  // Whether the dummy is fixed to a city, so that a tour is best built from there.
  [[nodiscard]] bool begins_at_dummy() const {
    return dummy_ != no_stop && ends_[dummy_].own != ends_[dummy_].far;
  }

  // Whether the way from one stop to another leads from the dummy or to it.
  [[nodiscard]] bool touches_dummy(Stop from, Stop to) const {
    return exit(from) == data().cities || to == dummy_;
  }
  // Where a walk begins so that it leaves the route's start first, or else its end. None if the
  // route has neither.
  [[nodiscard]] Stop first_stop() const;

  // A one-way route with only an end is searched from there, against all its edges.
  [[nodiscard]] bool backwards() const { return backwards_; }

  // Infinite if the edge is forbidden, and 0 to a partner and at the dummy.
  [[nodiscard]] double distance(Stop from, Stop to) const;
  [[nodiscard]] bool allowed(Stop from, Stop to) const;
  // The forbidden edges of the route, sorted. A matrix may have infinite entries besides.
  [[nodiscard]] const std::vector<std::pair<Stop, Stop>>& forbidden() const { return forbidden_; }
  [[nodiscard]] bool has_forbidden_edges() const { return !forbidden_.empty() || data().has_gaps; }
  [[nodiscard]] double fixed_length() const { return fixed_length_; }

  // Partners must be next to each other.
  [[nodiscard]] Tour tour_of(std::span<const Stop> order) const;
  // For a tour that keeps the constraints.
  [[nodiscard]] std::vector<Stop> order_of(const Tour& tour) const;

 private:
  struct PathEnd {
    int own;  // positions in `paths_`
    int far;
    Stop partner;
  };

  void add_path(int first, int last);
  void list_forbidden();
  [[nodiscard]] double city_distance(City from, City to) const;

  Instance instance_;
  int count_;
  bool backwards_;
  std::vector<City> paths_;  // all nodes, each path in its order
  std::vector<PathEnd> ends_;
  Stop dummy_ = no_stop;
  std::vector<std::pair<Stop, Stop>> forbidden_;
  std::vector<bool> gaps_;  // a matrix's infinite entries, small enough to stay in the cache
  double fixed_length_ = 0;
};

}  // namespace swarmtsp
