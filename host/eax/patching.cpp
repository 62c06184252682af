#include "eax/patching.hpp"

#include <algorithm>
#include <numeric>

namespace swarmtsp::eax {
namespace {

// The edges from `a` to `a_far` and from `b` to `b_far` give way to `a`-`b` and the far ends'.
struct Patch {
  Cost change;
  Node a;
  Node a_far;
  Node b;
  Node b_far;

  auto operator<=>(const Patch&) const = default;  // NOLINT(modernize-use-nullptr): misread
};

Patch cheapest_patch(const CandidateGraph& graph, const Links& links, Node a, Node b) {
  const core::Metric& metric = graph.metric();
  Patch best{infinite_cost, a, a, b, b};
  for (const Node a_far : links[a].both()) {
    for (const Node b_far : links[b].both()) {
      if (graph.fixed(a, a_far) || graph.fixed(b, b_far)) continue;
      const Cost change = metric.cost(a, b) + metric.cost(a_far, b_far) - metric.cost(a, a_far) -
                          metric.cost(b, b_far);
      best = std::min(best, {change, a, a_far, b, b_far});
    }
  }
  return best;
}

// Each subtour is named by its lowest node. Returns how many there are.
int name_subtours(const Links& links, std::vector<Node>& names) {
  names.assign(links.size(), no_node);
  int count = 0;
  for (Node start = 0; start < std::ssize(links); ++start) {
    if (names[start] != no_node) continue;
    for_cycle(links, start, [&](Node node) { names[node] = start; });
    ++count;
  }
  return count;
}

std::vector<Patch> list_patches(const CandidateGraph& candidates, const Links& links,
                                const std::vector<Node>& names, ThreadPool& pool) {
  const core::Metric& metric = candidates.metric();
  auto patches = pool.gather<Patch>(metric.cities, 20, [&](Node first, Node end, auto& found) {
    for (Node a = first; a < end; ++a) {
      for (const Node b : candidates.candidates_of(a)) {
        if (names[a] != names[b]) found.push_back(cheapest_patch(candidates, links, a, b));
      }
    }
  });
  if (!patches.empty()) return patches;
  for (Node b = 0; b < metric.cities; ++b) {
    if (names[b] != names[0]) patches.push_back(cheapest_patch(candidates, links, 0, b));
  }
  return patches;
}

}  // namespace

// The cheapest patches first, as Kruskal builds a tree.
void patch_subtours(const CandidateGraph& candidates, Links& links, ThreadPool& pool) {
  std::vector<Node> names;
  for (int count = name_subtours(links, names); count > 1;) {
    std::vector<Patch> patches = list_patches(candidates, links, names, pool);
    std::sort(patches.begin(), patches.end());
    const auto root = [&](Node node) {
      while (names[node] != node) node = names[node] = names[names[node]];
      return node;
    };
    for (const auto& [change, a, a_far, b, b_far] : patches) {
      if (root(a) == root(b) || !links[a].has(a_far) || !links[b].has(b_far)) continue;
      names[root(a)] = root(b);
      links[a].replace(a_far, b);
      links[b].replace(b_far, a);
      links[a_far].replace(a, b_far);
      links[b_far].replace(b, a_far);
      --count;
    }
    if (count > 1) name_subtours(links, names);
  }
}

}  // namespace swarmtsp::eax
