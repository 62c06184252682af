#include "proof/branching.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace swarmtsp::proof {
namespace {

using ScoredQuestion = std::pair<double, Question>;

std::vector<Question> best_of(std::vector<ScoredQuestion> scored, std::size_t count) {
  std::ranges::stable_sort(scored, std::greater{}, &ScoredQuestion::first);
  std::vector<Question> questions;
  for (const auto& [score, question] : scored) {
    if (questions.size() < count) questions.push_back(question);
  }
  return questions;
}

// `yes` is the solution's answer, from 0 to 1. Long edges tend to matter more.
double promise_of(double yes, double cost) {
  return yes * (1 - yes) * std::sqrt(std::sqrt(cost + 1));
}

// Those that the solution uses.
std::vector<int> used_columns(const Relaxation& relaxation) {
  std::vector<int> used;
  for (int index = 0; index < std::ssize(relaxation.columns()); ++index) {
    if (relaxation.value(index) > epsilon) used.push_back(index);
  }
  return used;
}

std::vector<ScoredQuestion> open_edges(const Relaxation& relaxation, std::span<const int> used) {
  std::vector<ScoredQuestion> scored;
  for (const int index : used) {
    const Column& column = relaxation.columns()[index];
    const double value = relaxation.value(index);
    if (!column.is_fixed() && value < 1 - epsilon)
      scored.emplace_back(promise_of(value, static_cast<double>(column.cost)), index);
  }
  return scored;
}

// The sets of the cuts whose borders weigh about 3 (Clochard and Naddef, 1993). Where many edges
// are alike, another takes the place of one that is fixed, but one of these decides on them all.
std::vector<ScoredQuestion> open_borders(const Relaxation& relaxation, std::span<const int> used) {
  std::set<NodeSet> sets;
  for (const SharedCut& cut : relaxation.cuts()) {
    for (const NodeSet& set : cut->sets()) {
      if (set.size() > 2) sets.insert(set);
    }
  }
  std::vector<ScoredQuestion> scored;
  for (const NodeSet& set : sets) {
    double border = 0;
    double cost = 0;
    for (const int index : used) {
      const Column& column = relaxation.columns()[index];
      if (!set.separates(column.edge)) continue;
      border += relaxation.value(index);
      cost += relaxation.value(index) * static_cast<double>(column.cost);
    }
    if (std::abs(border - 3) > 0.8) continue;
    scored.emplace_back(promise_of(border / 2 - 1, cost / border),
                        Cut::subtour(set, relaxation.nodes()));
  }
  return scored;
}

std::vector<ScoredQuestion> tried(Relaxation& relaxation, std::span<const Question> questions,
                                  int pivots, Cost cutoff) {
  const std::vector<BranchGains> gains = relaxation.try_branches(questions, pivots, cutoff);
  std::vector<ScoredQuestion> scored;
  for (std::size_t index = 0; index < questions.size(); ++index) {
    constexpr double least = 1e-3;  // so that a gain on one side counts
    scored.emplace_back((gains[index].down + least) * (gains[index].up + least), questions[index]);
  }
  return scored;
}

}  // namespace

std::optional<Question> choose_branch(Relaxation& relaxation, Cost cutoff) {
  const std::vector<int> used = used_columns(relaxation);
  std::vector<Question> questions = best_of(open_edges(relaxation, used), 8);
  // A tour that the bound falls short of, by the solver's rounding, is branched on too.
  if (questions.empty()) {
    for (const int index : used) {
      if (!relaxation.columns()[index].is_fixed()) return index;
    }
    return std::nullopt;
  }
  std::ranges::move(best_of(open_borders(relaxation, used), 8), std::back_inserter(questions));

  // A few pivots on many, and then many on the best few.
  for (const auto& [pivots, kept] : {std::pair{8, 4}, {50, 1}})
    questions = best_of(tried(relaxation, questions, pivots, cutoff), kept);
  return questions[0];
}

}  // namespace swarmtsp::proof
