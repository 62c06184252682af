// Options, budgets and interruptions, through the public API.
#include <gmock/gmock.h>

#include <cmath>
#include <thread>

#include "helpers/instances.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

TEST(Solve, TheResultSaysWhatRan) {
  const Instance instance = make_instance("uniform", 40);
  const Result result = solve(instance, {.seed = 9, .iterations = 6});
  EXPECT_EQ(algorithm(result.algorithm).parameters.size(), result.parameters.size());
  EXPECT_EQ(result.backend, "cpu");
  EXPECT_EQ(result.iterations, 6U);
  EXPECT_GT(result.tours_built, 1U * result.agents);
  EXPECT_EQ(result.stopped_by, "iterations");
  EXPECT_EQ(result.tour[0], 0);
  const Result again = solve(instance, {.algorithm = result.algorithm,
                                        .parameters = result.parameters,
                                        .agents = result.agents,
                                        .local_search = result.local_search,
                                        .seed = result.seed,
                                        .iterations = result.iterations});
  EXPECT_EQ(again.tour, result.tour);
}

TEST(Solve, WithNoBudgetItStopsByItself) {
  const Result result = solve(make_instance("uniform", 20), {.algorithm = "mmas"});
  EXPECT_EQ(result.stopped_by, "stagnation");
  EXPECT_GT(result.iterations, result.best_iteration);
}

TEST(Solve, ATimeLimitReplacesTheDefaultStopAndTheFirstBudgetWins) {
  const Instance instance = make_instance("uniform", 20);
  const Result timed = solve(instance, {.algorithm = "as", .preset = "zheng", .time_limit = 0.2});
  EXPECT_EQ(timed.stopped_by, "time-limit");
  EXPECT_GE(timed.seconds, 0.2);
  EXPECT_EQ(solve(instance, {.time_limit = 1000, .iterations = 3}).stopped_by, "iterations");
  EXPECT_EQ(solve(instance, {.time_limit = 1000, .target = 1e12}).stopped_by, "target");
  EXPECT_EQ(solve(instance, {.iterations = 5, .target = -1e200}).iterations, 5U);
}

TEST(Solve, NoTimeAtAllStillGivesATour) {
  const Instance instance = make_instance("uniform", 100);
  const Result result = solve(instance, {.time_limit = 0});
  EXPECT_EQ(result.iterations, 0U);
  EXPECT_EQ(instance.length(result.tour), result.length);
}

TEST(Solve, ProgressFallsAndCanStopTheSearch) {
  std::stop_source source;
  std::vector<double> lengths;
  const auto watch = [&](const Progress& progress) {
    lengths.push_back(progress.length);
    EXPECT_EQ(progress.iterations, lengths.size());
    if (progress.iterations == 40) source.request_stop();
  };
  const Result result = solve(
      make_instance("uniform", 80),
      {.algorithm = "mmas", .time_limit = 1000, .on_progress = watch, .stop = source.get_token()});
  EXPECT_EQ(result.stopped_by, "request");
  EXPECT_EQ(result.iterations, 40U);
  EXPECT_TRUE(std::is_sorted(lengths.rbegin(), lengths.rend()));
  EXPECT_LT(lengths.back(), lengths.front());
  EXPECT_EQ(lengths.back(), result.length);
}

// Wherever the stop lands, in construction or in a descent, the tour is whole and no worse than
// the nearest-neighbour tour.
TEST(Solve, AStopInsideALongIterationLeavesAGoodTour) {
  const Instance instance = make_instance("uniform", 10'000);
  for (const auto& [method, backend] :
       {std::pair{"acs", "reference"}, {"acs", "cpu"}, {"eax", "cpu"}}) {
    for (const int milliseconds : {30, 100, 300}) {
      std::stop_source source;
      std::jthread stopper;
      double nearest_length = 0;
      // The wait starts with the first tour, so that a slow machine is past its set-up too.
      const auto start_waiting = [&](const Tour& tour) {
        if (stopper.joinable()) return;
        nearest_length = instance.length(tour);
        stopper = std::jthread([&] {
          std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
          source.request_stop();
        });
      };
      const Result result = solve(instance, {.algorithm = method,
                                             .agents = 250,
                                             .local_search = at_least_own_search(method, "oropt"),
                                             .backend = backend,
                                             .iterations = 1000,
                                             .stop = source.get_token(),
                                             .on_better_tour = start_waiting});
      EXPECT_EQ(result.stopped_by, "request");
      EXPECT_LE(instance.length(result.tour), nearest_length);
    }
  }
}

TEST(Solve, EveryMethodReportsAWholeTourAndItsTrueLengthWhenStopped) {
  const Instance instance = make_instance("one_way", 60);
  for (const std::string& method : method_names()) {
    for (const char* local_search : {"none", "oropt"}) {
      std::stop_source source;
      double reported = 0;
      const auto watch = [&](const Progress& progress) {
        reported = progress.length;
        if (progress.iterations == 40) source.request_stop();
      };
      const Result result =
          solve(instance, {.algorithm = method,
                           .agents = 6,
                           .local_search = at_least_own_search(method, local_search),
                           .time_limit = 1000,
                           .on_progress = watch,
                           .stop = source.get_token()});
      EXPECT_EQ(result.iterations, 40U) << method;
      EXPECT_EQ(instance.length(result.tour), reported) << method;
    }
  }
}

TEST(Solve, PresetsAreThePapersValuesAndFlagsOverrideThem) {
  const Instance instance = make_instance("uniform", 10);
  const Result kiran =
      solve(instance, {.algorithm = "as", .preset = "kiran", .parameters = {{"beta", 3}}});
  EXPECT_EQ(kiran.agents, 10);
  EXPECT_EQ(kiran.iterations, 500U);
  EXPECT_EQ(kiran.local_search, "none");
  EXPECT_THAT(kiran.parameters, testing::IsSupersetOf(std::map<std::string, double>{
                                    {"beta", 3}, {"rho", 0.65}, {"q", 100}, {"candidates", 0}}));
  const Result cong =
      solve(instance, {.algorithm = "mmas", .preset = "cong", .agents = 3, .iterations = 2});
  EXPECT_EQ(cong.tours_built, 6U);
  EXPECT_EQ(cong.parameters.at("trail_ratio"), 20);
}

TEST(Solve, EveryPresetFixesEveryParameterOfItsRuleWithinRange) {
  const Instance instance = make_instance("uniform", 30);
  for (const AlgorithmInfo& method : algorithms()) {
    for (const PresetInfo& preset : method.presets) {
      EXPECT_EQ(preset.parameters.size() + 1 - preset.parameters.count("neighbours"),
                method.parameters.size())
          << "all but neighbours: " << method.name;
      const Result result =
          solve(instance, {.algorithm = method.name, .preset = preset.name, .iterations = 2});
      EXPECT_EQ(solve(instance, {.algorithm = method.name,
                                 .parameters = result.parameters,
                                 .agents = result.agents,
                                 .iterations = 2})
                    .tour,
                result.tour);
    }
  }
}

TEST(Solve, AWrongCallSaysWhatWouldBeRight) {
  const std::vector<std::pair<Options, std::string>> cases = {
      {{.algorithm = "ants"}, "no algorithm 'ants'; it has auto, as, eas"},
      {{.algorithm = "mmas", .preset = "wong"}, "mmas has no preset 'wong'; it has cong"},
      {{.algorithm = "as", .parameters = {{"q0", 1}}}, "as has no parameter 'q0'; it has alpha"},
      {{.algorithm = "acs", .parameters = {{"q0", 1.5}}},
       "q0 must be a number from 0 to 1, not 1.5"},
      {{.algorithm = "acs", .parameters = {{"beta", NAN}}}, "beta must be a number"},
      {{.algorithm = "as", .parameters = {{"candidates", 2.5}}},
       "candidates must be a whole number"},
      {{.algorithm = "as", .parameters = {{"order", 0.3}, {"rho", 0.5}}},
       "order must be above rho"},
      {{.algorithm = "sa", .parameters = {{"t_start", 1}, {"t_end", 2}}},
       "t_end must not be above t_start"},
      {{.parameters = {{"beta", 2}}}, "eax has no parameter 'beta'"},
      {{.agents = 0}, "agents must be"},
      {{.local_search = "4opt"}, "choose none, 2opt, oropt, 3opt or 5opt"},
      {{.backend = "gpu"}, "choose auto, reference, cpu or cuda"},
      {{.threads = -1}, "threads must be"},
      {{.time_limit = -1}, "time limit must be"},
      {{.iterations = 0}, "iterations must be at least 1"},
      {{.target = NAN}, "target must be"}};
  for (const auto& given : cases) {
    EXPECT_THAT(error_of<OptionError>([&] { solve(make_instance("uniform", 2), given.first); }),
                HasSubstr(given.second));
  }
}

TEST(Solve, ARunThatCannotFitIsRefusedWithTheFigure) {
  const Instance instance = make_instance("uniform", 500'000);
  EXPECT_THAT(error_of([&] {
                solve(instance, {.algorithm = "as", .parameters = {{"candidates", 0}}});
              }),
              testing::ContainsRegex("needs 10250.. GB.*candidates=20"));
  EXPECT_THAT(error_of([&] { solve(instance, {.algorithm = "mmas", .agents = 10'000'000}); }),
              HasSubstr("fewer agents"));
}

}  // namespace
}  // namespace swarmtsp::test
