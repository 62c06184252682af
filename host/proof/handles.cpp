// An edge of weight x across a handle's border costs a blossom x, or 1 - x if it is a tooth. So the
// handles are light cuts where each edge weighs the lesser of these, and a Gomory-Hu tree has the
// best (Letchford, Reinelt and Theis, 2008). It is made by Gusfield's method (1990).
#include "proof/handles.hpp"

#include <algorithm>

namespace swarmtsp::proof {
namespace {

// One connected part of the edges that are neither 0 nor 1, as a network for flows.
class FractionalPart {
 public:
  // `places` has -1 for each vertex that no part has yet, and gets this part's numbers.
  FractionalPart(const SupportGraph& graph, int first, std::vector<int>& places)
      : vertices_{first} {
    places[first] = 0;
    for (int place = 0; place < size(); ++place) {
      starts_.push_back(static_cast<int>(arcs_.size()));
      for (const auto [to, weight] : graph.links(vertices_[place])) {
        if (weight > 1 - epsilon) continue;
        if (places[to] < 0) {
          places[to] = size();
          vertices_.push_back(to);
        }
        arcs_.push_back({places[to], 0, std::min(weight, 1 - weight), 0});
      }
    }
    starts_.push_back(static_cast<int>(arcs_.size()));
    for (int place = 0; place < size(); ++place) {
      for (int arc = starts_[place]; arc < starts_[place + 1]; ++arc) {
        int& back = arcs_[arc].back = starts_[arcs_[arc].to];
        while (arcs_[back].to != place) ++back;
      }
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(vertices_.size()); }

  void add_handles(std::vector<std::vector<int>>& handles, DeadlinePoller& poller) {
    const std::vector<int> parents = gomory_hu_tree(poller);
    // The handle of a place is all below it in the tree, and the root's is the whole part.
    std::vector<std::vector<int>> below(size());
    for (int place = 0; place < size(); ++place) {
      for (int above = place; above >= 0; above = parents[above])
        below[above].push_back(vertices_[place]);
    }
    for (std::vector<int>& handle : below) {
      if (handle.size() >= 3) handles.push_back(std::move(handle));
    }
  }

 private:
  struct FlowArc {
    int to;
    int back;
    double capacity;
    double free;
  };

  std::vector<int> gomory_hu_tree(DeadlinePoller& poller) {
    std::vector<int> parents(size());
    parents[0] = -1;
    for (int source = 1; source < size(); ++source) {
      poller.spend(30.0 * static_cast<double>(arcs_.size()));
      const int sink = parents[source];
      for (FlowArc& arc : arcs_) arc.free = arc.capacity;
      while (augment(source, sink)) {
      }
      for (const int place : reached_) {
        if (place != source && parents[place] == sink) parents[place] = source;
      }
      if (sink != 0 && reached_by_[parents[sink]] != unreached)
        parents[source] = std::exchange(parents[sink], source);
    }
    return parents;
  }

  // Along a shortest path. If there is none, the source's side of a minimum cut has been reached.
  bool augment(int source, int sink) {
    reached_by_.resize(size(), unreached);
    for (const int place : reached_) reached_by_[place] = unreached;
    reached_.assign(1, source);
    reached_by_[source] = 0;
    for (std::size_t next = 0; reached_by_[sink] == unreached; ++next) {
      if (next == reached_.size()) return false;
      for (int arc = starts_[reached_[next]]; arc < starts_[reached_[next] + 1]; ++arc) {
        if (arcs_[arc].free < epsilon || reached_by_[arcs_[arc].to] != unreached) continue;
        reached_by_[arcs_[arc].to] = arc;
        reached_.push_back(arcs_[arc].to);
      }
    }
    const auto for_path = [&](auto visit) {
      for (int place = sink; place != source; place = arcs_[arcs_[reached_by_[place]].back].to)
        visit(arcs_[reached_by_[place]]);
    };
    double flow = 1;
    for_path([&](const FlowArc& arc) { flow = std::min(flow, arc.free); });
    for_path([&](FlowArc& arc) {
      arc.free -= flow;
      arcs_[arc.back].free += flow;
    });
    return true;
  }

  static constexpr int unreached = -1;

  std::vector<int> vertices_;
  std::vector<int> starts_;
  std::vector<FlowArc> arcs_;
  std::vector<int> reached_;
  std::vector<int> reached_by_;  // an arc
};

}  // namespace

std::vector<std::vector<int>> likely_handles(const SupportGraph& graph, DeadlinePoller& poller) {
  std::vector<std::vector<int>> handles;
  std::vector<int> places(graph.size(), -1);
  for (int vertex = 0; vertex < graph.size(); ++vertex) {
    if (places[vertex] >= 0) continue;
    FractionalPart part(graph, vertex, places);
    if (part.size() >= 3) part.add_handles(handles, poller);
  }
  return handles;
}

}  // namespace swarmtsp::proof
