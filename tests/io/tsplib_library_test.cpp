// The published instances, tours and optima.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "bound/lower_bound.hpp"
#include "helpers/instances.hpp"
#include "instance/optima.hpp"

namespace swarmtsp::test {
namespace {

struct Published {
  std::string name;
  std::filesystem::path file;
  int cities;
  std::string weight_type;
  double optimum;
};

// All but linhp318.
std::vector<Published> published() {
  std::vector<Published> all;
  std::ifstream table(library_path("optima.csv"));
  std::string line;
  for (std::getline(table, line); std::getline(table, line);) {
    std::istringstream row(line);
    std::array<std::string, 6> cells;
    for (std::string& cell : cells) std::getline(row, cell, ',');
    if (cells[0] == "linhp318") continue;
    all.push_back(
        {cells[0], library_path(cells[1]), std::stoi(cells[2]), cells[3], std::stod(cells[5])});
  }
  EXPECT_GE(all.size(), 131U);
  return all;
}

TEST(Library, EveryInstanceLoadsIsRecognisedAndSolves) {
  SKIP_WITHOUT_LIBRARY();
  for (const Published& entry : published()) {
    const Instance instance = read_instance(entry.file);
    EXPECT_EQ(instance.cities(), entry.cities) << entry.name;
    EXPECT_EQ(instance.symmetric(), entry.file.extension() == ".tsp") << entry.name;
    EXPECT_EQ(instance.optimum(), entry.optimum)
        << fmt::format("{{0x{:016X}, {}}},  // {}", fingerprint(InstanceData::of(instance)),
                       entry.optimum, entry.name);
    const Result result = solve(instance, {.agents = entry.cities < 1000 ? 8 : 1,
                                           .iterations = entry.cities < 1000 ? 10 : 1});
    EXPECT_GE(result.length, entry.optimum) << entry.name;
    EXPECT_LT(result.length, 1.4 * entry.optimum) << entry.name;
  }
}

// The large ones get a short ascent, to keep the test quick. Any penalties must give a true bound.
TEST(Library, NoBoundIsAboveAnOptimum) {
  SKIP_WITHOUT_LIBRARY();
  for (const Published& entry : published()) {
    const Deadline deadline{.time = Deadline::Clock::now() + std::chrono::milliseconds(100)};
    const double least = bound::lower_bound(Problem(read_instance(entry.file)), deadline);
    EXPECT_LE(least, entry.optimum) << entry.name;
  }
}

TEST(Library, EveryPublishedTourMeasuresItsOptimum) {
  SKIP_WITHOUT_LIBRARY();
  int tours = 0;
  for (const Published& entry : published()) {
    const std::filesystem::path file = library_path("tours/" + entry.name + ".opt.tour");
    if (!std::filesystem::exists(file)) continue;
    const Instance instance = read_instance(entry.file);
    EXPECT_EQ(instance.length(read_tour(file, instance)), entry.optimum) << entry.name;
    ++tours;
  }
  EXPECT_GE(tours, 32);
}

TEST(Library, AFixedEdgeIsKeptAndCounted) {
  SKIP_WITHOUT_LIBRARY();
  const Instance instance = read_instance(library_path("tsp/linhp318.tsp"));
  EXPECT_EQ(instance.optimum(), std::nullopt) << "its points are those of lin318";
  EXPECT_EQ(solve(instance).length, 45214);
}

TEST(Library, EveryGeoDistanceIsThatOfTheSpecification) {
  SKIP_WITHOUT_LIBRARY();
  const auto radians = [](double value) {
    return 3.141592 * (std::trunc(value) + 5 * (value - std::trunc(value)) / 3) / 180;
  };
  for (const Published& entry : published()) {
    if (entry.weight_type != "GEO") continue;
    const Instance instance = read_instance(entry.file);
    const auto& points = InstanceData::of(instance).points;
    for (int a = 0; a < entry.cities; ++a) {
      for (int b = 0; b < a; ++b) {
        const double q1 = std::cos(radians(points[a].y) - radians(points[b].y));
        const double q2 = std::cos(radians(points[a].x) - radians(points[b].x));
        const double q3 = std::cos(radians(points[a].x) + radians(points[b].x));
        ASSERT_EQ(instance.distance(a, b),
                  std::floor(6378.388 * std::acos(0.5 * ((1 + q1) * q2 - (1 - q1) * q3)) + 1))
            << entry.name;
      }
    }
  }
}

TEST(Library, OptimaGoByContentNotByNameOrOrder) {
  SKIP_WITHOUT_LIBRARY();
  for (const char* file : {"tsp/berlin52.tsp", "atsp/ftv33.atsp"}) {
    const Instance instance = read_instance(library_path(file));
    const int cities = instance.cities();
    InstanceData data = InstanceData::of(instance);
    data.name = "another";
    std::reverse(data.points.begin(), data.points.end());
    std::reverse(data.matrix.begin(), data.matrix.end());
    EXPECT_EQ(InstanceData::finish(data).optimum(), instance.optimum().value()) << file;
    data.name = instance.name();
    (data.matrix.empty() ? data.points[3].x : data.matrix[cities + 3]) += 1;
    EXPECT_EQ(InstanceData::finish(data).optimum(), std::nullopt) << file;
  }
}

TEST(Library, UnroundedOptimaAreFoundAndKeptApart) {
  SKIP_WITHOUT_LIBRARY();
  for (const char* name : {"oliver30", "ctsp31", "ulysses16", "dantzig42", "eil51", "berlin52",
                           "st70", "eil76", "eil101"}) {
    const Instance instance =
        read_instance(library_path(fmt::format("tsp/{}.tsp", name)), {Distance::exact});
    const double optimum = instance.optimum().value();
    EXPECT_NEAR(solve(instance, {.iterations = 5000, .target = optimum + 5e-5}).length, optimum,
                5e-5)
        << name;
  }
  EXPECT_EQ(read_instance(library_path("tsp/rat783.tsp"), {Distance::exact}).optimum(),
            std::nullopt);
}

}  // namespace
}  // namespace swarmtsp::test
