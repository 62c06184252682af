#include "proof/comb.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace swarmtsp::proof {
namespace {

// A tooth lowers the slack by as much as its border weighs less than this.
constexpr double neutral_border = 3;
constexpr std::size_t most_grown_vertices = 16;

}  // namespace

Comb::Comb(const SupportGraph& graph)
    : graph_(graph), memberships_(graph.size()), attached_(graph.size()) {}

void Comb::clear() {
  for (const int vertex : listed_) memberships_[vertex] = {};
  listed_.clear();
  tooth_sizes_.clear();
}

void Comb::set_handle(int vertex, bool in_handle) {
  Membership& membership = memberships_[vertex];
  if (membership.tooth != none) {
    --tooth_sizes_[membership.tooth][membership.in_handle];
    ++tooth_sizes_[membership.tooth][in_handle];
  }
  membership.in_handle = in_handle;
  if (!std::exchange(membership.listed, true)) listed_.push_back(vertex);
}

void Comb::set_tooth(int vertex, int tooth) {
  Membership& membership = memberships_[vertex];
  if (membership.tooth != none) --tooth_sizes_[membership.tooth][membership.in_handle];
  if (tooth != none) ++tooth_sizes_[tooth][membership.in_handle];
  membership.tooth = tooth;
  if (!std::exchange(membership.listed, true)) listed_.push_back(vertex);
}

// From the two ends of an edge, among the vertices that are in no other tooth.
Comb::Tooth Comb::grown(int one, int other, double weight) {
  double border = graph_.degree(one) + graph_.degree(other) - 2 * weight;
  Tooth tooth{{one, other}, border};
  if (border < 2 + epsilon) return tooth;
  std::vector<int> near;
  const auto attach = [&](int vertex) {
    for (const SupportGraph::Link link : graph_.links(vertex)) {
      if (memberships_[link.to].tooth != none) continue;
      if (attached_[link.to] == 0) near.push_back(link.to);
      attached_[link.to] += link.weight;
    }
  };
  constexpr double taken = -100;
  attached_[one] = attached_[other] = taken;
  attach(one);
  attach(other);
  std::size_t best_size = 2;
  while (tooth.vertices.size() < most_grown_vertices && tooth.border > 2 + epsilon) {
    const auto next = std::max_element(near.begin(), near.end(),
                                       [&](int a, int b) { return attached_[a] < attached_[b]; });
    if (next == near.end() || attached_[*next] < 0) break;
    const int vertex = tooth.vertices.emplace_back(*next);
    border += graph_.degree(vertex) - 2 * std::exchange(attached_[vertex], taken);
    if (border < tooth.border - epsilon) {
      tooth.border = border;
      best_size = tooth.vertices.size();
    }
    attach(vertex);
  }
  for (const int vertex : near) attached_[vertex] = 0;
  attached_[one] = attached_[other] = 0;
  tooth.vertices.resize(best_size);
  return tooth;
}

void Comb::add_tooth(const Tooth& tooth) {
  tooth_sizes_.push_back({});
  for (const int vertex : tooth.vertices)
    set_tooth(vertex, static_cast<int>(tooth_sizes_.size()) - 1);
}

bool Comb::find_teeth_for(std::span<const int> handle) {
  clear();
  for (const int vertex : handle) set_handle(vertex, true);
  // Two heavy edges across the border cannot both be teeth, so their vertex changes sides.
  const auto heavy_crossings = [&](int vertex) {
    return std::ranges::count_if(graph_.links(vertex), [&](SupportGraph::Link link) {
      return link.weight > 0.5 + epsilon &&
             memberships_[link.to].in_handle != memberships_[vertex].in_handle;
    });
  };
  for (const int vertex : handle) {
    for (const auto [to, weight] : graph_.links(vertex)) {
      if (weight > 0.5 && !memberships_[to].in_handle && heavy_crossings(to) > 1)
        set_handle(to, true);
    }
    if (heavy_crossings(vertex) > 1) set_handle(vertex, false);
  }

  std::vector<std::tuple<double, int, int>> crossing;
  for (const int vertex : listed_) {
    for (const auto [to, weight] : graph_.links(vertex)) {
      if (memberships_[vertex].in_handle && !memberships_[to].in_handle)
        crossing.emplace_back(weight, vertex, to);
    }
  }
  std::sort(crossing.rbegin(), crossing.rend());
  const auto is_free = [&](int vertex) { return memberships_[vertex].tooth == none; };

  // Heavy edges are teeth as they are, so no other may grow over them.
  std::vector<Tooth> teeth;
  std::vector<double> weights;
  for (const auto& [weight, inside, outside] : crossing) {
    if (weight < 0.5 + epsilon || !is_free(inside) || !is_free(outside)) continue;
    add_tooth(teeth.emplace_back(Tooth{{inside, outside}, 0}));
    weights.push_back(weight);
  }
  for (int index = 0; index < std::ssize(teeth); ++index) {
    teeth[index] = grown(teeth[index].vertices[0], teeth[index].vertices[1], weights[index]);
    for (const int vertex : teeth[index].vertices) set_tooth(vertex, index);
  }
  for (const auto& [weight, inside, outside] : crossing) {
    if (!is_free(inside) || !is_free(outside)) continue;
    Tooth tooth = grown(inside, outside, weight);
    if (tooth.border < neutral_border - epsilon) add_tooth(teeth.emplace_back(std::move(tooth)));
  }
  if (teeth.size() < 2) return false;
  if (teeth.size() % 2 == 1) return true;

  // Their number must be odd, so the worst goes, or the best of the others comes.
  const auto worst = std::ranges::max_element(teeth, {}, &Tooth::border);
  Tooth spare{{}, teeth.size() == 2 ? HUGE_VAL : 2 * neutral_border - worst->border};
  for (const auto& [weight, inside, outside] : crossing) {
    if (!is_free(inside) || !is_free(outside)) continue;
    Tooth tooth = grown(inside, outside, weight);
    if (tooth.border < spare.border) spare = std::move(tooth);
  }
  if (!spare.vertices.empty()) {
    add_tooth(spare);
    return true;
  }
  for (const int vertex : teeth.back().vertices)
    set_tooth(vertex, static_cast<int>(worst - teeth.begin()));
  for (const int vertex : worst->vertices) set_tooth(vertex, none);
  tooth_sizes_.pop_back();
  return tooth_sizes_.size() >= 3;
}

bool Comb::take_over(const Cut& cut, std::span<const int> vertices) {
  clear();
  const NodeSet& middle = cut.handles()[cut.handles().size() / 2];
  middle.for_each([&](Node node) { set_handle(vertices[node], true); });
  const std::vector<NodeSet> teeth = cut.teeth();
  tooth_sizes_.resize(teeth.size());
  for (int tooth = 0; tooth < std::ssize(tooth_sizes_); ++tooth)
    teeth[tooth].for_each([&](Node node) { set_tooth(vertices[node], tooth); });
  return std::ranges::all_of(tooth_sizes_, [](auto sizes) { return sizes[0] > 0 && sizes[1] > 0; });
}

double Comb::slack() const {
  double borders = 0;
  for (const int vertex : listed_) {
    const Membership own = memberships_[vertex];
    for (const auto [to, weight] : graph_.links(vertex)) {
      if (own.in_handle && !memberships_[to].in_handle) borders += weight;
      if (own.tooth != none && own.tooth != memberships_[to].tooth) borders += weight;
    }
  }
  return borders - neutral_border * static_cast<double>(tooth_sizes_.size()) - 1;
}

bool Comb::is_needed_by_tooth(int vertex) const {
  const Membership own = memberships_[vertex];
  return own.tooth != none && tooth_sizes_[own.tooth][own.in_handle] == 1;
}

// A move that changes nothing is made too, if it goes the way that `grows` says.
bool Comb::improve(int vertex, bool grows) {
  if (is_needed_by_tooth(vertex)) return false;
  const Membership own = memberships_[vertex];
  const auto weight_to = [&](auto is_in_set) {
    double sum = 0;
    for (const auto [to, weight] : graph_.links(vertex))
      sum += is_in_set(memberships_[to]) ? weight : 0;
    return sum;
  };
  const auto gain_by_joining = [&](auto is_in_set) {
    return 2 * weight_to(is_in_set) - graph_.degree(vertex);
  };
  const auto is_worth = [&](double gain, bool adds) {
    return gain > (adds == grows ? -epsilon : least_violation);
  };

  const double for_handle = gain_by_joining([](Membership other) { return other.in_handle; });
  if (is_worth(own.in_handle ? -for_handle : for_handle, !own.in_handle)) {
    set_handle(vertex, !own.in_handle);
    return true;
  }
  const auto for_tooth = [&](int tooth) {
    return tooth == none ? 0
                         : gain_by_joining([=](Membership other) { return other.tooth == tooth; });
  };
  const double for_own = for_tooth(own.tooth);
  for (const SupportGraph::Link link : graph_.links(vertex)) {
    const int tooth = memberships_[link.to].tooth;
    if (tooth == own.tooth) continue;
    const double gain = for_tooth(tooth) - for_own;
    const bool swaps = tooth != none && own.tooth != none;
    if (swaps ? gain < least_violation : !is_worth(gain, tooth != none)) continue;
    set_tooth(vertex, tooth);
    return true;
  }
  return false;
}

void Comb::tighten() {
  std::vector<int> queue;
  const auto queue_around = [&](int vertex) {
    queue.push_back(vertex);
    for (const SupportGraph::Link link : graph_.links(vertex)) queue.push_back(link.to);
  };
  // Sets grow and shrink in turn, which carries their borders across ties.
  for (const bool grows : {false, true, false}) {
    queue.clear();
    for (const int vertex : listed_) {
      const Membership own = memberships_[vertex];
      for (const SupportGraph::Link link : graph_.links(vertex)) {
        const Membership other = memberships_[link.to];
        if (other.in_handle == own.in_handle && other.tooth == own.tooth) continue;
        queue.push_back(vertex);
        if (!other.listed) queue.push_back(link.to);
      }
    }
    for (std::size_t next = 0; next < queue.size();) {
      const int vertex = queue[next++];
      if (improve(vertex, grows)) queue_around(vertex);
    }
  }
}

std::vector<int> Comb::handle() const {
  std::vector<int> vertices;
  for (const int vertex : listed_) {
    if (memberships_[vertex].in_handle) vertices.push_back(vertex);
  }
  return vertices;
}

SharedCut Comb::cut() const {
  std::vector<std::vector<int>> vertices(tooth_sizes_.size());
  for (const int vertex : listed_) {
    if (memberships_[vertex].tooth != none) vertices[memberships_[vertex].tooth].push_back(vertex);
  }
  std::vector<NodeSet> teeth;
  for (const std::vector<int>& tooth : vertices) teeth.push_back(graph_.nodes_of(tooth));
  return Cut::comb(graph_.nodes_of(handle()), std::move(teeth), graph_.nodes());
}

}  // namespace swarmtsp::proof
