#include <gmock/gmock.h>

#include "helpers/matrices.hpp"
#include "helpers/program.hpp"
#include "helpers/routes.hpp"
#include "io/json.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

Options proving(Options options = {}) {
  options.prove = true;
  return options;
}

TEST(Proving, AShorterTourReplacesThatOfAPoorSearchAndProgressShowsTheGapClose) {
  const Instance instance = random_costs(40, false, 1, 1000);
  Options options{.algorithm = "random", .iterations = 1};
  const Result poor = solve(instance, options);
  EXPECT_FALSE(poor.proved);

  std::vector<double> gaps;
  Tour saved;
  options.on_progress = [&](const Progress& now) {
    if (now.lower_bound) gaps.push_back(now.length - *now.lower_bound);
  };
  options.on_better_tour = [&](const Tour& tour) { saved = tour; };
  const Result result = solve(instance, proving(options));
  EXPECT_TRUE(result.proved);
  EXPECT_EQ(result.stopped_by, "solved");
  EXPECT_EQ(result.lower_bound, result.length);
  EXPECT_LE(result.length, solve(instance).length);
  EXPECT_EQ(saved, result.tour);
  ASSERT_GT(gaps.size(), 1);
  EXPECT_TRUE(std::is_sorted(gaps.rbegin(), gaps.rend()));
  EXPECT_EQ(gaps.back(), 0);
}

TEST(Proving, EachSizeIslandsAndRoutesAreProved) {
  for (const int cities : {1, 2, 3, 4, 5, 17, 30}) {
    for (const int islands : {1, 2}) {
      const Instance instance = make_instance("clustered", cities)
                                    .with_route(possible_route(cities, cities + islands, 1, 1));
      const Result result =
          solve(instance, proving({.algorithm = "mmas", .iterations = 2, .islands = islands}));
      EXPECT_TRUE(result.proved) << cities;
      EXPECT_NEAR(*result.lower_bound, result.length, 1e-9 * result.length) << cities;
      EXPECT_LE(result.length, solve(instance).length * (1 + 1e-9)) << cities;
    }
  }
}

TEST(Proving, ATimeLimitIsNotUsedUpByTheSearch) {
  const Result result = solve(make_instance("clustered", 40), proving({.time_limit = 1e6}));
  EXPECT_TRUE(result.proved);
}

TEST(Proving, ARunThatIsEndedHasItsTourAndABound) {
  const Instance instance = street_grid(8, 5);
  for (const double seconds : {0.0, 0.3}) {
    const Result result = solve(instance, proving({.time_limit = seconds}));
    EXPECT_FALSE(result.proved);
    EXPECT_EQ(result.stopped_by, "time-limit");
    EXPECT_LT(*result.lower_bound, result.length);
  }
  std::stop_source stop;
  const auto stop_at_a_good_bound = [&](const Progress& now) {
    if (now.lower_bound > instance.cities()) stop.request_stop();
  };
  const Result result = solve(
      instance,
      proving({.iterations = 1, .on_progress = stop_at_a_good_bound, .stop = stop.get_token()}));
  EXPECT_EQ(result.stopped_by, "request");
  EXPECT_GT(*result.lower_bound, instance.cities());
  EXPECT_EQ(instance.length(result.tour), result.length);
}

TEST(Proving, TooLargeAnInstanceIsRefused) {
  EXPECT_THAT(error_of<OptionError>([] { solve(make_instance("clustered", 10'001), proving()); }),
              HasSubstr("up to 10000 cities, and this has 10001. --bound"));
}

TEST(Proving, TheCommandSaysSo) {
  const Folder folder;
  const std::string file = folder.path("cities.tsp");
  ASSERT_EQ(run_program({"generate", "--cities=40", "--output", file}).status, 0);
  EXPECT_THAT(run_program({"solve", file, "--prove"}).out, HasSubstr("(proved shortest)"));
  const Json proved = Json::parse(run_program({"solve", file, "--prove", "--json"}).out);
  EXPECT_EQ(proved["proved"], true);
  EXPECT_EQ(proved["lower_bound"], proved["length"]);
  EXPECT_EQ(Json::parse(run_program({"solve", file, "--json"}).out)["proved"], false);
}

}  // namespace
}  // namespace swarmtsp::test
