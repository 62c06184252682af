#include "proof/cut_pool.hpp"

#include <array>
#include <cmath>

namespace swarmtsp::proof {
namespace {

// A solution differs from the tour 0, 1, 2 and so on in few edges. That tour crosses a set's border
// twice for each run of its nodes, so only the differences need to be added up.
class Borders {
 public:
  explicit Borders(const SupportGraph& graph) : size_(graph.size()), marks_(size_, -1) {
    for (Node node = 0; node < size_; ++node) {
      starts_.push_back(static_cast<int>(differences_.size()));
      const std::array beside = {(node + 1) % size_, (node + size_ - 1) % size_};
      std::array to_beside = {-1.0, -1.0};
      for (const SupportGraph::Link link : graph.links(node)) {
        if (link.to == beside[0] || link.to == beside[1]) {
          to_beside[link.to == beside[0] ? 0 : 1] += link.weight;
        } else {
          differences_.push_back(link);
        }
      }
      for (const int side : {0, 1}) {
        if (std::abs(to_beside[side]) > epsilon)
          differences_.push_back({beside[side], to_beside[side]});
      }
    }
    starts_.push_back(static_cast<int>(differences_.size()));
  }

  double weight_of(const NodeSet& set) {
    const std::vector<NodeSet::Run>& runs = set.runs();
    ++mark_;
    for (const NodeSet::Run run : runs)
      std::fill(marks_.begin() + run.begin, marks_.begin() + run.end, mark_);
    const bool wraps = runs.front().begin == 0 && runs.back().end == size_;
    double weight = 2.0 * static_cast<double>(runs.size() - (wraps ? 1 : 0));
    for (const NodeSet::Run run : runs) {
      for (int index = starts_[run.begin]; index < starts_[run.end]; ++index)
        weight += marks_[differences_[index].to] == mark_ ? 0 : differences_[index].weight;
    }
    return weight;
  }

 private:
  int size_;
  std::vector<int> starts_;
  std::vector<SupportGraph::Link> differences_;
  std::vector<int> marks_;
  int mark_ = 0;
};

}  // namespace

void CutPool::add(const SharedCut& cut) {
  if (!known_.insert(cut.get()).second) return;
  Entry& entry = entries_.emplace_back(Entry{cut, {}});
  for (const NodeSet& set : cut->sets()) {
    const auto [found, is_new] = set_numbers_.emplace(&set, sets_.size());
    if (is_new) sets_.push_back(&set);
    entry.sets.push_back(found->second);
  }
}

void CutPool::add(std::span<const SharedCut> cuts) {
  for (const SharedCut& cut : cuts) add(cut);
  const std::size_t capacity = 1000 + 10 * graph_size_;
  if (entries_.size() <= capacity) return;
  const std::vector<SharedCut> all = this->cuts();
  *this = CutPool(graph_size_);
  add(std::span(all).last(capacity / 2));
}

std::vector<SharedCut> CutPool::cuts() const {
  std::vector<SharedCut> cuts;
  for (const Entry& entry : entries_) cuts.push_back(entry.cut);
  return cuts;
}

std::vector<ViolatedCut> CutPool::violated(const SupportGraph& graph, double by) const {
  if (entries_.empty()) return {};
  Borders borders(graph);
  std::vector<double> weights;
  weights.reserve(sets_.size());
  for (const NodeSet* set : sets_) weights.push_back(borders.weight_of(*set));
  std::vector<ViolatedCut> found;
  for (const Entry& entry : entries_) {
    double violation = entry.cut->least_crossings();
    for (const int set : entry.sets) violation -= weights[set];
    if (violation > by) found.push_back({entry.cut, violation});
  }
  return found;
}

}  // namespace swarmtsp::proof
