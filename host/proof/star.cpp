#include "proof/star.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp::proof {
namespace {

constexpr int most_handles = 12;

double border_of(const NodeSet& set, const SupportGraph& graph) {
  double border = 0;
  set.for_each([&](Node node) {
    for (const auto [to, weight] : graph.links(node)) border += set.contains(to) ? 0 : weight;
  });
  return border;
}

// The places at which handles can part a tooth. Each tooth is weighed as if no other changed.
class Tooth {
 public:
  // A tooth counts as often as the most handles that part it at one place.
  struct Use {
    int times;
    double slack;  // that it adds to the star's
  };

  // `in_handle` has the comb's handle, and is left as it was.
  Tooth(const NodeSet& set, const SupportGraph& graph, std::vector<bool>& in_handle)
      : slack_(border_of(set, graph) - 2) {
    std::vector<Node> outside;
    set.for_each([&](Node node) { (in_handle[node] ? nodes_ : outside).push_back(node); });
    const int inside = static_cast<int>(nodes_.size());
    partings_.push_back({inside, 0});
    move_across(nodes_, -1, graph, in_handle);
    move_across(outside, 1, graph, in_handle);
    std::ranges::reverse(nodes_);
    nodes_.insert(nodes_.end(), outside.begin(), outside.end());
    std::ranges::stable_sort(partings_, {}, &Parting::weight);
  }

  [[nodiscard]] Use best_use(int handles) const {
    Use best{0, HUGE_VAL};
    for (int times = 1; times <= handles; ++times) {
      if (times * std::ssize(partings_) < handles) continue;
      double slack = times * slack_;
      for (int handle = 0; handle < handles; ++handle) slack += partings_[handle / times].weight;
      if (slack < best.slack - epsilon) best = {times, slack};
    }
    return best;
  }

  // Each handle gets the nodes of the one before, or more.
  void add_nodes_to(std::span<std::vector<Node>> handles) const {
    const int times = best_use(static_cast<int>(handles.size())).times;
    std::vector<int> counts;
    for (std::size_t index = 0; index < handles.size(); ++index)
      counts.push_back(partings_[index / times].nodes);
    std::ranges::sort(counts);
    for (std::size_t index = 0; index < handles.size(); ++index)
      handles[index].insert(handles[index].end(), nodes_.begin(), nodes_.begin() + counts[index]);
  }

 private:
  // A handle with so many of the first nodes has a border that much heavier than the comb's.
  struct Parting {
    int nodes;
    double weight;
  };

  // Takes one side's nodes to the other, each time the one that adds least, and puts them in that
  // order. The last one stays.
  void move_across(std::span<Node> side, int step, const SupportGraph& graph,
                   std::vector<bool>& in_handle) {
    const auto added_by = [&](Node node) {
      double added = 0;
      for (const auto [to, weight] : graph.links(node))
        added += in_handle[to] == in_handle[node] ? weight : -weight;
      return added;
    };
    const std::span<Node> moved = side.first(std::min<std::size_t>(side.size() - 1, most_handles));
    Parting parting = partings_.front();
    for (std::size_t index = 0; index < moved.size(); ++index) {
      std::swap(side[index], *std::ranges::min_element(side.subspan(index), {}, added_by));
      parting = {parting.nodes + step, parting.weight + added_by(side[index])};
      partings_.push_back(parting);
      in_handle[side[index]].flip();
    }
    for (const Node node : moved) in_handle[node].flip();
  }

  double slack_;                   // of its own subtour cut
  std::vector<Node> nodes_;        // from within the handle outwards
  std::vector<Parting> partings_;  // the lightest first
};

// More handles make a longer row, which slows every pivot, so they must earn their place.
int best_count_of_handles(double handle_slack, std::span<const Tooth> teeth) {
  int count = 0;
  double best = 0;
  for (int handles = 1; handles <= most_handles; ++handles) {
    double slack = handles * handle_slack;
    int sets = handles;
    for (const Tooth& tooth : teeth) {
      const Tooth::Use use = tooth.best_use(handles);
      slack += use.slack;
      sets += use.times;
    }
    const double efficacy = -slack / sets;
    if (efficacy < best + epsilon) continue;
    best = efficacy;
    count = handles;
  }
  return count;
}

}  // namespace

std::optional<ViolatedCut> star_of(const Cut& comb, const SupportGraph& graph) {
  const NodeSet& handle = comb.handles().front();
  std::vector<NodeSet> sets = comb.teeth();
  if (std::ranges::max_element(sets, {}, &NodeSet::size)->size() == 2) return std::nullopt;
  std::vector<bool> in_handle(graph.size());
  handle.for_each([&](Node node) { in_handle[node] = true; });
  std::vector<Tooth> teeth;
  for (const NodeSet& set : sets) teeth.emplace_back(set, graph, in_handle);
  const double handle_slack = border_of(handle, graph) - static_cast<double>(teeth.size() + 1);
  const int count = best_count_of_handles(handle_slack, teeth);
  if (count < 2) return std::nullopt;

  for (const NodeSet& set : sets) set.for_each([&](Node node) { in_handle[node] = false; });
  std::vector<Node> in_no_tooth;
  handle.for_each([&](Node node) {
    if (in_handle[node]) in_no_tooth.push_back(node);
  });
  std::vector<std::vector<Node>> members(count, in_no_tooth);
  for (const Tooth& tooth : teeth) tooth.add_nodes_to(members);
  const std::vector<NodeSet> handles(members.begin(), members.end());
  SharedCut star = Cut::star(handles, std::move(sets), graph.size());
  if (!star) return std::nullopt;

  double violation = star->least_crossings();
  for (const NodeSet& set : star->sets()) violation -= border_of(set, graph);
  if (violation < least_comb_violation) return std::nullopt;
  return ViolatedCut{std::move(star), violation};
}

}  // namespace swarmtsp::proof
