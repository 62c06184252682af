#include "proof/pricing.hpp"

#include <algorithm>

namespace swarmtsp::proof {
namespace {

// The reduced costs of the edges from one node after another to higher nodes. An edge crosses a
// border unless the set has both its nodes or neither. So each node is charged for all its sets,
// and an edge gets back twice the duals of the sets that it lies within.
class PriceSweep {
 public:
  explicit PriceSweep(const Duals& duals)
      : charges_(duals.nodes),
        in_sets_(charges_.size() + 1),
        changes_(in_sets_.size()),
        within_(in_sets_.size()) {
    for (const auto& [constraint, dual] : duals.constraints) {
      if (dual <= 0) continue;
      demanded_ += dual * constraint.least;
      const Exact charge = constraint.sign * dual;
      for (const NodeSet& set : constraint.cut->sets()) {
        add_changes(in_sets_, set, charge);
        least_within_ += std::min<Exact>(charge, 0);
        for (const NodeSet::Run run : set.runs()) {
          events_.push_back({run.begin, &set, charge});
          events_.push_back({run.end, &set, -charge});
        }
      }
    }
    std::sort(events_.begin(), events_.end(),
              [](const Event& one, const Event& other) { return one.node > other.node; });
    for (std::size_t node = 0; node < charges_.size(); ++node) {
      in_sets_[node + 1] += in_sets_[node];
      demanded_ += 2 * charges_[node];
      charges_[node] += in_sets_[node];
    }
  }

  // What the nodes and the constraints demand.
  [[nodiscard]] Exact demanded() const { return demanded_; }

  // The nodes must rise.
  void move_to(Node node) {
    for (; !events_.empty() && events_.back().node <= node; events_.pop_back())
      add_changes(changes_, *events_.back().set, events_.back().dual);
    from_ = summed_to_ = node;
    within_[node] = in_sets_[node];
  }

  // Quick, and never above the reduced cost.
  [[nodiscard]] Exact at_least(Arc arc) const { return charged(arc) + 2 * least_within_; }

  Exact reduced_cost(Arc arc) {
    for (; summed_to_ < arc.to; ++summed_to_)
      within_[summed_to_ + 1] = within_[summed_to_] + changes_[summed_to_ + 1];
    return charged(arc) + 2 * within_[arc.to];
  }

 private:
  // The sweep enters or leaves a set.
  struct Event {
    Node node;
    const NodeSet* set;
    Exact dual;
  };

  [[nodiscard]] Exact charged(Arc arc) const {
    return arc.cost - charges_[from_] - charges_[arc.to];
  }

  static void add_changes(std::vector<Exact>& changes, const NodeSet& set, Exact dual) {
    for (const NodeSet::Run run : set.runs()) {
      changes[run.begin] += dual;
      changes[run.end] -= dual;
    }
  }

  std::vector<Exact> charges_;
  std::vector<Exact> in_sets_;  // for each node, the duals of its sets
  std::vector<Exact> changes_;  // from one node to the next, in `within_`
  std::vector<Exact> within_;   // for each node, the duals of the sets that it shares with `from_`
  std::vector<Event> events_;   // the next is the last
  Exact demanded_ = 0;
  Exact least_within_ = 0;  // below 0 only through a constraint whose sign is negative
  Node from_ = 0;
  Node summed_to_ = 0;
};

constexpr double nanoseconds_per_arc = 10;

}  // namespace

Prices price(const Graph& graph, std::span<const Column> columns, const Duals& duals, Cost noise,
             DeadlinePoller& poller) {
  std::vector<Column> sorted(columns.begin(), columns.end());
  std::sort(sorted.begin(), sorted.end(),
            [](const Column& one, const Column& other) { return one.edge.low < other.edge.low; });
  PriceSweep sweep(duals);
  Exact bound = sweep.demanded();
  std::vector<Node> column_from(graph.size(), -1);
  // One for each node, so that they are spread over the graph.
  std::vector<std::pair<Exact, Edge>> best(graph.size(), {-noise, {0, 0}});
  std::vector<Arc> scratch;
  auto column = sorted.begin();
  for (Node node = 0; node < graph.size(); ++node) {
    sweep.move_to(node);
    for (; column != sorted.end() && column->edge.low == node; ++column) {
      column_from[column->edge.high] = node;
      const Exact reduced = sweep.reduced_cost({column->edge.high, column->cost});
      bound += reduced * (reduced < 0 ? column->upper : column->lower);
    }
    const std::span<const Arc> arcs = graph.arcs_from(node, scratch);
    poller.spend(nanoseconds_per_arc * static_cast<double>(arcs.size()));
    for (const Arc arc : arcs) {
      if (sweep.at_least(arc) >= 0 || column_from[arc.to] == node) continue;
      const Exact reduced = sweep.reduced_cost(arc);
      if (reduced >= 0) continue;
      bound += reduced;
      for (const Node end : {node, arc.to}) {
        if (reduced < best[end].first) best[end] = {reduced, {node, arc.to}};
      }
    }
  }
  std::erase_if(best, [&](const auto& entry) { return entry.first == -noise; });
  std::sort(best.begin(), best.end());
  best.erase(std::unique(best.begin(), best.end()), best.end());
  Prices prices{bound, {}};
  for (const auto& [reduced, edge] : best) prices.wanted.push_back(edge);
  return prices;
}

void eliminate_edges(Graph& graph, const Duals& duals, Exact gap, DeadlinePoller& poller) {
  PriceSweep sweep(duals);
  std::vector<std::vector<Arc>> kept(graph.size());
  std::size_t count = 0;
  std::vector<Arc> scratch;
  for (Node node = 0; node < graph.size(); ++node) {
    sweep.move_to(node);
    const std::span<const Arc> arcs = graph.arcs_from(node, scratch);
    poller.spend(nanoseconds_per_arc * static_cast<double>(arcs.size()));
    for (const Arc arc : arcs) {
      if (sweep.at_least(arc) < gap && sweep.reduced_cost(arc) < gap) kept[node].push_back(arc);
    }
    if ((count += kept[node].size()) > Graph::most_arcs) return;
  }
  graph.keep_only(std::move(kept));
}

}  // namespace swarmtsp::proof
