// Streets or aisles, and the shortest paths between the stops on them, by Dijkstra's method.
#pragma once

#include <span>
#include <vector>

#include "instance/strings.hpp"
#include "support/deadline.hpp"

namespace swarmtsp {

struct Arc {
  int from;
  int to;
  double cost;
};

class Network {
 public:
  // `stops` has each stop's node. No cost may be negative. If `symmetric`, each arc has its twin.
  Network(int nodes, std::span<const Arc> arcs, bool symmetric, std::vector<int> stops,
          Strings names);

  // From each stop to each, row by row, and infinite where there is no path. Throws Interrupted at
  // the deadline.
  [[nodiscard]] std::vector<double> costs_between_stops(int threads,
                                                        const Deadline& deadline) const;

  // The nodes along the shortest paths through these stops, in turn.
  [[nodiscard]] std::vector<int> walk(std::span<const int> visits) const;

  [[nodiscard]] const std::vector<int>& stops() const { return stops_; }
  [[nodiscard]] const Strings& names() const { return names_; }

 private:
  class Search;
  struct Way {
    int to;
    double cost;
  };

  std::vector<std::size_t> first_way_;  // of each node, and then the end
  std::vector<Way> ways_;
  bool symmetric_;
  std::vector<int> stops_;
  Strings names_;
};

}  // namespace swarmtsp
