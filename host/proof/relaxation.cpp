#include "proof/relaxation.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp::proof {
namespace {

// The solver's tolerances are absolute. It gets edges of some thousands on average, or as much more
// as lets it tell two tours apart.
double scale_for(const Graph& graph) {
  const auto tour_cost = static_cast<double>(std::max<Cost>(graph.tour_cost(), 1));
  const double usual = 4096.0 * graph.size() / tour_cost;
  if (!graph.exact()) return usual;
  return std::max(usual, std::min(1e-3 / static_cast<double>(graph.step()), 1e10 / tour_cost));
}

Exact rounded_dual(double dual) {
  return std::isnan(dual) ? 0 : static_cast<Cost>(std::clamp(dual, -0x1p62, 0x1p62));
}

}  // namespace

Relaxation::State Relaxation::State::first(const Graph& graph) {
  State state;
  for (const Edge edge : graph.first_edges())
    state.columns.push_back(
        {edge, graph.cost(edge), static_cast<std::int8_t>(graph.fixed(edge)), 1});
  return state;
}

Relaxation::State Relaxation::State::answered(const Question& question, bool yes) const {
  State state = *this;
  if (const int* column = std::get_if<int>(&question)) {
    state.columns[*column].lower = state.columns[*column].upper = yes ? 1 : 0;
  } else {
    const auto& cut = std::get<SharedCut>(question);
    state.constraints.push_back(yes ? Constraint::at_least_four_times(cut)
                                    : Constraint::at_most_twice(cut));
    state.basis.push_back(LinearProgramme::basic);
  }
  return state;
}

std::size_t Relaxation::State::bytes() const {
  constexpr std::size_t bytes_per_cut = 100;  // most are shared with other states
  return columns.size() * sizeof(Column) + constraints.size() * bytes_per_cut + basis.size();
}

Relaxation::Relaxation(const Graph& graph, const State& state, const Deadline& deadline)
    : graph_(graph),
      artificials_(graph.size() + 1),
      scale_(scale_for(graph)),
      lp_(deadline),
      incidences_(graph.size()),
      in_set_(graph.size()) {
  SparseVectors degrees;
  SparseVectors artificials;
  const double dear = 4 * scale_ * static_cast<double>(graph.tour_cost());
  artificials.close(0, 4.0 * graph.size(), dear);  // for all cuts
  for (Node node = 0; node < graph.size(); ++node) {
    degrees.close(2, 2);
    artificials.add_entry(node, 1);
    artificials.close(0, 2, dear);
  }
  lp_.add_rows(degrees);
  lp_.add_columns(artificials);
  add_columns(state.columns);
  SparseVectors rows;
  for (const Constraint& constraint : state.constraints)
    rows_.emplace_back(make_row(constraint, rows)).is_new = false;
  lp_.add_rows(rows);
  if (!state.basis.empty()) lp_.set_basis(state.basis);
}

Relaxation::State Relaxation::state() const {
  State state{columns_, {}, lp_.basis()};
  for (const Row& row : rows_) state.constraints.push_back(row.constraint);
  return state;
}

std::vector<SharedCut> Relaxation::cuts() const {
  std::vector<SharedCut> cuts;
  for (const Row& row : rows_) cuts.push_back(row.constraint.cut);
  return cuts;
}

void Relaxation::add_edges(std::span<const Edge> edges) {
  std::vector<Column> columns;
  for (const Edge edge : edges) columns.push_back({edge, graph_.cost(edge), 0, 1});
  add_columns(columns);
}

void Relaxation::add_columns(std::span<const Column> columns) {
  SparseVectors added;
  for (const Column& column : columns) {
    const Edge edge = column.edge;
    added.add_entry(edge.low, 1);
    added.add_entry(edge.high, 1);
    for (int index = 0; index < std::ssize(rows_); ++index) {
      const Row& row = rows_[index];
      int coefficient = 0;
      for (std::size_t place = 0; place < row.by_inner_edges.size(); ++place) {
        const NodeSet& set = row.constraint.cut->sets()[place];
        if (!row.by_inner_edges[place]) {
          coefficient += set.separates(edge) ? 1 : 0;
        } else if (set.contains(edge.low) && set.contains(edge.high)) {
          coefficient -= 2;
        }
      }
      if (coefficient != 0)
        added.add_entry(graph_.size() + index, row.constraint.sign * coefficient);
    }
    added.close(column.lower, column.upper, scale_ * static_cast<double>(column.cost));
  }
  lp_.add_columns(added);
  columns_.insert(columns_.end(), columns.begin(), columns.end());
  list_incidences();
}

void Relaxation::list_incidences() {
  for (std::vector<Incidence>& incidences : incidences_) incidences.clear();
  for (int column = 0; column < std::ssize(columns_); ++column) {
    const Edge edge = columns_[column].edge;
    incidences_[edge.low].push_back({edge.high, column});
    incidences_[edge.high].push_back({edge.low, column});
  }
  coefficients_.resize(columns_.size());
}

void Relaxation::add_cuts(std::span<const SharedCut> cuts) {
  SparseVectors rows;
  for (const SharedCut& cut : cuts) rows_.push_back(make_row(Constraint::keeping(cut), rows));
  lp_.add_rows(rows);
}

Relaxation::Row Relaxation::make_row(const Constraint& constraint, SparseVectors& rows) {
  Row row{constraint, {}};
  int least = constraint.least;
  std::vector<int> touched;
  std::vector<int> inner;
  std::vector<int> crossing;
  for (const NodeSet& set : constraint.cut->sets()) {
    inner.clear();
    crossing.clear();
    set.for_each([&](Node node) { in_set_[node] = true; });
    set.for_each([&](Node node) {
      for (const auto [to, column] : incidences_[node]) {
        if (!in_set_[to]) {
          crossing.push_back(column);
        } else if (node < to) {
          inner.push_back(column);
        }
      }
    });
    set.for_each([&](Node node) { in_set_[node] = false; });
    const bool by_inner = inner.size() < crossing.size();
    row.by_inner_edges.push_back(by_inner);
    least -= by_inner ? constraint.sign * 2 * set.size() : 0;
    for (const int column : by_inner ? inner : crossing) {
      coefficients_[column] += by_inner ? -2 : 1;
      touched.push_back(column);
    }
  }
  rows.add_entry(0, 1);
  for (const int column : touched) {
    if (const int coefficient = std::exchange(coefficients_[column], 0))
      rows.add_entry(artificials_ + column, constraint.sign * coefficient);
  }
  rows.close(least, LinearProgramme::unbounded);
  return row;
}

void Relaxation::drop_slack_cuts(int solutions) {
  const auto is_stale = [&](const Row& row) {
    return row.slack_for >= solutions && !row.constraint.is_branch();
  };
  std::vector<int> dropped;
  for (int index = 0; index < std::ssize(rows_); ++index) {
    if (is_stale(rows_[index])) dropped.push_back(graph_.size() + index);
  }
  lp_.remove_rows(dropped);
  std::erase_if(rows_, is_stale);
}

void Relaxation::drop_dear_edges(double reduced_cost) {
  std::vector<int> dropped;
  std::vector<Column> kept;
  for (int index = artificials_; const Column& column : columns_) {
    const bool is_free = !column.is_fixed() && !lp_.column_is_basic(index);
    if (is_free && lp_.reduced_cost(index) > reduced_cost * scale_ && lp_.value(index) < 0.5) {
      dropped.push_back(index);
    } else {
      kept.push_back(column);
    }
    ++index;
  }
  lp_.remove_columns(dropped);
  columns_ = std::move(kept);
  list_incidences();
}

bool Relaxation::solve() {
  if (!lp_.solve()) return false;
  for (int index = graph_.size(); Row & row : rows_) {
    row.slack_for = lp_.row_is_basic(index++) ? row.slack_for + 1 : 0;
    if (row.slack_for == 0 && std::exchange(row.is_new, false))
      useful_.push_back(row.constraint.cut);
  }
  return true;
}

SupportGraph Relaxation::support() const {
  SupportGraph support(graph_.size());
  for (int column = 0; column < std::ssize(columns_); ++column) {
    if (value(column) > epsilon) support.join(columns_[column].edge, value(column));
  }
  return support;
}

Duals Relaxation::duals() const {
  Duals duals;
  for (Node node = 0; node < graph_.size(); ++node)
    duals.nodes.push_back(rounded_dual(lp_.dual(node) / scale_));
  for (int index = graph_.size(); const Row& row : rows_) {
    const Exact dual = rounded_dual(lp_.dual(index++) / scale_);
    if (dual <= 0) continue;
    const Constraint& constraint = duals.constraints.emplace_back(row.constraint, dual).first;
    // Such a set's part of the row is its border less the rows of its nodes.
    for (std::size_t place = 0; place < row.by_inner_edges.size(); ++place) {
      if (row.by_inner_edges[place])
        constraint.cut->sets()[place].for_each(
            [&](Node node) { duals.nodes[node] -= constraint.sign * dual; });
    }
  }
  return duals;
}

// The solver branches only on columns. So for a while each set has one, of half its crossings
// beyond two.
std::vector<BranchGains> Relaxation::try_branches(std::span<const Question> questions, int pivots,
                                                  Cost cutoff) {
  std::vector<int> tried;
  std::vector<int> added_rows;
  std::vector<int> added_columns;
  SparseVectors rows;
  SparseVectors columns;
  for (const Question& question : questions) {
    if (const int* column = std::get_if<int>(&question)) {
      tried.push_back(artificials_ + *column);
      continue;
    }
    const int count = static_cast<int>(added_rows.size());
    added_rows.push_back(graph_.size() + static_cast<int>(rows_.size()) + count);
    added_columns.push_back(artificials_ + static_cast<int>(columns_.size()) + count);
    tried.push_back(added_columns.back());
    make_row(Constraint::keeping(std::get<SharedCut>(question)), rows);
    rows.upper.back() = rows.lower.back();
    columns.add_entry(added_rows.back(), -2);
    columns.close(0, graph_.size());
  }
  lp_.add_rows(rows);
  lp_.add_columns(columns);
  lp_.exchange_in_basis(added_rows, added_columns);
  std::vector<BranchGains> gains =
      lp_.try_branches(tried, pivots, scale_ * static_cast<double>(cutoff));
  lp_.remove_columns(added_columns);
  lp_.remove_rows(added_rows);
  return gains;
}

}  // namespace swarmtsp::proof
