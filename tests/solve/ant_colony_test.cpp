// The colony that a caller steps, heuristics, and tours that a caller brings.
#include <gmock/gmock.h>

#include "helpers/matrices.hpp"
#include "helpers/rig.hpp"

namespace swarmtsp::test {
namespace {

class SteppedColony : public OnVariant {
 protected:
  static Options options_for(const std::string& algorithm) {
    return {.algorithm = algorithm,
            .agents = 6,
            .backend = GetParam().backend,
            .seed = 5,
            .threads = GetParam().threads};
  }
};

// Each city's score for the one so many places on is far above the rest.
std::shared_ptr<const Heuristic> heuristic_by_steps(int cities, int step) {
  Heuristic heuristic;
  for (int city = 0; city < cities; ++city) {
    for (const int ahead : {1, step, 2}) heuristic.neighbours.push_back((city + ahead) % cities);
    heuristic.scores.insert(heuristic.scores.end(), {1, 1e6, 0});
  }
  return std::make_shared<const Heuristic>(std::move(heuristic));
}

TEST_P(SteppedColony, GivesTheToursOfSolveEvenIfItsPheromoneIsWrittenBack) {
  const Instance instance = make_instance("uniform", 40);
  for (const std::string algorithm : {"as", "eas", "asrank", "mmas", "acs", "iaco", "footprint"}) {
    Options options = options_for(algorithm);
    if (algorithm == "mmas") options.local_search = "2opt";
    if (algorithm == "as") options.parameters = {{"restart_after", 1}, {"alpha", 1.5}};
    AntColony colony(instance, options);
    for (int iteration = 0; iteration < 5; ++iteration) {
      const TourBatch batch = colony.construct();
      EXPECT_EQ(batch.lengths, lengths(instance, batch.cities));
      colony.set_pheromone(colony.pheromone());
      colony.update();
    }
    options.iterations = 5;
    options.backend = "reference";
    const Result solved = solve(instance, options);
    EXPECT_EQ(colony.best().tour, solved.tour) << algorithm;
    EXPECT_EQ(colony.best().best_iteration, solved.best_iteration) << algorithm;
  }
}

TEST_P(SteppedColony, FollowsAHeuristicAndThenThePheromoneThatIsWritten) {
  constexpr int cities = 41;
  Options options = options_for("mmas");
  options.heuristic = heuristic_by_steps(cities, 7);
  AntColony colony(make_instance("uniform", cities), options);
  const auto expect_steps_of = [&](int step) {
    const std::vector<int> walked = colony.construct().cities;
    for (std::size_t at = 1; at < walked.size(); ++at)
      ASSERT_TRUE(at % cities == 0 || walked[at] == (walked[at - 1] + step) % cities) << at;
  };
  expect_steps_of(7);
  std::vector<double> trails;
  for (const auto& [from, to] : colony.edges()) trails.push_back(to == (from + 1) % cities ? 1 : 0);
  EXPECT_EQ(trails.size(), 3U * cities);
  colony.set_pheromone(trails);
  expect_steps_of(1);
}

TEST_P(SteppedColony, AHeuristicAndTheOtherRulesGiveOneTourOnEveryBackEnd) {
  std::vector<Options> all;
  for (const std::string algorithm : {"acs", "icmpaco", "gaco", "eax"})
    all.emplace_back(options_for(algorithm)).heuristic = heuristic_by_steps(40, 7);
  for (const double deposit : {0, 1, 2})
    all.emplace_back(options_for("as")).parameters = {
        {"deposit", deposit}, {"one_way", deposit == 0 ? 1 : 0}, {"best_ant", 1}};
  all.emplace_back(options_for("dpso")).parameters = {{"ring", 1}};
  for (Options& options : all) {
    const Instance instance = make_instance(options.algorithm == "acs" ? "one_way" : "uniform", 40);
    options.tours = options.algorithm == "eax" ? 4 : 20;
    const Result result = solve(instance, options);
    options.backend = "reference";
    EXPECT_EQ(result.tour, solve(instance, options).tour) << options.algorithm;
    EXPECT_EQ(result.stopped_by, "tours");
  }
}

TEST_P(SteppedColony, ImproveLeavesNoMoveAndKeepsEachStart) {
  for (const Route& route : {Route{}, Route{.open = true}}) {
    const Instance instance = make_instance("uniform", 30).with_route(route);
    std::vector<int> tours;
    for (const unsigned seed : {1U, 2U, 3U})
      std::ranges::copy(random_tour(30, seed), std::back_inserter(tours));
    const Options options{.parameters = {{"neighbours", 0}}, .backend = GetParam().backend};
    const TourBatch improved = improve(instance, tours, options);
    EXPECT_THAT(improved.lengths, testing::Pointwise(testing::Lt(), lengths(instance, tours)));
    EXPECT_EQ(improved.lengths, lengths(instance, improved.cities));
    EXPECT_EQ(improve(instance, improved.cities, options).cities, improved.cities);
    EXPECT_TRUE(route.open || improved.cities[30] == tours[30]);
  }
}

// A greedy ant's walk is the nearest-neighbour tour from where it began, and from hardly any other.
TEST_P(SteppedColony, AntsBeginAtTheRoutesStart) {
  constexpr int cities = 20;
  const std::vector<Route> routes = {{.start = 0},
                                     {.start = 7},
                                     {.open = true, .start = 7},
                                     {.start = 7, .end = 3},
                                     {.start = 3, .end = 7},
                                     {.start = 7, .fixed = {{7, 2}}},
                                     {.start = 7, .fixed = {{7, 12}}}};
  Options options = options_for("acs");
  options.parameters = {{"q0", 1}, {"candidates", 0}};
  for (const bool symmetric : {true, false}) {
    for (const Route& route : routes) {
      const Instance instance = random_costs(cities, symmetric, 1, 1e6).with_route(route);
      Tour walk = {route.start.value_or(0)};
      if (!route.fixed.empty()) walk.push_back(route.fixed[0].second);
      Tour left = tour_in_order(cities);
      std::erase_if(
          left, [&](int city) { return city == route.end || std::ranges::count(walk, city) > 0; });
      while (!left.empty()) {
        walk.push_back(
            std::ranges::min(left, {}, [&](int to) { return instance.distance(walk.back(), to); }));
        std::erase(left, walk.back());
      }
      if (route.end) walk.push_back(*route.end);
      const std::vector<int> walked = AntColony(instance, options).construct().cities;
      for (auto ant = walked.begin(); ant != walked.end(); ant += cities)
        ASSERT_EQ(Tour(ant, ant + cities), walk)
            << symmetric << " route " << &route - routes.data();
    }
  }
}

TEST_P(SteppedColony, AStopEndsOneConstructionAndNoLaterOne) {
  const Instance instance = make_instance("uniform", 40);
  Options options = options_for("mmas");
  options.local_search = "2opt";
  AntColony colony(instance, options);
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(colony.construct(stop.get_token()), Error);
  EXPECT_THROW(colony.update(), OptionError);
  EXPECT_EQ(colony.construct().cities, AntColony(instance, options).construct().cities);
}

TEST_P(SteppedColony, ImproveWithNoTimeLeavesTheToursAsTheyAre) {
  const Tour tour = random_tour(30, 1);
  const Options options{.backend = GetParam().backend, .time_limit = 0};
  EXPECT_EQ(improve(make_instance("uniform", 30), tour, options).cities, tour);
}

INSTANTIATE_ON(SteppedColony, all_variants());

}  // namespace
}  // namespace swarmtsp::test
