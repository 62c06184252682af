// An inequality that every tour keeps: it crosses the borders of some sets of nodes so many times
// at least. A cut can be made only as one of the two kinds below, whose form is checked, so a fault
// in the search for cuts can weaken a bound but never make it false.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "proof/graph.hpp"

namespace swarmtsp::proof {

class NodeSet {
 public:
  struct Run {
    Node begin;
    Node end;

    friend auto operator<=>(Run, Run) = default;
  };

  explicit NodeSet(std::vector<Node> nodes);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }
  [[nodiscard]] bool contains(Node node) const;
  [[nodiscard]] bool separates(Edge edge) const {
    return contains(edge.low) != contains(edge.high);
  }
  // A set and the rest of a graph of this size have the same border.
  [[nodiscard]] NodeSet smaller_side(int graph_size) const;

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Run run : runs_) {
      for (Node node = run.begin; node < run.end; ++node) visit(node);
    }
  }

  friend auto operator<=>(const NodeSet&, const NodeSet&) = default;

 private:
  NodeSet() = default;

  int size_ = 0;
  std::vector<Run> runs_;  // rising, with gaps between them
};

class Cut;
using SharedCut = std::shared_ptr<const Cut>;

class Cut {
 public:
  // These return null if the sets do not have the form.
  // A tour enters and leaves any set that is neither empty nor all (Dantzig, Fulkerson and Johnson,
  // 1954).
  static SharedCut subtour(const NodeSet& set, int graph_size);
  // An odd number k of teeth, at least three, share no node, and each has nodes both in and outside
  // the handle. A tour crosses the borders 3k + 1 times (Grötschel and Padberg, 1979).
  static SharedCut comb(const NodeSet& handle, std::vector<NodeSet> teeth, int graph_size);

  // A comb's handle is the first.
  [[nodiscard]] const std::vector<NodeSet>& sets() const { return sets_; }
  [[nodiscard]] bool is_comb() const { return sets_.size() > 1; }
  [[nodiscard]] int least_crossings() const {
    return is_comb() ? 3 * static_cast<int>(sets_.size()) - 2 : 2;
  }

  friend auto operator<=>(const Cut&, const Cut&) = default;

 private:
  explicit Cut(std::vector<NodeSet> sets) : sets_(std::move(sets)) {}

  std::vector<NodeSet> sets_;
};

struct ViolatedCut {
  SharedCut cut;
  double violation;
};

// A smaller violation is the solver's rounding, or gains nothing.
inline constexpr double least_violation = 1e-3;

}  // namespace swarmtsp::proof
