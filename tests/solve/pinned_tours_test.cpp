// Seeded runs must keep giving the tours that pinned_tours.txt lists. A change that moves one
// pastes the line from the failure into that file, and says so in its commit.
#include <fmt/format.h>

#include <cstdlib>
#include <fstream>

#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

// FNV-1a, a city at a time.
std::uint64_t hash_of(const Tour& tour) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const int city : tour) hash = (hash ^ static_cast<std::uint64_t>(city)) * 0x100000001B3;
  return hash;
}

std::string pinned_line(const std::string& name) {
  std::ifstream pins(kit_or(SWARMTSP_SOURCE_DIR "/tests/solve") / "pinned_tours.txt");
  for (std::string line; std::getline(pins, line);) {
    if (line.starts_with(name + " ")) return line;
  }
  return "(no pin)";
}

class PinnedTours : public OnVariant {
 protected:
  static bool simulated() {
    return GetParam().backend == "cuda" && std::getenv("GPUSIM") != nullptr;
  }

  static void expect_pinned(const std::string& name, const Instance& instance, Options options) {
    options.backend = GetParam().backend;
    options.threads = GetParam().threads;
    // The last mean depends on every agent's tour, where the best tour alone may stay as it is.
    double mean = 0;
    options.on_progress = [&](const Progress& now) { mean = now.mean_length; };
    const Result result = solve(instance, options);
    EXPECT_EQ(fmt::format("{} {:.10g} {:.10g} {} {} {} {} {:016x}", name, result.length, mean,
                          result.stopped_by, result.iterations, result.best_iteration,
                          result.tours_built, hash_of(result.tour)),
              pinned_line(name));
  }
};

TEST_P(PinnedTours, OfThePapersMethods) {
  for (const std::string& method : method_names()) {
    Options options{.algorithm = method, .agents = 6, .seed = 11, .iterations = 6};
    if (method == "sa" || method == "pso-sa")
      options.parameters = {{"proposals", 300}, {"cooling", 0.3}};
    if (method == "pso-sa") options.parameters["inertia_iterations"] = 2;
    expect_pinned(method, make_instance("uniform", 50), options);
    expect_pinned(method + "/one-way", make_instance("one_way", 30), options);
  }
}

TEST_P(PinnedTours, OfThePapersMethodsInLongerRuns) {
  if (simulated()) GTEST_SKIP() << "too long for a simulated GPU";
  const Instance instance = make_instance("clustered", 120);
  for (const std::string& method : method_names()) {
    expect_pinned(method + "/defaults", instance, {.algorithm = method, .iterations = 60});
    expect_pinned(method + "/oropt", instance,
                  {.algorithm = method, .agents = 4, .local_search = "oropt", .iterations = 5});
    const AlgorithmInfo info = algorithm(method);
    for (const PresetInfo& preset : info.presets) {
      expect_pinned(method + "/" + preset.name, instance,
                    {.algorithm = method, .preset = preset.name, .agents = 8, .iterations = 20});
    }
  }
}

TEST_P(PinnedTours, OfEachLocalSearch) {
  for (const std::string moves : {"2opt", "oropt", "3opt", "5opt"}) {
    expect_pinned("local-search/" + moves, make_instance("uniform", 150),
                  {.algorithm = "random", .agents = 2, .local_search = moves, .iterations = 1});
  }
}

// The iterations are too few to reach the optimum, which any working search would find.
TEST_P(PinnedTours, OfTheDefaultSolver) {
  const Options options{.agents = 6, .seed = 11, .iterations = 8};
  expect_pinned("eax/exact", make_instance("uniform", 12), options);
  expect_pinned("eax/small", make_instance("uniform", 200), options);
  expect_pinned("eax/by-lanes", make_instance("uniform", 160), {.agents = 8, .iterations = 3});
  expect_pinned("eax/matrix", make_instance("matrix", 120), options);
  expect_pinned("eax/one-way", make_instance("one_way", 100), options);
  expect_pinned("eax/repeated-points", make_instance("small_grid", 300), options);
  expect_pinned("eax/places", make_instance("places", 120), options);
  const Route route{.start = 3,
                    .end = 90,
                    .fixed = {{0, 1}, {1, 2}, {10, 50}, {20, 120}},
                    .forbidden = {{4, 5}, {6, 7}}};
  expect_pinned("eax/fixed-edges", make_instance("uniform", 150).with_route(route), options);
}

TEST_P(PinnedTours, OfTheDefaultSolverInLongerRuns) {
  if (simulated()) GTEST_SKIP() << "too long for a simulated GPU";
  expect_pinned("eax/no-flags", make_instance("clustered", 400), {});
  expect_pinned("eax/no-flags/one-way", make_instance("one_way", 150), {});
  expect_pinned("eax/5opt", make_instance("uniform", 500),
                {.local_search = "5opt", .iterations = 12});
  expect_pinned("eax/subproblems", make_instance("clustered", 6000), {.iterations = 14});
  expect_pinned("eax/subproblems/open",
                make_instance("uniform", 5500).with_route({.start = 7, .end = 9}),
                {.iterations = 4});
  expect_pinned("eax/islands", make_instance("uniform", 600),
                {.agents = 4, .iterations = 40, .islands = 2});
  const Instance instance = make_instance("uniform", 700);
  const Tour warm = solve(instance, {.backend = "cpu", .seed = 2, .iterations = 1}).tour;
  expect_pinned("eax/initial-tour", instance,
                {.agents = 8, .iterations = 30, .initial_tour = warm});
}

TEST_P(PinnedTours, OfRat783) {
  SKIP_WITHOUT_LIBRARY();
  const Instance instance = read_instance(library_path("tsp/rat783.tsp"));
  const Options mmas{.algorithm = "mmas", .local_search = "2opt"};
  expect_pinned("rat783/eax/short", instance, {.agents = 4, .iterations = 10});
  expect_pinned("rat783/mmas/short", instance,
                {.algorithm = "mmas", .agents = 4, .local_search = "2opt", .iterations = 5});
  if (simulated()) return;
  expect_pinned("rat783/eax", instance, {});
  expect_pinned("rat783/mmas", instance, mmas);
}

INSTANTIATE_ON(PinnedTours,
               (std::vector<Variant>{reference_variant(), {"cpu", "cpu", 0, 2}, {"cuda", "cuda"}}));

}  // namespace
}  // namespace swarmtsp::test
