#include "proof/support_graph.hpp"

#include <algorithm>
#include <cmath>

namespace swarmtsp::proof {
namespace {

void add_weight(std::vector<SupportGraph::Link>& links, int to, double weight) {
  for (SupportGraph::Link& link : links) {
    if (link.to != to) continue;
    link.weight += weight;
    return;
  }
  links.push_back({to, weight});
}

}  // namespace

SupportGraph::SupportGraph(int nodes) : next_nodes_(nodes, -1) {
  vertices_.reserve(nodes);
  for (Node node = 0; node < nodes; ++node)
    vertices_.emplace_back(Vertex{{}, 0, node, node}).links.reserve(4);
}

void SupportGraph::join(Edge edge, double weight) {
  vertices_[edge.low].links.push_back({edge.high, weight});
  vertices_[edge.high].links.push_back({edge.low, weight});
  vertices_[edge.low].degree += weight;
  vertices_[edge.high].degree += weight;
}

NodeSet SupportGraph::nodes_of(std::span<const int> vertices) const {
  std::vector<Node> nodes;
  for (const int vertex : vertices) {
    for (Node node = vertices_[vertex].first_node; node >= 0; node = next_nodes_[node])
      nodes.push_back(node);
  }
  return NodeSet(std::move(nodes));
}

std::vector<int> SupportGraph::vertices_of_nodes() const {
  std::vector<int> vertices(nodes());
  for (int vertex = 0; vertex < size(); ++vertex) {
    for (Node node = vertices_[vertex].first_node; node >= 0; node = next_nodes_[node])
      vertices[node] = vertex;
  }
  return vertices;
}

std::optional<std::vector<Node>> SupportGraph::tour() const {
  std::vector<Node> cycle;
  Node from = -1;
  Node node = 0;
  do {
    const std::span<const Link> both = links(node);
    if (both.size() != 2 || std::min(both[0].weight, both[1].weight) < 1 - epsilon)
      return std::nullopt;
    cycle.push_back(node);
    from = std::exchange(node, both[both[0].to == from ? 1 : 0].to);
  } while (node != 0);
  if (std::ssize(cycle) != size()) return std::nullopt;
  return cycle;
}

double SupportGraph::weight(int from, int to) const {
  for (const Link link : links(from)) {
    if (link.to == to) return link.weight;
  }
  return 0;
}

void SupportGraph::merge(int kept, int gone) {
  Vertex& one = vertices_[kept];
  const Vertex other = std::exchange(vertices_[gone], {{}, 0, -1, -1});
  one.degree += other.degree - 2 * weight(kept, gone);
  for (const Link link : other.links) {
    std::vector<Link>& theirs = vertices_[link.to].links;
    std::erase_if(theirs, [&](Link back) { return back.to == gone; });
    if (link.to == kept) continue;
    add_weight(theirs, kept, link.weight);
    add_weight(one.links, link.to, link.weight);
  }
  next_nodes_[std::exchange(one.last_node, other.last_node)] = other.first_node;
}

void SupportGraph::renumber() {
  std::vector<int> numbers(size());
  for (int vertex = 0, count = 0; vertex < size(); ++vertex)
    numbers[vertex] = exists(vertex) ? count++ : -1;
  std::erase_if(vertices_, [](const Vertex& vertex) { return vertex.first_node < 0; });
  for (Vertex& vertex : vertices_) {
    for (Link& link : vertex.links) link.to = numbers[link.to];
  }
}

int SupportGraph::safe_partner(int vertex) const {
  for (const Link link : links(vertex)) {
    if (std::abs(link.weight - 1) > epsilon) continue;
    for (const Link third : links(vertex)) {
      if (third.to != link.to && std::abs(third.weight + weight(link.to, third.to) - 1) < epsilon)
        return link.to;
    }
  }
  return -1;
}

void SupportGraph::shrink_safely() {
  for (bool merged = true; std::exchange(merged, false);) {
    for (int vertex = 0; vertex < size(); ++vertex) {
      for (int other = 0; (other = safe_partner(vertex)) >= 0; merged = true) merge(vertex, other);
    }
  }
  renumber();
}

}  // namespace swarmtsp::proof
