// A comb in a support graph, while its sets are changed to make it violated. Teeth are grown by
// maximum adjacency (Naddef and Thienel, 2002), and vertices are moved as in the tightening of
// Applegate, Bixby, Chvátal and Cook (2006, chapter 10).
#pragma once

#include <array>

#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

class Comb {
 public:
  explicit Comb(const SupportGraph& graph);

  // These start anew, and return whether the sets have the form of a comb.
  bool find_teeth_for(std::span<const int> handle);
  // Of a star, it takes the handle of median size. A vertex whose nodes the cut parts goes with one
  // of them. `vertices` has each node's.
  bool take_over(const Cut& cut, std::span<const int> vertices);

  // By how much the borders weigh more than a tour's must. Below 0 the comb is violated.
  [[nodiscard]] double slack() const;
  // Moves single vertices while that lowers the slack.
  void tighten();
  [[nodiscard]] std::vector<int> handle() const;
  [[nodiscard]] SharedCut cut() const;

 private:
  static constexpr int none = -1;

  struct Membership {
    bool in_handle = false;
    bool listed = false;
    int tooth = none;
  };

  struct Tooth {
    std::vector<int> vertices;
    double border;
  };

  void clear();
  void set_handle(int vertex, bool in_handle);
  void set_tooth(int vertex, int tooth);
  void add_tooth(const Tooth& tooth);
  Tooth grown(int one, int other, double weight);
  bool improve(int vertex, bool grows);
  [[nodiscard]] bool is_needed_by_tooth(int vertex) const;

  const SupportGraph& graph_;
  std::vector<Membership> memberships_;
  std::vector<int> listed_;                      // the vertices that are or were in a set
  std::vector<std::array<int, 2>> tooth_sizes_;  // outside the handle, and in it
  std::vector<double> attached_;                 // all 0, unless a tooth is being grown
};

}  // namespace swarmtsp::proof
