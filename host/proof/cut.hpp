// An inequality that every tour keeps: it crosses the borders of some sets of nodes so many times
// at least. A cut can be made only as one of the kinds below, whose form is checked, so a fault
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
  [[nodiscard]] int nodes_shared_with(const NodeSet& other) const;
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
  static SharedCut comb(const NodeSet& handle, std::vector<NodeSet> teeth, int graph_size) {
    return star({&handle, 1}, std::move(teeth), graph_size);
  }
  // Combs with the same teeth, each handle within the next. In their sum a tooth need count only as
  // often as handles in a row part it alike (Fleischmann, 1988; Naddef and Thienel, 2002).
  static SharedCut star(std::span<const NodeSet> handles, std::vector<NodeSet> teeth,
                        int graph_size);

  [[nodiscard]] bool is_subtour() const { return sets_.size() == 1; }
  // The handles come first. A tooth stands as often as it counts.
  [[nodiscard]] const std::vector<NodeSet>& sets() const { return sets_; }
  [[nodiscard]] std::span<const NodeSet> handles() const {
    return std::span(sets_).first(handles_);
  }
  // Each once. A subtour cut has none.
  [[nodiscard]] std::vector<NodeSet> teeth() const;
  [[nodiscard]] int least_crossings() const { return least_crossings_; }

  friend auto operator<=>(const Cut&, const Cut&) = default;

 private:
  Cut() = default;

  std::vector<NodeSet> sets_;
  std::size_t handles_ = 1;
  int least_crossings_ = 2;
};

// What a subproblem demands of a tour: `sign` times its crossings of a cut's borders is `least` or
// more. A tour crosses a border an even number of times, so the last two kinds leave none out.
struct Constraint {
  static Constraint keeping(const SharedCut& cut) { return {cut, 1, cut->least_crossings()}; }
  static Constraint at_most_twice(const SharedCut& subtour) { return {subtour, -1, -2}; }
  static Constraint at_least_four_times(const SharedCut& subtour) { return {subtour, 1, 4}; }

  [[nodiscard]] bool is_branch() const { return least != cut->least_crossings(); }

  SharedCut cut;
  int sign;
  int least;
};

struct ViolatedCut {
  SharedCut cut;
  double violation;
};

// A smaller violation is the solver's rounding, or gains nothing.
inline constexpr double least_violation = 1e-3;
// Combs and stars are so many that those with less are not worth a row.
inline constexpr double least_comb_violation = 0.01;

}  // namespace swarmtsp::proof
