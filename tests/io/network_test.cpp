// Routes that may pass a place again.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>
#include <set>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

// A ring of streets with some across it, and stops at a few of its junctions.
struct Streets {
  explicit Streets(unsigned seed) : random(seed), directed(seed % 2 == 0) {
    for (int node = 0; node < nodes; ++node) add(node, (node + 1) % nodes);
    for (int more = 0; more < nodes; ++more) add(any_node(), any_node());
    for (int stop = 0; stop < 6; ++stop)
      stop_list += fmt::format("n{}\n", stops.emplace_back(any_node()));
  }

  int any_node() { return static_cast<int>(random() % nodes); }

  void add(int from, int to) {
    if (from == to || direct[from][to] != HUGE_VAL || (!directed && direct[to][from] != HUGE_VAL))
      return;
    direct[from][to] = static_cast<double>(random() % 40) / 4;
    if (!directed) direct[to][from] = direct[from][to];
    edge_list += fmt::format("n{},n{},{}\n", from, to, direct[from][to]);
  }

  // By the method of Floyd and Warshall.
  [[nodiscard]] std::vector<double> costs_between_stops() const {
    auto shortest = direct;
    for (int via = 0; via < nodes; ++via) {
      for (auto& row : shortest) {
        for (int to = 0; to < nodes; ++to)
          row[to] = std::min(row[to], row[via] + shortest[via][to]);
      }
    }
    std::vector<double> costs;
    for (const int from : stops) {
      for (const int to : stops) costs.push_back(from == to ? 0 : shortest[from][to]);
    }
    return costs;
  }

  static constexpr int nodes = 20;
  std::mt19937 random;
  bool directed;
  std::vector<std::vector<double>> direct{nodes, std::vector(nodes, HUGE_VAL)};
  std::vector<int> stops;
  std::string edge_list = "from,to,cost\n";
  std::string stop_list;
};

TEST(Revisit, CostsAreShortestPathsAndTheWalkAddsUpToTheLength) {
  const Folder folder;
  for (unsigned seed = 0; seed < 60; ++seed) {
    const Streets streets(seed);
    SCOPED_TRACE(streets.edge_list + streets.stop_list);
    const Instance instance =
        instance_in(streets.stop_list, {.directed = streets.directed,
                                        .costs = folder.write("streets", streets.edge_list),
                                        .revisit = true})
            .with_route({.open = seed % 3 == 0});
    ASSERT_EQ(all_distances(instance), streets.costs_between_stops());
    const Tour tour = random_tour(6, seed);
    std::vector<int> walk;
    for (const Waypoint& waypoint : instance.walk(tour))
      walk.push_back(std::stoi(waypoint.name.substr(1)));
    double length = 0;
    for (std::size_t step = 1; step < walk.size(); ++step)
      length += streets.direct[walk[step - 1]][walk[step]];
    EXPECT_EQ(length, instance.length(tour));
    EXPECT_THAT(walk, testing::IsSupersetOf(std::set(streets.stops.begin(), streets.stops.end())));
    EXPECT_EQ(walk.back(), streets.stops[instance.route().open ? tour.back() : tour.front()]);
  }
}

TEST(Revisit, WhatItCannotHonourIsRefused) {
  using testing::HasSubstr;
  const std::string star = "Hub,A,1\nHub,B,2\nHub,C,3\n";
  EXPECT_THAT(error_of([&] { solve(instance_in(star)); }), HasSubstr("give --revisit"));
  const Instance instance = instance_in(star, {.revisit = true});
  EXPECT_EQ(solve(instance).length, 12);
  EXPECT_THAT(error_of([&] {
                std::ignore = instance.with_route({.forbidden = {{1, 2}}});
              }),
              HasSubstr("take them out of the network"));
  EXPECT_THAT(error_of([&] { instance_in(star + "A,B,-2\n", {.revisit = true}); }),
              HasSubstr("from A to B has -2"));
  EXPECT_THAT(
      error_of([&] { solve(instance_in(star + "C,D,4\n", {.directed = true, .revisit = true})); }),
      HasSubstr("(Hub) cannot be reached"));
}

}  // namespace
}  // namespace swarmtsp::test
