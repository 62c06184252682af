#include "constraints/fixed_paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "instance/route.hpp"

namespace swarmtsp {
namespace {

constexpr City free_link = -1;

class FixedLinks {
 public:
  explicit FixedLinks(const Instance& instance)
      : instance_(instance),
        dummy_(instance.cities()),
        links_(dummy_ + (instance.route().open ? 1 : 0), {free_link, free_link}),
        walked_(links_.size()) {
    const Route& route = instance.route();
    const ForbiddenEdges forbidden(instance);
    for (const auto& [from, to] : route.fixed) {
      if (forbidden.has(from, to))
        no_tour_exists(edge_text(instance, from, to) + " is both fixed and forbidden");
      join(from, to);
    }
    if (route.open && route.start) join(dummy_, *route.start);
    if (route.end) join(*route.end, dummy_);
  }

  FixedPaths paths() {
    for (City node = 0; node < std::ssize(links_); ++node) {
      const auto [before, after] = links_[node];
      const bool begins = before == free_link || (instance_.symmetric() && after == free_link);
      if (begins && !walked_[node]) walk_from(node);
    }
    if (paths_.nodes.size() < links_.size()) take_loop();
    paths_.starts.push_back(static_cast<int>(paths_.nodes.size()));
    return std::move(paths_);
  }

 private:
  void join(City from, City to) {
    const auto [before, after] = links_[from];
    if (after == to || (instance_.symmetric() && before == to)) return;
    link(from, 1, to);
    link(to, 0, from);
  }

  void link(City node, int side, City other) {
    if (instance_.symmetric() && links_[node][side] != free_link) side = 1 - side;
    if (std::exchange(links_[node][side], other) == free_link) return;
    const std::string edges = instance_.symmetric() ? "edges"
                              : side == 0           ? "edges into it"
                                                    : "edges out of it";
    no_tour_exists(other == dummy_ ? fmt::format("the route cannot {} at {}, given the fixed {}",
                                                 node == instance_.route().start ? "start" : "end",
                                                 city_text(instance_, node), edges)
                                   : fmt::format("{} has too many fixed {}",
                                                 city_text(instance_, node), edges));
  }

  void walk_from(City node) {
    paths_.starts.push_back(static_cast<int>(paths_.nodes.size()));
    while (node != free_link && !walked_[node]) {
      walked_[node] = true;
      paths_.nodes.push_back(node);
      const auto [before, after] = links_[node];
      node = !instance_.symmetric() || (after != free_link && !walked_[after]) ? after : before;
    }
  }

  void take_loop() {
    const auto first = static_cast<City>(std::ranges::find(walked_, false) - walked_.begin());
    const std::size_t others = paths_.nodes.size();
    walk_from(first);
    const std::size_t size = paths_.nodes.size() - others;
    if (size == links_.size()) return;
    if (std::find(paths_.nodes.end() - size, paths_.nodes.end(), dummy_) != paths_.nodes.end())
      no_tour_exists("fixed edges lead from the start to the end without the other cities");
    no_tour_exists(fmt::format("fixed edges close a loop of {} cities through {}", size,
                               city_text(instance_, first)));
  }

  const Instance& instance_;
  City dummy_;
  std::vector<std::array<City, 2>> links_;  // before and after; in any order if symmetric
  std::vector<bool> walked_;
  FixedPaths paths_;
};

}  // namespace

FixedPaths fixed_paths(const Instance& instance) { return FixedLinks(instance).paths(); }

}  // namespace swarmtsp
