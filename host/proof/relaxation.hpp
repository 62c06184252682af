// The linear relaxation of a subproblem: a value from 0 to 1 for each of some edges, which add up
// to 2 at each node, and keep some cuts.
//
// Dear artificial columns can make up for what a row lacks. So the programme always has a solution,
// and a subproblem without a tour shows itself by a high bound, as any other that is of no use.
#pragma once

#include <variant>

#include "proof/linear_programme.hpp"
#include "proof/pricing.hpp"
#include "proof/support_graph.hpp"

namespace swarmtsp::proof {

// What to branch on: whether a tour has a column's edge, or whether it crosses the border of a
// subtour cut more than twice.
using Question = std::variant<int, SharedCut>;

class Relaxation {
 public:
  // All that is needed to go on, on any thread.
  struct State {
    std::vector<Column> columns;
    std::vector<Constraint> constraints;
    LinearProgramme::Basis basis;  // may be empty

    // Of the graph's first edges, with no cuts.
    static State first(const Graph& graph);
    // Only the tours that give this answer are left.
    [[nodiscard]] State answered(const Question& question, bool yes) const;
    [[nodiscard]] std::size_t bytes() const;
  };

  Relaxation(const Graph& graph, const State& state, const Deadline& deadline);

  [[nodiscard]] State state() const;
  [[nodiscard]] int nodes() const { return graph_.size(); }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] std::vector<SharedCut> cuts() const;
  void add_edges(std::span<const Edge> edges);
  void add_cuts(std::span<const SharedCut> cuts);
  // Removes the cuts that have been slack in this many solutions in a row. Branches stay.
  void drop_slack_cuts(int solutions);
  // Removes the edges that are at 0, and whose reduced cost is above this.
  void drop_dear_edges(double reduced_cost);

  // False if the solver has failed. All below is about the last solution, in the graph's costs.
  bool solve();
  [[nodiscard]] double objective() const { return lp_.objective() / scale_; }
  [[nodiscard]] double value(int column) const { return lp_.value(artificials_ + column); }
  [[nodiscard]] SupportGraph support() const;
  [[nodiscard]] Duals duals() const;
  // A reduced cost that the solver cannot tell from 0.
  [[nodiscard]] Cost noise() const { return static_cast<Cost>(1e-7 / scale_); }
  // The cuts that were added and have since been tight, each once.
  std::vector<SharedCut> take_useful_cuts() { return std::exchange(useful_, {}); }
  std::vector<BranchGains> try_branches(std::span<const Question> questions, int pivots,
                                        Cost cutoff);

 private:
  // Since each node has two edges, a set's border can be counted by the edges within it instead.
  // The row takes whichever are fewer.
  struct Row {
    Constraint constraint;
    std::vector<bool> by_inner_edges;  // for each set
    int slack_for = 0;
    bool is_new = true;
  };

  struct Incidence {
    Node to;
    int column;
  };

  void add_columns(std::span<const Column> columns);
  Row make_row(const Constraint& constraint, SparseVectors& rows);
  void list_incidences();

  const Graph& graph_;
  int artificials_;
  double scale_;  // from a cost to the programme's
  LinearProgramme lp_;
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::vector<std::vector<Incidence>> incidences_;
  std::vector<SharedCut> useful_;
  std::vector<int> coefficients_;  // all 0 between rows
  std::vector<bool> in_set_;       // all false between sets
};

}  // namespace swarmtsp::proof
