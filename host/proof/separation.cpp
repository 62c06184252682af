#include "proof/separation.hpp"

#include <algorithm>
#include <cmath>

#include "proof/comb.hpp"
#include "proof/handles.hpp"
#include "proof/star.hpp"
#include "proof/subtours.hpp"

namespace swarmtsp::proof {
namespace {

// The search for combs in one shrunk graph, and for their stars in the whole one.
class CombSearch {
 public:
  CombSearch(const SupportGraph& whole, const SupportGraph& graph, std::vector<ViolatedCut>& found,
             DeadlinePoller& poller)
      : whole_(whole), graph_(graph), comb_(graph), found_(found), poller_(poller) {}

  void try_likely_handles() {
    for (const std::vector<int>& handle : likely_handles(graph_, poller_)) try_handle(handle);
  }

  void try_variants_of(std::span<const SharedCut> cuts) {
    const std::vector<int> vertices = graph_.vertices_of_nodes();
    for (const SharedCut& cut : cuts) {
      if (cut->is_subtour()) continue;
      const bool is_comb = comb_.take_over(*cut, vertices);
      if (!is_comb || !keep_if_violated()) try_handle(comb_.handle());
    }
  }

 private:
  void try_handle(const std::vector<int>& handle) {
    poller_.spend(2e4);
    if (comb_.find_teeth_for(handle)) keep_if_violated();
  }

  bool keep_if_violated() {
    constexpr double hopeless_slack = 1.5;
    if (comb_.slack() > hopeless_slack) return false;
    comb_.tighten();
    const double violation = -comb_.slack();
    // A comb that is tight may still have a violated star.
    const SharedCut cut = violation > -epsilon ? comb_.cut() : nullptr;
    if (!cut) return false;
    poller_.spend(200.0 * cut->handles().front().size());
    ViolatedCut best = star_of(*cut, whole_).value_or(ViolatedCut{cut, violation});
    if (best.violation < least_comb_violation) return false;
    found_.push_back(std::move(best));
    return true;
  }

  const SupportGraph& whole_;
  const SupportGraph& graph_;
  Comb comb_;
  std::vector<ViolatedCut>& found_;
  DeadlinePoller& poller_;
};

// Merges the ends of some edges of weight 1. That may hide a comb, but it makes edges of larger
// teeth, which the search for blossoms then finds. Returns whether the graph has changed.
bool shrink_at_random(SupportGraph& graph, std::minstd_rand& random) {
  const int before = graph.size();
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    for (const auto [to, weight] : graph.links(vertex)) {
      if (to < vertex || weight < 1 - epsilon || random() % 5 >= 2) continue;
      graph.merge(vertex, to);
      break;
    }
  }
  graph.shrink_safely();
  return graph.size() < before;
}

// The violation over the length of the row, which has about as many entries as its sets' borders
// have edges. Long rows slow every pivot.
double efficacy_of(const ViolatedCut& violated) {
  double entries = 0;
  for (const NodeSet& set : violated.cut->sets()) entries += std::sqrt(set.size());
  return violated.violation / std::sqrt(entries);
}

std::vector<SharedCut> best_cuts(std::vector<ViolatedCut> found, std::size_t most) {
  const auto cut_of = [](const ViolatedCut& violated) -> const Cut& { return *violated.cut; };
  std::ranges::stable_sort(found, {}, cut_of);
  found.erase(std::ranges::unique(found, {}, cut_of).begin(), found.end());
  std::vector<std::pair<double, std::size_t>> ranking;
  for (const ViolatedCut& violated : found)
    ranking.emplace_back(-efficacy_of(violated), ranking.size());
  std::sort(ranking.begin(), ranking.end());
  ranking.resize(std::min(ranking.size(), most));
  std::vector<SharedCut> cuts;
  for (const auto& [rank, index] : ranking) cuts.push_back(found[index].cut);
  return cuts;
}

}  // namespace

Separation::Separation(const CutPool& pool, int graph_size, DeadlinePoller& poller)
    : pool_(pool), own_pool_(graph_size), most_cuts_(20 + graph_size / 8), poller_(poller) {}

std::vector<SharedCut> Separation::find_subtours(const SupportGraph& support) {
  SupportGraph shrunk = support;
  shrunk.shrink_safely();
  return best_cuts(violated_subtours(std::move(shrunk), poller_), most_cuts_);
}

// Each search costs more than the one before, and is made only while few cuts are known.
std::vector<SharedCut> Separation::find_cuts(const SupportGraph& support,
                                             std::span<const SharedCut> active) {
  SupportGraph shrunk = support;
  shrunk.shrink_safely();
  std::vector<ViolatedCut> found = violated_subtours(shrunk, poller_);
  for (const CutPool* pool : {&pool_, &std::as_const(own_pool_)})
    std::ranges::move(pool->violated(support, least_comb_violation), std::back_inserter(found));

  const auto are_few = [&] { return 4 * found.size() < most_cuts_; };
  CombSearch search(support, shrunk, found, poller_);
  if (are_few()) search.try_likely_handles();
  if (are_few()) search.try_variants_of(active);
  constexpr int attempts = 2;
  constexpr int levels = 4;
  for (int attempt = 0; attempt < attempts && are_few(); ++attempt) {
    SupportGraph coarse = shrunk;
    for (int level = 0; level < levels && shrink_at_random(coarse, random_); ++level)
      CombSearch(support, coarse, found, poller_).try_likely_handles();
  }
  return best_cuts(std::move(found), most_cuts_);
}

}  // namespace swarmtsp::proof
